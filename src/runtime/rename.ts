import { renameSync } from "node:fs";
import { hasCode } from "./system-error.js";

const PAUSES_MS = [10, 20, 50, 100, 200, 500, 1000, 1000, 2000];

/** Windows refuses to rename or replace a file that another program has open, or a folder that holds one. */
export function isHeldOpen(error: unknown): boolean {
  const isRename = error instanceof Error && (error as NodeJS.ErrnoException).syscall === "rename";
  return process.platform === "win32" && isRename && hasCode(error, "EPERM", "EACCES", "EBUSY");
}

/** Outwaits a virus scanner or an indexer, which opens each new file for a moment. It blocks its thread meanwhile. */
export function renamePatiently(from: string, to: string): void {
  for (const pause of PAUSES_MS) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!isHeldOpen(error)) throw error;
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
  }
  renameSync(from, to);
}
