import { deepEqual, equal } from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { brotliDecompressSync } from "node:zlib";
import { packageFile } from "../../../src/runtime/package-files.js";
import { verifyBackup } from "../../../src/store/backup/read.js";
import { loadRows } from "../../../src/store/backup/restore.js";
import { connect } from "../../../src/store/connect.js";
import { MIGRATION_NAMES, runMigrations } from "../../../src/store/migrate.js";
import { answersOf } from "../../../test/store/support/release.js";
import { type DatabaseKind, type Scratch, scratchFolder, scratchStore } from "../../../test/support/stores.js";
import { below } from "../random.js";
import { live } from "./life.js";

const RELEASE = packageFile("test/fixtures/release-0.1");
const BACKUP = join(RELEASE, "store.backup");
const read = (file: string) => readFileSync(join(RELEASE, file));

/** As the release left it: its own folder, or its backup's rows in its own tables. */
async function releasedStore(database: DatabaseKind, migrations: readonly string[]): Promise<Scratch> {
  if (database === "embedded") {
    const folder = scratchFolder();
    execFileSync("tar", ["-xf", "-", "-C", folder], { input: brotliDecompressSync(read("folder.tar.br")) });
    return { location: { folder }, remove: async () => rmSync(folder, { recursive: true }) };
  }
  const scratch = await scratchStore(database);
  const { db: pool, close } = await connect(scratch.location);
  await pool.transaction((db) => runMigrations(db, migrations).then(() => loadRows(db, BACKUP))).finally(close);
  return scratch;
}

/** Kills the migration of the release's store until it gets through, checks its answers, and begins again. */
export async function killMigrations(database: DatabaseKind, kills: number): Promise<string> {
  const { migrations } = await verifyBackup(BACKUP);
  const expected: unknown = JSON.parse(read("answers.json").toString());
  let [killed, stores, statements] = [0, 0, 0];
  while (killed < kills) {
    const { location, remove } = await releasedStore(database, migrations);
    try {
      let [lives, migrated] = [0, false];
      for (; !migrated && killed < kills; lives++) {
        // The first life counts the statements, and is killed after its commit, as one in ten of the later ones is.
        const dieAt = statements > 0 ? 1 + below(1.1 * statements) : undefined;
        await live("migrating-victim.js", { location, dieAt }, (word) => {
          if (word.migrations !== undefined) {
            migrated = lives > 0 && word.migrations === MIGRATION_NAMES.length;
            if (!migrated) equal(word.migrations, migrations.length, "migrations applied");
            if (!migrated) killed++;
          }
          statements ||= word.statements ?? 0;
          migrated ||= word.statements !== undefined;
        });
      }
      deepEqual(await answersOf(location, RELEASE), expected);
      stores++;
    } finally {
      await remove();
    }
  }
  return `${killed} kills of migrations: ${stores} stores of the release answer as they did`;
}
