// Opens a store of the release, and is killed as the nth statement of its migration runs, or else just after the commit.
import { writeSync } from "node:fs";
import { connect, type StoreLocation } from "../../../src/store/connect.js";
import { appliedMigrations, migrate } from "../../../src/store/migrate.js";
import type { Word } from "./life.js";

const { location, dieAt } = JSON.parse(process.argv[2]) as { location: StoreLocation; dieAt?: number };
const say = (word: Word) => writeSync(1, `${JSON.stringify(word)}\n`);
const die = () => process.kill(process.pid, "SIGKILL");

let statements = -Infinity;
const { db } = await connect(location, () => void (++statements === dieAt && setImmediate(die)));
say({ migrations: (await appliedMigrations(db)).length });
statements = 0;
await migrate(db);
say({ statements });
die();
