import { beforeAll, expect, it } from "vitest";
import { expectClose } from "../../support/close.js";
import { fixtureFile, fixtureJson, textFile } from "../../support/fixtures.js";
import { describeApiOnce } from "../../support/one-database.js";

const RESULTS = fixtureJson("exposure/results.json");
const IDS = Object.keys(RESULTS);
const FLAT = "assumptions: { flatRate: 0.045 }";
const FIGURES = `netAssets dv01 surplus subsidiaries classes { name value duration dv01 side }
  scenarios { shift change low high withoutSurrenders shareOfSurplus classes { change } drivers { assumption low high } }`;

const total = (rows, part) => rows.reduce((sum, row) => sum + part(row), 0);

describeApiOnce("the exposures of ten simulated insurers", (api) => {
  beforeAll(() => api.import([fixtureFile("exposure/figures.csv"), fixtureFile("exposure/lines.csv")]));

  const exposure = async (book: string, fields: string, args = "") =>
    (await api.query(`{ book: ${book} { exposures(${FLAT} ${args}) { ${fields} } } }`)).book.exposures[0];

  it("value no other view until a range is asked for, and nothing twice", async () => {
    const counts = () => ["balance-sheets", "exposure-classesTask", "exposure-viewsTask"].map((m) => api.computed(m));
    await exposure("portfolio", "netAssets");
    expect(counts()).toEqual([1, 0, 0]);
    await exposure("portfolio", "scenarios { change }");
    await exposure("portfolio", "scenarios { change low @skip(if: true) }");
    expect(counts()).toEqual([1, 1, 0]);
    await exposure("portfolio", "scenarios { low high drivers { low } withoutSurrenders }");
    expect(counts()).toEqual([1, 1, 1]);
  });

  it("find a range that is asked for under an alias or in a fragment, however often", async () => {
    const query = `query ($a: Assumptions) { insurer(id: "95001") { exposures(assumptions: $a) {
      scenarios { change } scenarios { ...Range } } } } fragment Range on ExposureScenario { ... { least: low } }`;
    // A query that is run often is compiled.
    for (let run = 0; run < 30; run++) {
      const { insurer } = await api.query(query, { a: { flatRate: 0.045, shift: run / 1000 } });
      expectClose(insurer.exposures[0].scenarios[0].least, RESULTS["95001"].scenarios[0].low);
    }
  });

  it("match another implementation", async () => {
    const { portfolio } = await api.query(`{ portfolio { members { id exposures(${FLAT}) { ${FIGURES} } } } }`);
    expect(portfolio.members.map(({ id }) => id)).toEqual(IDS);
    for (const { id, exposures } of portfolio.members) {
      const [[actual], expected] = [exposures, RESULTS[id]];
      const assets = total(actual.classes, ({ side, value }) => (side === "ASSETS" ? value : 0));
      const expectMoney = (found, right) => expect(Math.abs(found - right), id).toBeLessThan(1e-8 * assets);
      expectMoney(actual.netAssets, expected.netAssets);
      expect(actual.classes.map(({ name }) => name)).toEqual(Object.keys(expected.classes));
      for (const { name, value, duration } of actual.classes) {
        expectMoney(value, expected.classes[name].value);
        if (expected.classes[name].duration === null) expect(duration).toBeNull();
        else expect(Math.abs(duration - expected.classes[name].duration), `${id} ${name}`).toBeLessThan(1e-6);
      }
      expect(actual.scenarios).toHaveLength(expected.scenarios.length);
      actual.scenarios.forEach((scenario, i) => {
        expect(scenario.shift).toBe(expected.scenarios[i].shift);
        for (const name of ["change", "low", "high", "withoutSurrenders"])
          expectMoney(scenario[name], expected.scenarios[i][name]);
        expectMoney(
          total(scenario.classes, ({ change }) => change),
          scenario.change,
        );
        expectClose(scenario.shareOfSurplus, scenario.change / actual.surplus);
      });
    }
  });

  it("add up over a portfolio, whose range is no wider than its members'", async () => {
    const all = await exposure("portfolio", FIGURES);
    const members = Object.values(RESULTS);
    expectClose(
      all.netAssets,
      total(members, ({ netAssets }) => netAssets),
    );
    all.scenarios.forEach(({ change, low, high }, i) => {
      expectClose(
        change,
        total(members, ({ scenarios }) => scenarios[i].change),
      );
      expect(low).toBeGreaterThan(total(members, ({ scenarios }) => scenarios[i].low));
      expect(high).toBeLessThan(total(members, ({ scenarios }) => scenarios[i].high));
    });
  });

  it("have cash flows that discount to each class's value, before a move and after it", async () => {
    const flows = "{ name side times amounts }";
    const { curve, classes, now, moved, scenario } = await exposure(
      "portfolio",
      `curve { zeroRates } classes { value } now: cashFlows ${flows} moved: cashFlows(shift: 0.02) ${flows}
       scenario(shift: 0.02) { classes { change } }`,
      "model: { floatingShare: 0.2, lifePassThrough: 0.3 }",
    );
    const value = ({ times, amounts }, shift) =>
      total([...times.keys()], (i) => amounts[i] * Math.exp(-times[i] * (curve.zeroRates[0] + shift)));
    classes.forEach((each, i) => {
      expectClose(value(now[i], 0), each.value, 1e-10, now[i].name);
      const change = (now[i].side === "ASSETS" ? 1 : -1) * scenario.classes[i].change;
      expectClose(value(moved[i], 0.02), each.value + change, 1e-10, now[i].name);
    });
  });

  it("take a move by key rate, whose parts add up to the parallel move where it is small", async () => {
    const tenors = [1, 2, 5, 10, 20, 30];
    const keys = tenors.map(
      (tenor) => `t${tenor}: scenario(keyRateShifts: [{ tenor: ${tenor}, shift: 1e-7 }]) { change }`,
    );
    const found = await exposure('insurer(id: "95002")', `${keys.join(" ")} scenario(shift: 1e-7) { change }`);
    expectClose(
      total(tenors, (tenor) => found[`t${tenor}`].change),
      found.scenario.change,
      1e-4,
    );
  });

  it("list their inputs with file and row, product lines included", async () => {
    const { inputs } = await exposure('insurer(id: "95001")', "inputs { name value origin source { file row } }");
    expect(inputs).toContainEqual({
      name: "individualAnnuities.payout.deductions",
      value: 15_514_386,
      origin: "REPORTED",
      source: { file: "lines.csv", row: 3 },
    });
    expect(inputs.find(({ name }) => name === "bondsFairValue").source).toEqual({ file: "figures.csv", row: 2 });
    expect(new Set(inputs.map(({ name }) => name)).size).toBe(inputs.length);
  });

  it("say who can withdraw", async () => {
    const { withdrawals } = await exposure('insurer(id: "95001")', "withdrawals { withAdjustment withCharge free }");
    const all = 4_572_273 + 54_681_663 + 97_467_648;
    expectClose(withdrawals.withCharge, 54_681_663 / all);
    expectClose(withdrawals.free, 97_467_648 / all);
  });

  it("refuse a model out of bounds, and shifts too large or too many", async () => {
    const refusal = (args, fields) => api.refusal(`{ portfolio { exposures(${FLAT} ${args}) { ${fields} } } }`);
    expect(await refusal("model: { floatingShare: 25 }", "year")).toContain("floatingShare is 25");
    expect(await refusal("", "scenarios(shifts: [1]) { change }")).toContain("write 1% as 0.01");
    expect(await refusal("", `scenarios(shifts: [${Array(102).fill(0)}]) { change }`)).toContain("limit of 101");
    expect(await refusal("", "changeFromLastYear(shift: 100) { shift }")).toContain("outside ±0.2");
  });

  it("cost a page of insurers no more statements than two", async () => {
    const statementsFor = async (first: number) => {
      await api.restart();
      api.statements = [];
      await api.query(`{ insurers(first: ${first}) { nodes { exposures(${FLAT}) { ${FIGURES} warnings
        inputs { source { file } } backtest { filed } changeFromLastYear { insurerCount } } } } }`);
      return api.statements.filter((sql) => !sql.includes("computed_metric")).length;
    };
    expect(await statementsFor(10)).toBeLessThanOrEqual(await statementsFor(2));
  });

  it("count subsidiaries once in a named group, and elsewhere only within a NAIC group", async () => {
    const stock = "insurer_id,year,affiliatedCommonStocks,naicGroupCode\n95002,2024,30000000,7\n95001,2024,0,7\n";
    await api.import([textFile("stock.csv", stock), textFile("groups.csv", "group,insurer_id\nG,95002\nG,95003\n")]);
    const fields = "subsidiaries netAssets surplus";
    const plain = (...ids) => total(ids, (id) => RESULTS[id].netAssets);

    const named = await exposure('portfolio(group: "G")', fields);
    expect(named.subsidiaries).toBe(30_000_000);
    expectClose(named.netAssets, plain("95002", "95003") - 30_000_000);
    expect((await exposure('portfolio(insurers: ["95002", "95003"])', fields)).subsidiaries).toBe(0);
    // All of the subsidiary's surplus, which is less than the stock.
    const coded = await exposure('portfolio(insurers: ["95001", "95002"])', fields);
    expect(coded).toMatchObject({ subsidiaries: 16_052_571, surplus: 388_514_325 });
  });
});
