import { randomBytes } from "node:crypto";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { readComputed, writeComputed } from "../../src/store/computed-metrics.js";
import { Store } from "../../src/store/store.js";
import { needs, onDatabase } from "../support/needs.js";
import { DATABASES, type Scratch, scratchStore } from "../support/stores.js";

const MB = 2 ** 20;

describe.each(DATABASES)("space on disk (%s)", (database) => {
  let scratch: Scratch;
  let store: Store;
  beforeAll(async () => {
    scratch = await scratchStore(database);
    store = await Store.open(scratch.location);
  });
  afterAll(async () => {
    await store.close();
    await scratch.remove();
  });

  const megabytes = async (bytes: string) => (await store.db.query(`SELECT (${bytes}) AS bytes`))[0].bytes / MB;

  it("levels off for stored estimates", async () => {
    const limits = { bytes: 4 * MB, rows: 2000 };
    const sizes = [];
    for (let i = 1; i <= 240; i++) {
      const result = randomBytes(20_000 + ((i * 7919) % 160_000));
      await writeComputed(store.db, { key: `k${i}`, method: "m", methodVersion: "1", result }, limits);
      if (i % 20 === 0) sizes.push(await megabytes("pg_total_relation_size('computed_metric')"));
    }
    expect(Math.max(...sizes)).toBeLessThan(6);
    expect(await readComputed(store.db, "k240")).toBeDefined();
  });

  it(
    "levels off for the log and the tables, under writes that are refused or dry runs",
    needs(onDatabase("embedded", database)),
    async () => {
      await store.db.execute("CREATE TABLE filler (id serial PRIMARY KEY, text text)");
      for (let round = 0; round < 10; round++) {
        const writing = store.write({ dryRun: true }, async ({ db }) => {
          await db.execute("INSERT INTO filler (text) SELECT repeat('x', 1000) FROM generate_series(1, 12000)");
          if (round % 2 === 0) throw new Error("refused");
          return { summary: "" };
        });
        await writing.catch((error) => expect(error.message).toBe("refused"));
      }
      // 130 MB were written to each.
      expect(await megabytes("SELECT sum(size) FROM pg_ls_waldir()")).toBeLessThanOrEqual(80);
      expect(await megabytes("pg_total_relation_size('filler')")).toBeLessThan(30);
    },
  );
});
