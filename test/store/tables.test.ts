import { expect, it, onTestFinished, vi } from "vitest";
import { Filing } from "../../src/store/entities/filing.js";
import { select } from "../../src/store/read/select.js";
import { describeApi } from "../support/api.js";
import { filingFile, flatCurveFile, FOUR_LINES } from "../support/reserves.js";

describeApi("the store", (api) => {
  it("has, from its migrations, exactly the tables that the entities describe", async () => {
    const { source } = api.analysis.store.db;
    // TypeORM's schema builder, which lifepanel never uses, sends many queries at once on a connection. pg warns of that.
    const runner = source.createQueryRunner();
    const send = runner.query.bind(runner);
    let last: Promise<unknown> = Promise.resolve();
    runner.query = ((...args: Parameters<typeof send>) => (last = last.then(() => send(...args)))) as typeof send;
    const spy = vi.spyOn(source, "createQueryRunner").mockReturnValueOnce(runner);
    onTestFinished(() => spy.mockRestore());
    const { upQueries } = await source.driver.createSchemaBuilder().log();
    expect(upQueries.map(({ query }) => query)).toEqual([]);
  });

  it("has an entity for every table, and a relation for every foreign key", async () => {
    const { db } = api.analysis.store;
    const names = async (sql: string) => (await db.query<{ name: string }>(sql)).map(({ name }) => name).sort();
    const entities = db.source.entityMetadatas;
    expect(await names("SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public'")).toEqual(
      ["migrations", ...entities.map(({ tableName }) => tableName)].sort(),
    );
    const relations = entities.flatMap(({ tableName, manyToOneRelations }) =>
      manyToOneRelations.map(
        ({ joinColumns, inverseEntityMetadata }) =>
          `${tableName} ${joinColumns[0].databaseName} ${inverseEntityMetadata.tableName}`,
      ),
    );
    expect(
      await names(`SELECT concat_ws(' ', conrelid::regclass, attname, confrelid::regclass) AS name
        FROM pg_constraint JOIN pg_attribute ON attrelid = conrelid AND attnum = conkey[1]
        WHERE contype = 'f' AND connamespace = 'public'::regnamespace`),
    ).toEqual(relations.sort());
  });

  it("returns amounts as numbers and dates as calendar days", async () => {
    await api.import([filingFile("A", 2020, FOUR_LINES), flatCurveFile("2020-12-31", 0.03)]);
    const rows = await api.analysis.store.db.query(
      "SELECT sum(reserve) AS reserve, (SELECT date FROM yield_curve) FROM reserve_position",
    );
    expect(rows).toEqual([{ reserve: 10_000, date: "2020-12-31" }]);
  });

  it("leads from a filing to its insurer, revision, file and lines", async () => {
    const relations = { insurer: true, addedIn: true, source: true, positions: { standard: true } };
    const [filing] = await api.analysis.store.db.repository(Filing).find({ relations });
    expect(filing).toMatchObject({ insurer: { id: "A" }, addedIn: { number: 1 }, source: { name: "A-2020.csv" } });
    expect(filing.positions!.map(({ standard }) => standard!.text).sort()).toEqual(
      FOUR_LINES.map(([, text]) => text).sort(),
    );
  });

  it("matches no row with a filter on undefined, null or an empty list", async () => {
    for (const insurerId of [undefined, null, []])
      expect(await select(api.analysis.store.db, Filing, { where: { insurerId } })).toEqual([]);
  });

  it("keeps a transaction's rows from readers, and goes on after an error", async () => {
    const { db } = api.analysis.store;
    let reading;
    const failing = db.transaction(async (own) => {
      await own.execute("INSERT INTO insurer VALUES ('uncommitted')");
      reading = db.query("SELECT id FROM insurer");
      await own.execute("SELECT 1 / 0");
    });
    await expect(failing).rejects.toThrow("division by zero");
    expect(await reading).toEqual([{ id: "A" }]);
  });
});
