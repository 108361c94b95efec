import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { importFiles } from "../../src/imports/import-files.js";
import { bulkInsert } from "../../src/store/bulk-insert.js";
import { Insurer } from "../../src/store/entities/insurer.js";
import { StoreUnavailable } from "../../src/store/store-unavailable.js";
import { Store } from "../../src/store/store.js";
import { serveCli } from "../support/cli.js";
import { need, needs } from "../support/needs.js";
import { filingFile, FOUR_LINES } from "../support/reserves.js";
import { counts, upload, withDatabase } from "./support/contents.js";
import { findProgram, freePort, PASSWORD, privatePostgres, UNPRIVILEGED } from "./support/private-postgres.js";

const EXACT = "SELECT date '2020-12-31' AS date, 0.1::float8 + 0.2::float8 AS sum";
const PATIENTLY = { timeout: 60_000, interval: 50 };
const INITDB = need(
  findProgram("initdb"),
  "no initdb",
  "Install the PostgreSQL server, and put its programs on the PATH.",
);
const PGBOUNCER = need(findProgram("pgbouncer"), "no PgBouncer", "Put pgbouncer on the PATH.");

describe("a PostgreSQL server", needs(INITDB), () => {
  let postgres: Awaited<ReturnType<typeof privatePostgres>>;
  beforeAll(async () => void (postgres = await privatePostgres()));
  afterAll(() => postgres.remove());

  it("is recovered from after a restart and after a crash, under load, with every acknowledged import", async () => {
    const server = await serveCli({ url: postgres.url });
    const acknowledged: string[] = [];
    const failures = new Set<string>();
    let [running, answers, sent] = [true, 0, 0];
    onTestFinished(async () => void ((running = false), await server.stop("SIGKILL")));

    async function keepImporting() {
      while (running) {
        const id = `I${sent++}`;
        const response = await upload(server.url, filingFile(id, 2020, FOUR_LINES));
        const body = await response.json();
        if (response.ok) acknowledged.push(id);
        else failures.add(body.errors[0].message);
        await sleep(20);
      }
    }
    async function keepAsking() {
      const body = JSON.stringify({ query: "{ store { revision filingCount } }" });
      while (running) {
        const known = acknowledged.length;
        const response = await fetch(`${server.url}/graphql`, {
          method: "POST",
          headers: { "content-type": "application/json" },
          body,
        });
        const { data, errors } = await response.json();
        if (errors) failures.add(errors[0].message);
        else {
          expect(data.store.revision).toBeGreaterThanOrEqual(known);
          expect(data.store.filingCount).toBe(data.store.revision);
          answers++;
        }
        await sleep(20);
      }
    }
    const progress = () => {
      const before = { imports: acknowledged.length, answers };
      return vi.waitUntil(() => acknowledged.length > before.imports + 2 && answers > before.answers + 5, PATIENTLY);
    };
    async function restart() {
      for (const mode of ["fast", "immediate"] as const) {
        await progress();
        await postgres.stop(mode);
        await postgres.start();
      }
      await progress();
      running = false;
    }
    await Promise.all([restart(), keepImporting(), keepImporting(), keepAsking(), keepAsking(), keepAsking()]);

    expect(failures.size).toBeGreaterThan(0);
    for (const message of failures) expect(message).toMatch(/database cannot be reached/);
    expect(server.output.stdout + server.output.stderr).not.toContain(PASSWORD);
    await withDatabase(postgres, async (db) => {
      const stored = await db.query<{ id: string }>("SELECT insurer_id AS id FROM filing");
      expect(stored.map(({ id }) => id)).toEqual(expect.arrayContaining(acknowledged));
      expect(await counts(db)).toEqual({
        revisions: stored.length,
        filings: stored.length,
        positions: 4 * stored.length,
      });
    });
  });

  it("may crash in the middle of a COPY", () =>
    withDatabase(postgres, async (pool) => {
      let crashed: Promise<unknown> | undefined;
      function* endless() {
        for (let i = 0; ; i++) yield { id: `endless ${i}` };
      }
      const copying = pool.transaction((db) =>
        bulkInsert(db, db.table(Insurer), endless(), () => (crashed ??= postgres.stop("immediate"))),
      );
      await expect(copying).rejects.toBeInstanceOf(StoreUnavailable);
      await crashed;
      await postgres.start();
      expect(await pool.query("SELECT FROM insurer WHERE id LIKE 'endless%'")).toEqual([]);
    }));

  it("keeps the user's own options, and gives exact dates and doubles whatever its defaults", () =>
    withDatabase({ url: `${postgres.url}?options=-c%20work_mem%3D5MB` }, async (db) => {
      expect(await db.query("SHOW work_mem")).toEqual([{ work_mem: "5MB" }]);
      expect(await db.query(EXACT)).toEqual([{ date: "2020-12-31", sum: 0.1 + 0.2 }]);
    }));

  it("may stand behind PgBouncer", needs(PGBOUNCER), async () => {
    const { folder } = postgres;
    const port = await freePort();
    const settings = `[databases]\n* = host=127.0.0.1 port=${postgres.port}\n[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = ${port}
unix_socket_dir =\nauth_type = scram-sha-256\nauth_file = users\npool_mode = session\n`;
    writeFileSync(join(folder, "pgbouncer.ini"), settings);
    writeFileSync(join(folder, "users"), `"postgres" "${PASSWORD}"\n`);
    const pooler = spawn(findProgram("pgbouncer")!, ["pgbouncer.ini"], {
      cwd: folder,
      stdio: "ignore",
      ...UNPRIVILEGED,
    });
    onTestFinished(() => void pooler.kill());
    const store = await vi.waitFor(
      () => Store.open({ url: postgres.url.replace(`:${postgres.port}`, `:${port}`) }),
      PATIENTLY,
    );
    expect((await importFiles(store, [filingFile("pooled", 2020, FOUR_LINES)])).revision).not.toBeNull();
    expect(await store.db.query(EXACT)).toEqual([{ date: "2020-12-31", sum: 0.1 + 0.2 }]);
    await store.close();
  });

  it.each([
    ["a wrong password", (url: string) => url.replace(PASSWORD, "hunter2"), /the user or the password is wrong/],
    ["no password", (url: string) => url.replace(`:${PASSWORD}`, ""), /asks for a password|password is wrong/],
    ["an unknown database", (url: string) => `${url}2`, /no database of that name/],
    ["a slash in the password", (url: string) => url.replace(PASSWORD, "1/hunter2"), /percent-encoded/],
    ["a hash in the password", (url: string) => url.replace(PASSWORD, "hunter2#1"), /percent-encoded/],
    ["a port that is no number", (url: string) => url.replace(/:\d+\//, ":port/"), /must look like/],
    ["another scheme", (url: string) => url.replace("postgres:", "mysql:"), /must look like postgres:/],
    ["no scheme", (url: string) => url.replace("postgres://", ""), /must look like postgres:/],
  ])("is not reached with %s, and the message holds no password", async (_, spoil, cause) => {
    const { message } = await Store.open({ url: spoil(postgres.url) }).catch((error) => error);
    expect(message).toMatch(cause);
    expect(message).not.toMatch(new RegExp(`hunter2|${PASSWORD}`));
  });

  it("is said to be away when it is", async () => {
    await postgres.stop("fast");
    await expect(Store.open({ url: postgres.url })).rejects.toThrow("nothing listens at its host and port");
  });
});
