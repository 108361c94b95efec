import { createWriteStream, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { revertRevision } from "../../src/imports/edits.js";
import { removeInsurer } from "../../src/imports/removals.js";
import { restoreBackup } from "../../src/store/backup/restore.js";
import { writeBackup } from "../../src/store/backup/write.js";
import { readProductLines } from "../../src/store/read/product-lines.js";
import { Store } from "../../src/store/store.js";
import { describeApi } from "../support/api.js";
import { textFile } from "../support/fixtures.js";
import { scratchFolder, scratchStore } from "../support/stores.js";

const linesFile = (name: string, ...rows: string[]) =>
  textFile(name, ["insurer_id,year,segment,product,opening,closing", ...rows].join("\n"));

const ROWS = [
  "A,2024,individualAnnuities,variableWithGuarantees,90,100.25",
  "A,2024,groupLife,term,,7",
  "A,2024,groupLife,yrt,1,2",
  "B,2023,groupAnnuities,payout,5,4",
];

describeApi("product lines", (api) => {
  const closings = async (id = "A", year = 2024, asOf?: number) => {
    const query = `query ($asOf: Int) { insurer(id: "${id}", asOf: $asOf) { productLines(year: ${year}) { closing } } }`;
    return (await api.query(query, { asOf })).insurer?.productLines.map(({ closing }) => closing);
  };

  it("are stored with their places, and counted in the report", async () => {
    const report = await api.import(linesFile("lines.csv", ...ROWS));
    expect(report.summary).toBe("2 insurers added, 2 product tables added");
    expect(report.files[0].counts).toEqual([{ noun: "product line", count: 4 }]);
    const { insurer, store } = await api.query(`{
      store { years }
      insurer(id: "A") { productLines(year: 2024) { segment product opening closing source { file row page } } }
    }`);
    expect(store.years).toEqual([2023, 2024]);
    expect(insurer.productLines[0]).toEqual({
      ...{ segment: "INDIVIDUAL_ANNUITIES", product: "VARIABLE_WITH_GUARANTEES", opening: 90, closing: 100.25 },
      source: { file: "lines.csv", row: 2, page: null },
    });
    expect(insurer.productLines[1]).toMatchObject({ product: "TERM", opening: null });
    expect(await closings("A", 2023)).toEqual([]);
  });

  it("change nothing when they come again in another order", async () => {
    expect((await api.import(linesFile("again.csv", ...ROWS.toReversed()))).revision).toBeNull();
  });

  it("are replaced whole, and read for all insurers in one statement", async () => {
    await api.import(linesFile("restated.csv", ROWS[0], "A,2024,groupLife,term,,8"));
    api.statements.length = 0;
    await api.query(
      "{ insurers { nodes { a: productLines(year: 2024) { closing } b: productLines(year: 2023) { closing } } } }",
    );
    expect(api.statements.filter((sql) => sql.includes("product_line"))).toHaveLength(1);
    expect([await closings(), await closings("A", 2024, 1), await closings("B", 2023)]).toEqual([
      [100.25, 8],
      [100.25, 7, 2],
      [4],
    ]);
  });

  it("come back with a revert, and can be patched", async () => {
    await revertRevision(api.analysis.store, 2);
    expect(await closings()).toEqual([100.25, 7, 2]);
    const one = linesFile("one.csv", "A,2024,groupLife,yrt,1,3");
    await expect(api.import(one)).rejects.toThrow("would lose 2 of its 3 product lines");
    await api.import(one, { mode: "PATCH" });
    expect(await closings()).toEqual([100.25, 7, 3]);
  });

  it("can be removed for one year", async () => {
    const removal = 'mutation { removeProductLines(insurer: "A", year: 2024) { revision { number } } }';
    await api.import(linesFile("earlier.csv", "A,2022,groupLife,term,1,9"));
    const { revision } = (await api.query(removal)).removeProductLines;
    expect([await closings(), await closings("A", 2022)]).toEqual([[], [9]]);
    expect(await api.refusal(removal)).toContain("has no product lines for 2024");
    await revertRevision(api.analysis.store, revision.number);
    expect(await closings()).toEqual([100.25, 7, 3]);
  });

  it("go with their insurer", async () => {
    const { revision, summary } = await removeInsurer(api.analysis.store, "B");
    expect(summary).toContain("1 product table removed");
    expect(await closings("B", 2023)).toBeUndefined();
    await revertRevision(api.analysis.store, revision!.number);
    expect(await closings("B", 2023)).toEqual([4]);
  });

  it("survive a backup, in every revision", async () => {
    const [folder, { location, remove }] = [scratchFolder(), await scratchStore(api.database)];
    const { store } = api.analysis;
    await writeBackup(store.db, createWriteStream(join(folder, "backup")));
    await restoreBackup(location, join(folder, "backup"));
    const restored = await Store.open(location);
    onTestFinished(async () => {
      await restored.close();
      await remove();
      rmSync(folder, { recursive: true });
    });
    for (const { number } of await store.revisions()) {
      const sets = await readProductLines(restored.db, number);
      expect(sets.length).toBeGreaterThan(0);
      expect(sets).toEqual(await readProductLines(store.db, number));
    }
  });
});
