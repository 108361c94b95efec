import { createHash } from "node:crypto";
import { expect, it } from "vitest";
import { knownFigureName } from "../../src/methods/figure-names.js";
import { describeApi } from "../support/api.js";
import { textFile } from "../support/fixtures.js";

/** Text that PostgreSQL cannot compress, with three bytes to a character. */
function noise(length: number): string {
  const bytes = createHash("shake256", { outputLength: 2 * length }).digest();
  return Array.from({ length }, (_, i) => String.fromCharCode(0x4e00 + (bytes.readUInt16LE(2 * i) % 20_000))).join("");
}

describeApi("figures' names and sizes", (api) => {
  const load = (text: string, options = {}) => api.import(textFile("table.csv", text), options);
  const value = async (metric: string, insurer: string) =>
    (await api.query(`{ observations(metrics: ["${metric}"], insurers: ["${insurer}"]) { value } }`)).observations[0]
      .value;

  /** Past the import's checks, as an earlier version stored them. */
  const store = (figures: [name: string, insurerId: string, value: number][]) =>
    api.analysis.store.write({}, async (writer) => {
      const [sourceId] = await writer.addFiles([{ name: "old.csv", sha256: "", layout: "", counts: [], warnings: [] }]);
      const rest = { year: 2024, text: null, sourceId, sourceRow: null, sourcePage: null };
      await writer.put(
        "figures",
        figures.map(([name, insurerId, value]) => ({ name, insurerId, value, ...rest })),
      );
      return { summary: "old figures" };
    });

  it("knows every metric of the catalogue in capitals", async () => {
    const names = (await api.query("{ metrics { name } }")).metrics.map(({ name }) => name);
    // Add any name listed here to src/methods/figure-names.ts.
    expect(names.filter((name) => knownFigureName(name.toUpperCase()) !== name)).toEqual([]);
  });

  it("stores a known figure once, and answers to the header too", async () => {
    await load("Insurer ID,Year,Surplus,Liability Duration,x\nA,2024,5,9,1\nB,2024,7,8,2\nC,2024,8,7,4", {
      weight: { "Liability Duration": "Surplus" },
    });
    const data = await api.query(`{ metrics { name }
      observations(metrics: ["surplus", "Surplus", "reported_liabilityDuration"], insurers: ["A"]) { metric value }
      portfolio { observations(metrics: ["Liability Duration"]) { value } }
      regression(formula: "Surplus ~ x") { observations } }`);
    expect(data.metrics.map(({ name }) => name)).not.toContain("Surplus");
    expect(data.observations).toEqual([
      { metric: "surplus", value: 5 },
      { metric: "Surplus", value: 5 },
      { metric: "reported_liabilityDuration", value: 9 },
    ]);
    expect(data.portfolio.observations[0].value).toBeCloseTo((45 + 56 + 56) / 20, 12);
    expect(data.regression.observations).toBe(3);
  });

  it("keeps a column stored under another spelling, and in step with later imports", async () => {
    await store([
      ["Own Funds", "A", 1],
      ["Own Funds", "B", 2],
    ]);
    const both = async (insurer: string) => [await value("Own Funds", insurer), await value("ownFunds", insurer)];
    expect(await both("A")).toEqual([1, null]);
    const { revision } = await load("id,year,OWN_FUNDS\nA,2024,10\nC,2024,30");
    expect([await both("A"), await both("B"), await both("C")]).toEqual([
      [10, 10],
      [2, null],
      [30, 30],
    ]);
    await api.query(`mutation { revert(revision: ${revision.number}) { number } }`);
    expect(await both("A")).toEqual([1, null]);
  });

  it("gives null with a reason for what huge stored figures would overflow", async () => {
    await store(
      ["big", "assetsBook", "hiddenReserves"].flatMap((name) => [
        [name, "A", 1e308],
        [name, "B", 1.5e308],
        [name, "C", 1],
      ]),
    );
    await load("id,year,small\nA,2024,0.1\nB,2024,0.2\nC,2024,0.4");
    const why = "unavailable { reason }";
    const data = await api.query(`{
      statistics(metric: "big") { overall { mean sd histogram { from } ${why} } }
      portfolio {
        sum: observations(metrics: ["big"], aggregation: {}) { value ${why} }
        mean: observations(metrics: ["small"], aggregation: {weightedBy: "big"}) { value ${why} } }
      derived: observations(metrics: ["assetsMarket"], insurers: ["A"]) { value ${why} }
      outcome: regression(formula: "big ~ x") { ${why} }
      term: regression(formula: "x ~ big") { ${why} }
      weight: regression(formula: "x ~ small", weights: "big") { ${why} } }`);
    const unavailable = { reason: "OUT_OF_RANGE" };
    expect(data).toEqual({
      statistics: { overall: { mean: null, sd: null, histogram: [], unavailable } },
      portfolio: { sum: [{ value: null, unavailable }], mean: [{ value: null, unavailable }] },
      derived: [{ value: null, unavailable }],
      outcome: { unavailable },
      term: { unavailable },
      weight: { unavailable },
    });
    expect(await value("big", "A")).toBe(1e308);
  });

  it("gives random effects the same fit on a huge scale", async () => {
    const rows = [..."DEFG"].flatMap((id, i) =>
      [1, 2, 3].map((t) => `${id},${2020 + t},${i + t * t},${(7 * i * t) % 5}`),
    );
    await load(`id,year,u,v\n${rows.join("\n")}`);
    const fit = (outcome: string) => `regression(formula: "${outcome} ~ v", estimator: RANDOM_EFFECTS) { r2 }`;
    const { plain, huge } = await api.query(`{ plain: ${fit("u")} huge: ${fit("I(u * 1e100)")} }`);
    expect(plain.r2).toBeGreaterThan(0);
    expect(huge.r2).toBeCloseTo(plain.r2, 12);
  });

  it("stores the longest names allowed, and refuses longer ones", async () => {
    const [id, name] = [noise(200), noise(500)];
    await load(`id,name,year,${name}\n${id},${name},2024,5`, { sum: [name] });
    await load(`group,id\n${name},${id}`);
    await load(`id,date,horizon,rate\n${id},2024-12-31,1,0.04`, { name });
    await load(`id,year,line,standard,reserve\n${id},2024,0100001,${noise(10_000)},5`);
    expect(await value(name, id)).toBe(5);

    const refusal = (text: string, options = "") =>
      api.refusal(
        `mutation ($text: String!) { importFiles(files: [{name: "a.csv", text: $text}] ${options}) { summary } }`,
        { text },
      );
    const long = noise(3000);
    expect(await refusal(`group,id\n${long},A`)).toMatch(/a.csv: Row 2: the group name .* 1,500 bytes/);
    expect(await refusal(`id,year,x\n${long},2024,5`)).toMatch(/insurer id .* 200 characters/);
    expect(await refusal("id\nA", `, options: {kind: "groups", name: "${long}"}`)).toMatch(/name: .*500 characters/);
    expect(await api.refusal(`mutation { setAggregation(metric: "${long}", rule: {}) { number } }`)).toMatch(
      /no reported figure/,
    );
  });
});
