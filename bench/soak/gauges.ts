import { execFile } from "node:child_process";
import { readdir, readlink, stat } from "node:fs/promises";
import { promisify } from "node:util";
import type { Database } from "../../src/store/database.js";

const MB = 2 ** 20;

/** Nothing for a process that is down. */
export async function residentMegabytes(pid?: number): Promise<number | undefined> {
  if (pid === undefined) return undefined;
  const listing = promisify(execFile)("ps", ["-o", "rss=", "-p", String(pid)]);
  return listing.then(({ stdout }) => Number(stdout) / 1024).catch(() => undefined);
}

/** A spool has no name, so only Linux shows it, among the process's descriptors. */
export async function spooledMegabytes(pid?: number): Promise<number | undefined> {
  if (process.platform !== "linux") return undefined;
  const size = async (link: string) =>
    (await readlink(link)).includes("lifepanel-spool") ? (await stat(link)).size : 0;
  let bytes = 0;
  for (const name of await readdir(`/proc/${pid}/fd`)) bytes += await size(`/proc/${pid}/fd/${name}`).catch(() => 0);
  return bytes / MB;
}

/** Facts are kept for ever, so stored estimates are the only table that can level off. */
export async function storedEstimateMegabytes(db: Database): Promise<number> {
  const [{ bytes }] = await db.query<{ bytes: number }>("SELECT pg_total_relation_size('computed_metric') AS bytes");
  return bytes / MB;
}
