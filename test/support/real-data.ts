import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe } from "vitest";
import { need, needs } from "./needs.js";

// Real filings and market data belong to their publishers and are not part of this repository.
const FOLDER = process.env.LIFEPANEL_REAL_DATA ?? fileURLToPath(new URL("../../../shared/data", import.meta.url));

export const realPath = (path: string) => join(FOLDER, path);

export const realFile = (path: string) => ({ name: basename(path), bytes: readFileSync(realPath(path)) });

const REAL_DATA = need(
  existsSync(FOLDER),
  "no real data",
  "Set LIFEPANEL_REAL_DATA to a folder of real filings and market data.",
);

/** A suite that skips where the real files are absent. Read files inside tests and hooks only. */
export function describeRealData(title: string, suite: () => void) {
  describe(title, needs(REAL_DATA), suite);
}
