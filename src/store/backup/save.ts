import { open, stat } from "node:fs/promises";
import { dirname } from "node:path";
import type { Writable } from "node:stream";
import { writeThroughDraft } from "../../runtime/draft-file.js";
import { flushFolder } from "../../runtime/flush.js";
import { Refusal } from "../../runtime/refusal.js";
import { systemReason } from "../../runtime/system-error.js";
import { type BackupSummary, readHeader, verifyBackup } from "./read.js";

async function checkReplaceable(path: string): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  if (!existing) return;
  if (existing.isFile() && (existing.size === 0 || (await readHeader(path).catch(() => false)))) return;
  throw new Refusal(`${path} exists and is not a lifepanel backup. Name another file.`);
}

/** The file takes its name, from an earlier backup too, only once it is on the disk and has been read back whole. */
export async function saveBackup(path: string, write: (file: Writable) => Promise<void>): Promise<BackupSummary> {
  await checkReplaceable(path);
  try {
    const backup = await writeThroughDraft(path, async (draft) => {
      const file = await open(draft, "wx", 0o600);
      await write(file.createWriteStream({ flush: true })).finally(() => file.close());
      const written = await verifyBackup(draft);
      if (written.revisions === 0) throw new Refusal("The store is empty, so there is nothing to back up.");
      return written;
    });
    flushFolder(dirname(path));
    return backup;
  } catch (error) {
    const reason = systemReason(error);
    throw reason ? new Refusal(`Cannot write ${path}: ${reason}.`) : error;
  }
}
