import { setFlagsFromString } from "node:v8";

/** Node 20 spends a fifth of a short run on optimising code that then barely runs. Later versions lack the flag. */
export function optimiseLess(): void {
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--interrupt-budget=600000");
}
