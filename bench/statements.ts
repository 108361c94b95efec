import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { packageFile } from "../src/runtime/package-files.js";

export const PROGRAM = packageFile("dist/src/cli/main.js");

export const hasPdftotext = () => !spawnSync("pdftotext", ["-v"]).error;

export const pdftotext = (path: string) => execFileSync("pdftotext", ["-layout", path, "-"], { stdio: "ignore" });

/** The real statements with a curve for their years or, where they are absent, the demo's files written to `folder`. */
export function statementFiles(folder: string): { statements: string[]; curve: string; real: boolean } {
  const us = join(process.env.LIFEPANEL_REAL_DATA ?? join("..", "shared", "data"), "us");
  if (existsSync(us)) {
    const names = readdirSync(join(us, "statements")).filter((name) => name.endsWith(".pdf"));
    const curve = join(us, "curves", "gsw", "feds200628-2022-2025-rebuilt.csv");
    return { statements: names.map((name) => join(us, "statements", name)), curve, real: true };
  }
  console.log("Using the demo's simulated statement: set LIFEPANEL_REAL_DATA for real ones.");
  execFileSync(process.execPath, [PROGRAM, "demo", "--files", folder]);
  return { statements: [join(folder, "statement.pdf")], curve: join(folder, "curve.csv"), real: false };
}
