import { readFileSync } from "node:fs";
import { beforeAll, expect, it } from "vitest";
import { describeApi } from "../../support/api.js";
import { fixtureFile, fixturePath, textFile } from "../../support/fixtures.js";
import { describeRealData, realFile } from "../../support/real-data.js";

const REFERENCE = JSON.parse(readFileSync(fixturePath("exposure/results.json"), "utf8"));
const FLAT = "assumptions: {flatRate: 0.045}";

const figuresFile = (id, figures) =>
  textFile("figures.csv", `insurer_id,year,${Object.keys(figures)}\n${id},2024,${Object.values(figures)}\n`);

describeApi("the run test from a US statement", (api) => {
  beforeAll(() => api.import([fixtureFile("exposure/figures.csv"), fixtureFile("exposure/lines.csv")]));

  async function run(ids, fields, args = "") {
    const query = `{ portfolio(insurers: ${JSON.stringify([ids].flat())}) { criticalRates(${FLAT} ${args}) { ${fields} } } }`;
    return (await api.query(query)).portfolio.criticalRates.at(-1);
  }

  async function assetChange(id, shift) {
    const { insurer } = await api.query(`{ insurer(id: "${id}") { exposures(${FLAT}) {
      scenarios(shifts: [${shift}]) { classes { name change } } } } }`);
    const assets = ["BONDS", "MORTGAGE_LOANS", "OTHER_ASSETS", "HEDGES"];
    const { classes } = insurer.exposures.at(-1).scenarios[0];
    return classes.reduce((sum, { name, change }) => sum + (assets.includes(name) ? change : 0), 0);
  }

  it.each(Object.keys(REFERENCE))("matches the reference for %s, on its curve's ten-year rate", async (id) => {
    const { criticalShock, criticalRate } = await run(id, "criticalShock criticalRate");
    expect(criticalShock).toBeCloseTo(REFERENCE[id].criticalShock, 8);
    expect(criticalRate).toBeCloseTo(0.045 + criticalShock, 12);
  });

  it("gives the share with a market value adjustment", async () => {
    expect((await run("95002", "warnings")).warnings).toEqual([expect.stringContaining("29% of the deferred")]);
  });

  it.each([0, 1e5, -1e5])(
    "finds the shift at which all assets lose the buffer, with a hedge of %d",
    async (hedgeDv01) => {
      await api.import(figuresFile("95002", { hedgeDv01 }));
      const { buffer, criticalShock } = await run("95002", "buffer criticalShock", "method: CASH_FLOWS");
      expect((await assetChange("95002", criticalShock)) / buffer).toBeCloseTo(-1, 8);
    },
  );

  it("leaves a subsidiary's surplus out of its group's buffer, but not out of its loss", async () => {
    const fields = "buffer assets assetDuration warnings";
    const [parent, child] = [await run("95002", fields), await run("95001", fields)];
    expect((await run(["95001", "95002"], fields)).buffer).toBeCloseTo(parent.buffer + child.buffer, 3);
    await api.import([
      { ...figuresFile("95002", { affiliatedCommonStocks: 1e7, naicGroupCode: 77 }), name: "parent.csv" },
      figuresFile("95001", { affiliatedCommonStocks: 0, naicGroupCode: 77 }),
    ]);
    const both = await run(["95001", "95002"], fields);
    const loss = ({ assets, assetDuration }) => assets * assetDuration;
    expect(both.buffer).toBeCloseTo(parent.buffer + child.buffer - 1e7, 3);
    expect(loss(both)).toBeCloseTo(loss(parent) + loss(child), 2);
    expect(both.warnings).toContainEqual(expect.stringContaining("10,000,000"));
  });

  it("lets stored figures win, and counts stored hidden reserves at the share that is kept", async () => {
    const fields = "assets surrenderValue otherLiabilities referenceYield";
    const before = await run("95001", fields);
    await api.import(figuresFile("95001", { surrenderValue: 5e7, referenceYield: 0.03, hiddenReserves: 1e6 }));
    const kept = 1 - 25_492_717 / (356_531_503 - 2_084_428);
    const fromNote = 171_688_558 - 184_649_918 + 60_474_637 - 60_257_169;
    expect(await run("95001", fields)).toEqual({
      assets: expect.closeTo(before.assets + kept * (1e6 - fromNote), 3),
      surrenderValue: 5e7,
      otherLiabilities: before.otherLiabilities,
      referenceYield: 0.03,
    });
    await api.import(figuresFile("95001", { otherLiabilities: 3e8 }));
    expect((await run("95001", "buffer")).buffer).toBe(365_362_194 + 1e6 - 5e7 - 3e8);
  });

  it.each([
    ["a statement", { assetDuration: 5 }, 0.045, []],
    ["a sheet stored whole", { assetsMarket: 5e9, surrenderValue: 3e9, otherLiabilities: 1e9 }, 0.045, []],
    ["a stored yield", { referenceYield: 0.03 }, 0.03, ["flatRate"]],
  ])("says whether the curve moves the rate beside a reported duration, with %s", async (_, figures, rate, unused) => {
    await api.import(figuresFile("95002", figures));
    const args = "assumptions: {flatRate: 0.045, shift: 0.01}";
    const { insurer, ranking } = await api.query(`{
      insurer(id: "95002") {
        criticalRates(${args}) { criticalShock criticalRate warnings }
        observations(metrics: ["criticalRate"], ${args}) { value warnings } }
      ranking(metric: "criticalRate", insurers: ["95002"], ${args}) { warnings } }`);
    const [typed, metric] = [insurer.criticalRates.at(-1), insurer.observations.at(-1)];
    expect(metric.value).toBeCloseTo(rate + typed.criticalShock, 12);
    expect(metric.value).toBe(typed.criticalRate);
    for (const { warnings } of [typed, metric, ranking])
      expect(warnings.flatMap((warning) => /^(\w+) has no effect/.exec(warning)?.[1] ?? [])).toEqual([
        ...unused,
        "shift",
      ]);
  });
});

describeRealData("real statements", () => {
  describeApi("the run test", (api) => {
    it("needs only the statement and a curve", async () => {
      await api.import(
        ["us/statements/flic-4q2024.pdf", "us/curves/gsw/feds200628-2022-2025-rebuilt.csv"].map(realFile),
      );
      const { insurer } = await api.query(`{ insurer(id: "91642") { criticalRates(from: 2024) { criticalShock } } }`);
      expect(insurer.criticalRates).toEqual([{ criticalShock: expect.closeTo(0.0208, 4) }]);
    });
  });
});
