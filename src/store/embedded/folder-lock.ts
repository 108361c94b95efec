// Two processes in one embedded database would corrupt it. Both locks here end with their process, however it ends,
// and neither trusts a process id, which can be reused and is 1 in every container.
import { constants } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { Refusal } from "../../runtime/refusal.js";
import { hasCode } from "../../runtime/system-error.js";
import { socketLock } from "./socket-lock.js";

export class FolderInUse extends Refusal {}

export type Unlock = () => Promise<void>;

export interface Lock {
  /** Nothing, if another holds it. */
  take(folder: string): Promise<Unlock | undefined>;
  isHeld(folder: string): Promise<boolean>;
}

/** O_EXLOCK of macOS and the BSDs, or libuv's flag for opening a file unshared on Windows. Linux has neither. */
const EXCLUSIVE = process.platform === "win32" ? 0x1000_0000 : 0x20 | constants.O_NONBLOCK;

const fileLock: Lock = {
  async take(folder) {
    try {
      const file = await open(join(folder, "lock"), constants.O_RDWR | constants.O_CREAT | EXCLUSIVE, 0o600);
      return () => file.close();
    } catch (error) {
      if (hasCode(error, "EAGAIN", "EBUSY")) return undefined;
      throw error;
    }
  },
  async isHeld(folder) {
    const unlock = await this.take(folder);
    await unlock?.();
    return unlock === undefined;
  },
};

const lock = ["linux", "android"].includes(process.platform) ? socketLock : fileLock;

/** Makes this process the folder's only user, until the function returned is called. */
export async function lockFolder(folder: string): Promise<Unlock> {
  const unlock = await lock.take(folder);
  if (!unlock) throw new FolderInUse(`${folder} is in use by another lifepanel process.`);
  return unlock;
}

export function isFolderLocked(folder: string): Promise<boolean> {
  return lock.isHeld(folder).catch(() => false);
}
