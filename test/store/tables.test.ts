import { expect, it } from "vitest";
import { Filing } from "../../src/store/entities/filing.js";
import { select } from "../../src/store/read/select.js";
import { describeApi } from "../support/api.js";
import { filingFile, flatCurveFile, FOUR_LINES } from "../support/reserves.js";

describeApi("the store", (api) => {
  it("has, from its migrations, exactly the tables that the entities describe", async () => {
    const { upQueries } = await api.analysis.store.db.source.driver.createSchemaBuilder().log();
    expect(upQueries.map(({ query }) => query)).toEqual([]);
  });

  it("returns amounts as numbers and dates as calendar days", async () => {
    await api.import([filingFile("A", 2020, FOUR_LINES), flatCurveFile("2020-12-31", 0.03)]);
    const rows = await api.analysis.store.db.query(
      "SELECT sum(reserve) AS reserve, (SELECT date FROM yield_curve) FROM reserve_position",
    );
    expect(rows).toEqual([{ reserve: 10_000, date: "2020-12-31" }]);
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
