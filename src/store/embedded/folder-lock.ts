// Two processes in one embedded database would corrupt it. Both kinds of lock end with their process, however it ends,
// and neither trusts a process id, which can be reused and is 1 in every container.
import { Refusal } from "../../runtime/refusal.js";
import { fileLock } from "./file-lock.js";
import { socketLock } from "./socket-lock.js";

export class FolderInUse extends Refusal {}

export type Unlock = () => Promise<void>;

export interface Lock {
  /** Nothing, if another holds it. */
  take(folder: string): Promise<Unlock | undefined>;
  isHeld(folder: string): Promise<boolean>;
}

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
