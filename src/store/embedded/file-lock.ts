// The lock of Windows and macOS: a file that the system lets only one descriptor have open.
import { constants } from "node:fs";
import { type FileHandle, open } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Refusal } from "../../runtime/refusal.js";
import { hasCode } from "../../runtime/system-error.js";
import type { Lock } from "./folder-lock.js";

/** libuv's flag for opening a file unshared on Windows, or O_EXLOCK of macOS and the BSDs. Linux has neither. */
const EXCLUSIVE = process.platform === "win32" ? 0x1000_0000 : 0x20 | constants.O_NONBLOCK;

/** `isHeld` has the file for a moment, and so may a virus scanner. Neither is an owner. */
const PAUSES_MS = [10, 40, 150];

async function openExclusively(folder: string): Promise<FileHandle | undefined> {
  try {
    return await open(join(folder, "lock"), constants.O_RDWR | constants.O_CREAT | EXCLUSIVE, 0o600);
  } catch (error) {
    if (hasCode(error, "EAGAIN", "EBUSY")) return undefined;
    throw error;
  }
}

async function isHeld(folder: string): Promise<boolean> {
  const file = await openExclusively(folder);
  await file?.close();
  return file === undefined;
}

export const fileLock: Lock = {
  async take(folder) {
    let file = await openExclusively(folder);
    for (const pause of PAUSES_MS) file ??= await sleep(pause).then(() => openExclusively(folder));
    if (!file) return undefined;
    const unlock = file.close.bind(file);
    // A system that does not know the flag ignores it.
    if (await isHeld(folder)) return unlock;
    await unlock();
    throw new Refusal(`Cannot keep a database in ${folder}: it cannot be locked. Use a local disk, or DATABASE_URL.`);
  },
  isHeld,
};
