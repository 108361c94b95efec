import { createHash, randomBytes } from "node:crypto";
import { rmSync } from "node:fs";
import { readdir, rm, stat } from "node:fs/promises";
import { hostname } from "node:os";
import { dirname, join } from "node:path";
import { Refusal } from "./refusal.js";
import { isHeldOpen, renamePatiently } from "./rename.js";
import { hasCode } from "./system-error.js";

/** A draft's name says which machine and process is writing it. */
const DRAFT = /\.lifepanel-(?<machine>[\da-f]{8})-(?<pid>\d+)-[\da-f]{4}\.partial$/;
const DAY_MS = 86_400_000;

const thisMachine = () => createHash("sha256").update(hostname()).digest("hex").slice(0, 8);

function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return hasCode(error, "ESRCH");
  }
}

/** Of another machine's process, or one whose id is in use again, only the file's age tells. */
async function removeIfAbandoned(path: string): Promise<void> {
  const writer = DRAFT.exec(path)?.groups;
  if (!writer) return;
  const killed = writer.machine === thisMachine() && hasEnded(Number(writer.pid));
  if (killed || Date.now() - (await stat(path)).mtimeMs > DAY_MS) await rm(path);
}

/** `write` makes a draft, which takes the name `path` only if it succeeds. Killed processes' drafts beside it go first. */
export async function writeThroughDraft<T>(path: string, write: (draft: string) => Promise<T>): Promise<T> {
  const folder = dirname(path);
  const neighbours = await readdir(folder).catch(() => []);
  await Promise.allSettled(neighbours.map((name) => removeIfAbandoned(join(folder, name))));

  const draft = `${path}.lifepanel-${thisMachine()}-${process.pid}-${randomBytes(2).toString("hex")}.partial`;
  const discard = () => rmSync(draft, { force: true });
  process.once("exit", discard);
  try {
    const result = await write(draft);
    renamePatiently(draft, path);
    return result;
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw isHeldOpen(error)
      ? new Refusal(`Cannot replace ${path}: another program has it open, or it is read-only.`)
      : error;
  } finally {
    process.off("exit", discard);
  }
}
