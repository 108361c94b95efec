import { closeSync, fsyncSync, openSync, readdirSync } from "node:fs";
import { join } from "node:path";

function flush(path: string, flags: string): void {
  const descriptor = openSync(path, flags);
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Makes the names in a folder survive a power cut. Windows has no such call. */
export function flushFolder(path: string): void {
  if (process.platform !== "win32") flush(path, "r");
}

export function flushTree(folder: string): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory()) flushTree(join(folder, entry.name));
    else flush(join(folder, entry.name), "r+");
  }
  flushFolder(folder);
}
