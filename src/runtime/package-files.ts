import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

// This module runs from dist/src/runtime.
const ROOT = new URL("../../../", import.meta.url);

/** The path of a file of the installed package, such as `package.json`. */
export function packageFile(path: string): string {
  return fileURLToPath(new URL(path, ROOT));
}

export const PACKAGE = JSON.parse(readFileSync(packageFile("package.json"), "utf8")) as {
  version: string;
  description: string;
};
