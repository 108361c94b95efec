import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe } from "vitest";

// Real filings and market data belong to their publishers and are not part of this repository.
const FOLDER = process.env.LIFEPANEL_REAL_DATA ?? fileURLToPath(new URL("../../../shared/data", import.meta.url));

export const realPath = (path: string) => join(FOLDER, path);

export const realFile = (path: string) => ({ name: basename(path), bytes: readFileSync(realPath(path)) });

/** A suite that skips, saying so, where the real files are absent. Read files inside tests and hooks only. */
export function describeRealData(title: string, suite: () => void) {
  if (existsSync(FOLDER)) describe(title, suite);
  else describe.skip(`${title} (skipped: no real data; set LIFEPANEL_REAL_DATA)`, suite);
}
