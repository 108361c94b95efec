import { existsSync, readdirSync, statSync } from "node:fs";
import { mkdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { sumBy } from "../../math/sum.js";
import { Refusal } from "../../runtime/refusal.js";
import { hasCode, systemReason } from "../../runtime/system-error.js";
import { lockFolder, type Unlock } from "./folder-lock.js";

/** The major version of the PostgreSQL inside PGlite. No other can read its files. */
const POSTGRES_VERSION = "19";

export const clusterIn = (folder: string) => join(folder, "postgres");

export const holdsStore = (folder: string) => existsSync(clusterIn(folder));

/** An empty store has 9 MB, and each statement adds 3 MB with its PDF. */
const SMALL_BYTES = 64 * 2 ** 20;

export function isSmallStore(folder: string): boolean {
  // 5 is the number of the database `postgres`, which holds the tables.
  const tables = join(clusterIn(folder), "base", "5");
  try {
    return sumBy(readdirSync(tables), (name) => statSync(join(tables, name)).size) < SMALL_BYTES;
  } catch {
    // It is new, or PostgreSQL is about to say what is wrong with it.
    return true;
  }
}

async function checkVersion(folder: string): Promise<void> {
  if (!holdsStore(folder)) return;
  const file = join(clusterIn(folder), "PG_VERSION");
  // Without this file, PGlite would make a new database over whatever is there.
  if (!existsSync(file)) throw new Refusal(`${clusterIn(folder)} is not a whole database, and has been left as it is.`);
  const version = (await readFile(file, "utf8")).trim();
  if (version === POSTGRES_VERSION) return;
  throw new Refusal(
    `${folder} holds a database of PostgreSQL ${version}, and this lifepanel embeds PostgreSQL ${POSTGRES_VERSION}. ` +
      "It has been left as it is. Run `lifepanel backup` with the version that wrote it, and restore that into a new folder.",
  );
}

/** Makes the folder if need be, and locks it. Throws `FolderInUse` if another process has it. */
export async function claimFolder(folder: string): Promise<Unlock> {
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await checkVersion(folder);
    return await lockFolder(folder);
  } catch (error) {
    const reason = hasCode(error, "EEXIST", "ENOTDIR") ? "it is not a folder" : systemReason(error);
    if (!reason) throw error;
    throw new Refusal(
      `Cannot keep a database in ${folder}: ${reason}. --data takes a writable folder on a local disk.`,
    );
  }
}
