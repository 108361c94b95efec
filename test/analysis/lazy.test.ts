import { beforeAll, expect, it } from "vitest";
import { curvesCsv, simulateCurves } from "../../seeds/curves.js";
import { reservesCsv, simulateFilings } from "../../seeds/filings.js";
import { Analysis } from "../../src/analysis/analysis.js";
import { loadInsurers } from "../../src/analysis/facts/insurers.js";
import { cached, cachedEach } from "../../src/analysis/snapshot.js";
import { describeApi } from "../support/api.js";
import { textFile } from "../support/fixtures.js";
import { filingFile, flatCurveFile, FOUR_LINES } from "../support/reserves.js";

const PANEL = { seed: 3, insurers: 100, firstYear: 2018, lastYear: 2020, linesPerFiling: 20 };
const INDUSTRY = "{ portfolio { liabilities { year duration } } }";

describeApi("lazy estimates", (api) => {
  beforeAll(() =>
    api.import([
      textFile("reserves.csv", [...reservesCsv(simulateFilings(PANEL))].join("")),
      textFile("curves.csv", curvesCsv(simulateCurves(PANEL))),
    ]),
  );

  const stored = async () => {
    await api.analysis.cache.flush();
    return (await api.analysis.store.db.query("SELECT method FROM computed_metric")).map(({ method }) => method);
  };
  const lineReads = () => api.statements.filter((sql) => sql.includes("FROM reserve_position")).length;

  it("estimates nothing before it is asked for", async () => {
    await api.query("{ insurers { nodes { name filings { grossReserve } } } metrics { name } }");
    expect([api.computed("decay-fit"), api.computed("liability-values"), await stored()]).toEqual([0, 0, []]);
  });

  it("computes once for twenty callers at once", async () => {
    api.statements = [];
    const answers = await Promise.all(Array.from({ length: 20 }, () => api.query(INDUSTRY)));
    expect(new Set(answers.map((answer) => JSON.stringify(answer))).size).toBe(1);
    expect([api.computed("decay-fit"), api.computed("liability-values"), lineReads()]).toEqual([1, 1, 1]);
  });

  it("reads no line again for another curve or model", async () => {
    await api.query(
      "{ portfolio { liabilities(assumptions: {shift: 0.01, decayModel: PANEL}) { duration cashFlows { amount } } } }",
    );
    expect([api.computed("liability-values"), lineReads()]).toEqual([2, 1]);
  });

  it("reuses stored results after a restart", async () => {
    const before = await api.query(INDUSTRY);
    await api.restart();
    api.statements = [];
    expect(await api.query(INDUSTRY)).toEqual(before);
    expect([api.computed("decay-fit"), api.computed("liability-values"), lineReads()]).toEqual([0, 0, 0]);
  });

  it("keeps them when an import touches nothing that they read", async () => {
    await api.import([
      textFile("figures.csv", "insurer_id,year,surplus\n90001,2020,5\n"),
      flatCurveFile("2001-06-15", 0.05),
    ]);
    await api.query(INDUSTRY);
    expect(api.computed("liability-values")).toBe(0);
  });

  it("computes again after an import of filings or of their curve, and still gives the old answer as of then", async () => {
    const before = await api.query(INDUSTRY);
    await api.import(filingFile("90001", 2020, FOUR_LINES), { mode: "REPLACE" });
    const withFiling = await api.query(INDUSTRY);
    await api.import(flatCurveFile("2020-12-31", 0.07));
    const withCurve = await api.query(INDUSTRY);
    expect(
      new Set([before, withFiling, withCurve].map(({ portfolio }) => portfolio.liabilities[2].duration)).size,
    ).toBe(3);
    expect(await api.query("{ portfolio(asOf: 1) { liabilities { year duration } } }")).toEqual(before);
    expect(api.computed("liability-values")).toBe(2);
  });

  it("reads one insurer for one more filing", async () => {
    await api.query(INDUSTRY);
    const before = api.computed("ledger");
    await api.import(filingFile("90002", 2021, FOUR_LINES));
    await api.query(INDUSTRY);
    expect(api.computed("ledger") - before).toBe(1);
  });

  it("computes a damaged stored result again", async () => {
    const before = await api.query(INDUSTRY);
    await stored();
    await api.analysis.store.db.execute("UPDATE computed_metric SET result = 'junk'");
    await api.restart();
    expect(await api.query(INDUSTRY)).toEqual(before);
  });

  it("runs as many statements for a page of 100 as for a page of 2", async () => {
    const page = (first: number) => `{ insurers(first: ${first}) { nodes { name
      liabilities { duration range { low } warnings keyRateDurations { duration } provenance { curveSource { file } } }
      liabilityChange(from: 2019, to: 2020) { curveEffect positions { moved { text } } }
      filings { source { file } positions { standard { rate } source { row } liability { value } history { year } } } } } }`;
    const statementsFor = async (first: number) => {
      await api.analysis.cache.flush();
      await api.analysis.store.db.execute("DELETE FROM computed_metric");
      await api.restart();
      api.statements = [];
      await api.query(page(first));
      await api.analysis.cache.flush();
      return api.statements.length;
    };
    expect(await statementsFor(100)).toBe(await statementsFor(2));
  });

  it("stays within its limits under endless arguments, and keeps no error", async () => {
    const small = new Analysis(api.analysis.store, { memoryBytes: 100_000, stored: { bytes: 50_000, rows: 100 } });
    const snapshot = await small.snapshot();
    let fail = true;
    const bulky = cached({ method: "bulky", reads: [], version: "1" }, async (_snapshot, seed: number) => {
      if (fail) throw new Error("once");
      return new Float64Array(1000).fill(seed);
    });
    await expect(bulky(snapshot, 0)).rejects.toThrow("once");
    fail = false;
    for (let seed = 0; seed < 30; seed++) {
      expect((await bulky(snapshot, seed))[0]).toBe(seed);
      await small.cache.flush();
    }
    const [{ bytes }] = await api.analysis.store.db.query("SELECT sum(bytes) AS bytes FROM computed_metric");
    expect(bytes).toBeGreaterThan(40_000);
    expect(bytes).toBeLessThanOrEqual(50_000);
    expect(small.cache.memoryBytes).toBeLessThanOrEqual(100_000);
  });

  it("computes only the items that are missing, keeps no error, and stays within their own limit", async () => {
    const small = new Analysis(api.analysis.store, { itemBytes: 50_000 });
    const snapshot = await small.snapshot();
    const asked: number[][] = [];
    const filled = cachedEach({ method: "filled", reads: [], key: String }, async (_snapshot, seeds: number[]) => {
      if (asked.push(seeds) === 1) throw new Error("once");
      return seeds.map((seed) => new Float64Array(1000).fill(seed));
    });
    await expect(filled(snapshot, [1, 2])).rejects.toThrow("once");
    const [, second] = await Promise.all([filled(snapshot, [1, 2]), filled(snapshot, [3, 2, 3, 1])]);
    expect(second.map(([seed]) => seed)).toEqual([3, 2, 3, 1]);
    expect(asked).toEqual([[1, 2], [1, 2], [3]]);
    await filled(snapshot, [4, 5, 6, 7, 8, 9, 10]);
    expect(small.cache.memoryBytes).toBeGreaterThan(40_000);
    expect(small.cache.memoryBytes).toBeLessThanOrEqual(50_000);
  });

  it("fails a cached function that reads facts it has not listed", async () => {
    const careless = cached({ method: "careless", reads: ["curves"] }, (snapshot) => loadInsurers(snapshot));
    await expect(careless(await api.analysis.snapshot())).rejects.toThrow("reads insurers without listing it");
  });
});
