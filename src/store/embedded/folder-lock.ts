import { link, mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Refusal } from "../../runtime/refusal.js";

/** Two processes in one embedded database would corrupt it. */
export class FolderInUse extends Refusal {}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Makes this process the folder's only user, until the function returned is called. */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const lock = join(folder, "lock");
  const claim = `${lock}.${process.pid}`;
  await writeFile(claim, String(process.pid));
  try {
    for (;;) {
      try {
        await link(claim, lock);
        return () => rm(lock, { force: true });
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
      }
      const owner = Number(await readFile(lock, "utf8").catch(() => 0));
      if (owner > 0 && isRunning(owner)) throw new FolderInUse(`${folder} is in use by process ${owner}.`);
      if (owner > 0) await rm(lock, { force: true });
    }
  } finally {
    await rm(claim, { force: true });
  }
}
