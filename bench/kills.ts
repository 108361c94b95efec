// Kills real processes amid imports, jobs, backups and the migration of the release's store, and checks what is left.
import { parseArgs } from "node:util";
import { DATABASES } from "../test/support/stores.js";
import { killMigrations } from "./soak/kills/migrations.js";
import { killWrites } from "./soak/kills/writes.js";

const { values } = parseArgs({ options: { kills: { type: "string", default: "200" } } });
const kills = Number(values.kills);
if (!Number.isInteger(kills) || kills < 4) throw new Error("--kills must be a whole number of at least 4.");

let left = kills;
for (const [index, database] of DATABASES.entries()) {
  const share = Math.ceil(left / (DATABASES.length - index));
  const inMigrations = Math.floor(share / 4);
  const started = Date.now();
  console.log(`${database}: ${await killWrites(database, share - inMigrations)}`);
  console.log(`${database}: ${await killMigrations(database, inMigrations)}`);
  console.log(`${database}: ${Math.round((Date.now() - started) / 1000)} s`);
  left -= share;
}
console.log(`passed: ${kills} kills lost nothing`);
