import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";
import { packageFile } from "../runtime/package-files.js";
import type * as Program from "./program.js";

// The build writes both: see scripts/command.js.
export const BUNDLE_FILE = packageFile("dist/command/lifepanel.js");
export const COMPILED_FILE = packageFile("dist/command/lifepanel.v8");

type Bundle = (module: object, require: NodeJS.Require, addressOf: (file: string) => string) => void;

/** program.ts with all that it imports. A version of Node other than the build's ignores the compiled form. */
export function loadBundle(): { program: typeof Program; script: Script } {
  const script = new Script(readFileSync(BUNDLE_FILE, "utf8"), {
    filename: BUNDLE_FILE,
    cachedData: existsSync(COMPILED_FILE) ? readFileSync(COMPILED_FILE) : undefined,
  });
  const module = { exports: {} as typeof Program };
  const run = script.runInThisContext() as Bundle;
  run(module, createRequire(BUNDLE_FILE), (file) => pathToFileURL(packageFile(file)).href);
  return { program: module.exports, script };
}
