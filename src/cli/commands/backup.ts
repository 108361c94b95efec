import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { Command } from "commander";
import { count } from "../../math/format.js";
import { Refusal } from "../../runtime/refusal.js";
import type { BackupSummary } from "../../store/backup/read.js";
import { holdsStore } from "../../store/embedded/data-folder.js";
import { storeLocation, withClient } from "../client.js";
import { command, type StoreFlags } from "../flags.js";
import type { LocalConnection } from "../local.js";
import { withProgressBar } from "../progress-bar.js";
import { RemoteConnection } from "../remote.js";
import { exitOnStop } from "../signals.js";
import { print } from "../terminal.js";

const contentOf = ({ revisions, rows }: BackupSummary) => `${count(revisions, "revision")} (${count(rows, "row")})`;

function backUp(flags: StoreFlags, file: Writable): Promise<void> {
  return withClient(flags, async ({ connection }) => {
    if (connection instanceof RemoteConnection) return pipeline(await connection.get("/backup"), file);
    const { writeBackup } = await import("../../store/backup/write.js");
    return writeBackup((connection as LocalConnection).analysis.store.db, file);
  });
}

const backupCommand = command("backup", "write the whole store, with every revision, to one file")
  .argument("<file>", "name the file to write, which replaces an earlier backup of that name")
  .action(async (path: string, flags: StoreFlags) => {
    const location = storeLocation(flags);
    if ("folder" in location && !holdsStore(location.folder)) throw new Refusal(`${location.folder} holds no store.`);
    const { saveBackup } = await import("../../store/backup/save.js");
    exitOnStop();
    const backup = await saveBackup(path, (file) => backUp(flags, file));
    print(`Wrote ${contentOf(backup)} to ${path}.`);
  });

const restoreCommand = command("restore", "fill an empty store from a backup")
  .argument("<file>", "name a backup made by this version or an earlier one")
  .option("--dry-run", "only check that the backup is undamaged")
  .action(async (path: string, flags: StoreFlags & { dryRun?: boolean }) => {
    if (flags.dryRun) {
      const { verifyBackup } = await import("../../store/backup/read.js");
      const backup = await verifyBackup(path);
      return print(`${path} is undamaged: ${contentOf(backup)}, written by lifepanel ${backup.version}.`);
    }
    const { restoreBackup } = await import("../../store/backup/restore.js");
    const backup = await withProgressBar((onProgress) => restoreBackup(storeLocation(flags), path, onProgress));
    print(`Restored ${contentOf(backup)} from ${path}.`);
  });

export const BACKUP_COMMANDS: readonly Command[] = [backupCommand, restoreCommand];
