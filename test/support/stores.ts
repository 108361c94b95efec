import { createHash, randomUUID } from "node:crypto";
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { packageFile } from "../../src/runtime/package-files.js";
import { Store, type StoreLocation } from "../../src/store/store.js";

export type DatabaseKind = "embedded" | "server";

export const SERVER_URL = process.env.TEST_DATABASE_URL;

if (process.env.CI && !SERVER_URL) throw new Error("CI tests both databases: set TEST_DATABASE_URL.");

const AVAILABLE: DatabaseKind[] = SERVER_URL ? ["embedded", "server"] : ["embedded"];

/** The server too wherever TEST_DATABASE_URL is set. TEST_ONLY=server is the quickest to iterate on. */
export const DATABASES = AVAILABLE.filter((kind) => kind === (process.env.TEST_ONLY ?? kind));

export interface Scratch {
  location: StoreLocation;
  remove: () => Promise<void>;
}

export const scratchFolder = () => mkdtempSync(join(tmpdir(), "lifepanel-test-"));

/** The two databases that PostgreSQL copies new ones from. They are two thirds of the files, and are never opened. */
const UNUSED = /[\\/]base[\\/][14]$/;

/** Creating an embedded database takes seconds, so an empty one is made once for each set of migrations, and copied. */
async function emptyFolder() {
  const hash = createHash("sha256").update(readFileSync(packageFile("package-lock.json")));
  for (const name of readdirSync(packageFile("migrations")))
    hash.update(readFileSync(packageFile(`migrations/${name}`)));
  const template = join(tmpdir(), `lifepanel-empty-${process.getuid?.()}-${hash.digest("hex").slice(0, 12)}`);
  if (!existsSync(template)) {
    const draft = scratchFolder();
    await (await Store.open({ folder: draft })).close();
    try {
      renameSync(draft, template);
    } catch {
      // Another test file was quicker.
      rmSync(draft, { recursive: true });
    }
  }
  const folder = scratchFolder();
  cpSync(template, folder, { recursive: true, filter: (path) => !UNUSED.test(path) });
  return folder;
}

async function onServer(sql: string) {
  const client = new pg.Client(SERVER_URL);
  await client.connect();
  await client.query(sql).finally(() => client.end());
}

/** An empty store of its own. */
export async function scratchStore(kind: DatabaseKind): Promise<Scratch> {
  if (kind === "embedded") {
    const folder = await emptyFolder();
    return { location: { folder }, remove: async () => rmSync(folder, { recursive: true, force: true }) };
  }
  const name = `lifepanel_test_${randomUUID().replaceAll("-", "")}`;
  await onServer(`CREATE DATABASE ${name}`);
  const url = Object.assign(new URL(SERVER_URL!), { pathname: name }).href;
  return { location: { url }, remove: () => onServer(`DROP DATABASE ${name} WITH (FORCE)`) };
}
