import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

// Compiled, this module lies one folder deeper, under dist.
const ROOT = new URL(import.meta.url.endsWith(".ts") ? "../../" : "../../../", import.meta.url);

/** The path of a file of the installed package, such as `package.json`. */
export function packageFile(path: string): string {
  return fileURLToPath(new URL(path, ROOT));
}

export const PACKAGE = JSON.parse(readFileSync(packageFile("package.json"), "utf8")) as { version: string; description: string };
