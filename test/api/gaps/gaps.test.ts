import { beforeAll, expect, it } from "vitest";
import { sumBy } from "../../../src/math/sum.js";
import { describeApi } from "../../support/api.js";
import { runCli } from "../../support/cli.js";
import { expectClose } from "../../support/close.js";
import { textFile } from "../../support/fixtures.js";
import { expectCase } from "../../support/reference-cases.js";
import { needs, onDatabase } from "../../support/needs.js";

const RESERVES = `insurer_id,year,line,valuation_standard,reserve
A,2024,0100001,1980 CSO 4.5% 1995,600
A,2024,0199997,Totals (gross),600
A,2024,0199998,Reinsurance ceded,300
A,2024,0199999,Totals (net),300
A,2024,0200001,Annuity 2000 5% Immediate 2005,500
B,2024,0200001,Annuity 2000 5% Immediate 2010,200
C,2024,0200001,Annuity 2000 5% Immediate 2010,100
`;

const FIGURES = `insurer_id,year,assetsBook,hiddenReserves,liabilitiesBook,fundsWithheld,surplus,assetDuration,marketCap,equityDuration
A,2024,1500,-60,1100,100,400,,900,-2
B,2024,300,,,,,6,,
`;

// Four years from 31 December 2024 are exactly 4 × 365.25 days, and twelve years three times that.
const HOLDINGS = `insurer_id,year,cusip,par,coupon,maturity,book_value,fair_value
A,2024,FOUR,300,0,2028-12-31,260,250
A,2024,TWELVE,1200,0,2036-12-31,790,750
A,2024,PAST,10,0.05,2024-06-30,10,10
D,2024,FOUR,300,0,2028-12-31,260,256
`;

const CURVE = "date,tenor,zero_rate\n2024-12-31,1,0.04\n2024-12-31,10,0.045\n2024-12-31,30,0.048\n";

describeApi("asset duration and the gap", (api) => {
  const of = async (book, field) => (await api.query(`{ book: ${book} { rows: ${field} } }`)).book.rows[0];
  const ofA = (field) => of('insurer(id: "A")', field);

  beforeAll(async () => {
    await api.import([
      textFile("reserves.csv", RESERVES),
      textFile("figures.csv", FIGURES),
      textFile("bonds.csv", HOLDINGS),
    ]);
    await api.import(textFile("curve.csv", CURVE));
  });

  it("values the holdings, and counts those that it cannot", async () => {
    const assets = await ofA(`assets { duration convexity sources measuredShare keyRateDurations { duration }
      holdings { coverage all { count } uncovered { cause count value } } provenance { curveDate } }`);
    const expected = {
      duration: 10,
      convexity: 112,
      sources: ["HOLDINGS"],
      measuredShare: 0.7,
      keyRateDurations: [0, 1 / 3, 2 / 3, 7.2, 1.8, 0].map((duration) => ({ duration })),
      holdings: { coverage: 1000 / 1010, all: { count: 3 }, uncovered: [{ cause: "MATURED", count: 1, value: 10 }] },
      provenance: { curveDate: "2024-12-31" },
    };
    expectCase(assets, expected, 1e-9);
  });

  it("lists the bonds, and those that cannot be valued with their rows", async () => {
    const bonds = "totalCount nodes { cusip maturity estimatedDuration cause source { file row } }";
    const { second, uncovered, none } = await api.query(`{
      second: holdings(insurer: "A", year: 2024, first: 1, offset: 1) { ${bonds} }
      uncovered: holdings(insurer: "A", year: 2024, uncovered: true) { ${bonds} }
      none: holdings(insurer: "B", year: 2024) { totalCount }
    }`);
    expectCase(
      second,
      { totalCount: 3, nodes: [{ cusip: "TWELVE", maturity: "2036-12-31", estimatedDuration: 12 }] },
      1e-9,
    );
    expect(uncovered.nodes).toMatchObject([{ cusip: "PAST", cause: "MATURED", source: { file: "bonds.csv", row: 4 } }]);
    expect(none).toBeNull();
  });

  it("weights a portfolio by assets, failing that by the bonds' value, and says so", async () => {
    const { duration, excluded, warnings } = await of(
      "portfolio",
      "assets { duration excluded { insurerId } warnings }",
    );
    expectClose(duration, (1344 * 10 + 300 * 6 + 256 * 4) / 1900);
    expect(excluded).toEqual([{ insurerId: "C" }]);
    expect(warnings.join()).toContain("1 insurer: With no assetsBook");
  });

  it("builds the gap on the net basis, unless told otherwise", async () => {
    for (const [asked, basis] of [
      ["", "NET"],
      ["(assumptions: { basis: GROSS })", "GROSS"],
    ]) {
      const book = await ofA(`liabilities(assumptions: { basis: ${basis} }) { value valuedReserve duration }`);
      const liabilities = (1000 * book.value) / book.valuedReserve;
      const moneyYears = 1344 * 10 - liabilities * book.duration;
      const gap = await ofA(
        `gaps${asked} { assets liabilities gap netAssetDuration surplusDuration franchise { duration } }`,
      );
      const expected = {
        assets: 1344,
        liabilities,
        gap: moneyYears / 1344,
        netAssetDuration: moneyYears / (1344 - liabilities),
        surplusDuration: moneyYears / 400,
        franchise: { duration: (-1800 - moneyYears) / (900 - 1344 + liabilities) },
      };
      expectCase(gap, expected, 1e-9);
    }
  });

  it.each(['insurer(id: "A")', "portfolio"])("agrees with a small shift and revaluation for %s", async (book) => {
    const { assets, gap, dv01, keyRates, up, down, large } = await of(
      book,
      `gaps { assets gap dv01 keyRates { gap }
      up: scenario(shift: 1e-6) { netAssetChange } down: scenario(shift: -1e-6) { netAssetChange }
      large: scenario(shift: -0.01) { firstOrderChange } }`,
    );
    expectClose((down.netAssetChange - up.netAssetChange) / 2e-6, assets * gap, 1e-6);
    expectClose(
      sumBy(keyRates, (key) => key.gap),
      gap,
    );
    expectClose(large.firstOrderChange, 100 * dv01);
  });

  it("revalues liabilities in a scenario as a shifted curve does", async () => {
    const { liabilities, scenario } = await ofA(
      "gaps { liabilities scenario(shift: 0.02) { assetChange liabilityChange } }",
    );
    const shifted = await ofA("gaps(assumptions: { shift: 0.02 }) { liabilities warnings }");
    expectClose(scenario.liabilityChange, shifted.liabilities - liabilities);
    expectClose(scenario.assetChange, 1344 * (0.25 * Math.expm1(-0.08) + 0.75 * Math.expm1(-0.24)));
    expect(shifted.warnings.join()).toContain("assets keep their filed prices");
  });

  it("gives a range that holds the gap, with each variant's liability duration", async () => {
    const { gap, range, liabilityEstimate } = await ofA(`gaps { gap liabilityEstimate { range { low high } }
      range { gap { low high } surplusDuration { low } variants { liabilityDuration } } }`);
    expect(range.gap.low).toBeLessThan(gap);
    expect(range.gap.high).toBeGreaterThan(gap);
    expectClose(range.surplusDuration.low, (1344 * range.gap.low) / 400);
    const durations = range.variants.map(({ liabilityDuration }) => liabilityDuration);
    expect({ low: Math.min(...durations), high: Math.max(...durations) }).toEqual(liabilityEstimate.range);
  });

  it("traces each input to its file and row, and warns of assets at book value", async () => {
    const { inputs, warnings } = await of(
      'insurer(id: "B")',
      "gaps { warnings inputs { name value origin source { file row } } }",
    );
    expect(inputs).toContainEqual({
      name: "assetsBook",
      value: 300,
      origin: "REPORTED",
      source: { file: "figures.csv", row: 3 },
    });
    expect(inputs).toContainEqual({ name: "assetsMarket", value: 300, origin: "ASSUMED", source: null });
    expect(inputs).toContainEqual({ name: "netReserve", value: 200, origin: "DERIVED", source: null });
    expect(warnings.join()).toContain("assets are at book value");
  });

  it("adds up the insurers that have a gap, and says why the others have none", async () => {
    const fields =
      "gaps { assets gap surplusDuration insurerIds excluded { insurerId unavailable { reason message } } }";
    const [all, a, b] = await Promise.all(
      ["portfolio", 'insurer(id: "A")', 'insurer(id: "B")'].map((book) => of(book, fields)),
    );
    expectClose(all.gap, (a.assets * a.gap + b.assets * b.gap) / (a.assets + b.assets));
    expect(all.insurerIds).toEqual(["A", "B"]);
    expect(all.excluded).toMatchObject([
      { insurerId: "C", unavailable: { reason: "MISSING_INPUT", message: expect.stringContaining("assetDuration") } },
      { insurerId: "D", unavailable: { reason: "NO_FILING" } },
    ]);
    const { portfolio } = await api.query(
      '{ portfolio { observations(metrics: ["durationGap", "surplusDuration"]) { value insurerCount } } }',
    );
    expectCase(
      portfolio.observations,
      [
        { value: all.gap, insurerCount: 2 },
        { value: a.surplusDuration, insurerCount: 1 },
      ],
      1e-12,
    );
    expect(await of('portfolio(insurers: ["A"])', fields)).toEqual(a);
  });

  it("gives the studies' covariates from the net reserve", async () => {
    const { observations } = await api.query(
      '{ observations(insurers: ["A"], metrics: ["lifeShare", "reserveRateBeta", "leverage"]) { value } }',
    );
    expectCase(
      observations,
      [3 / 8, (0.211 * 5 - 0.025 * 3) / 8, 3.75].map((value) => ({ value })),
      1e-12,
    );
  });

  it("says before the curve was loaded that it is missing", async () => {
    const { unavailable } = await of('insurer(id: "D", asOf: 1)', "assets { unavailable { reason } }");
    expect(unavailable.reason).toBe("NO_CURVE");
    const { observations } = await api.query(
      '{ observations(insurers: ["D"], metrics: ["holdingsCoverage"], asOf: 1) { unavailable { reason } } }',
    );
    expect(observations).toEqual([{ unavailable }]);
  });

  it("derives the published surplus duration from a reported gap, and leaves the bonds valued", async () => {
    const computed = api.computed("holding-values");
    await api.import(
      textFile("2019.csv", "insurer_id,year,assetsMarket,durationGap,surplus\nUS,2019,4.23999e12,-2.84767,4.6626e11"),
    );
    const { observations } = await api.query(
      '{ observations(insurers: ["US"], metrics: ["surplusDuration"]) { value } }',
    );
    expect(observations[0].value.toFixed(1)).toBe("-25.9");
    const gap = await of(
      'insurer(id: "US")',
      "gaps { gap range { gap { low } } scenario(shift: 0.01) { unavailable { reason } } }",
    );
    expect(gap).toEqual({ gap: -2.84767, range: null, scenario: { unavailable: { reason: "MISSING_INPUT" } } });
    expect(api.computed("holding-values")).toBe(computed);
  });

  it("never adds two currencies", async () => {
    await api.import(textFile("euro.csv", "insurer_id,year,assetsMarket,durationGap\nDE,2019,5,-1"), {
      currency: "EUR",
    });
    const gap = await of("portfolio", "gaps(to: 2019) { gap assets insurerCount unavailable { reason } }");
    expect(gap).toEqual({ gap: null, assets: null, insurerCount: 0, unavailable: { reason: "MIXED_CURRENCIES" } });
  });

  it("refuses a wrong scenario or page", async () => {
    expect(await api.refusal('{ insurer(id: "A") { gaps { scenario(shift: 1) { assetChange } } } }')).toContain("0.01");
    expect(await api.refusal('{ holdings(insurer: "A", year: 2024, first: 5000) { totalCount } }')).toContain("limit");
  });

  it("prints the gap by insurer and year", needs(onDatabase("server", api.database)), async () => {
    const { gap } = await ofA("gaps { gap }");
    const { code, stdout, stderr } = await runCli(api.scratch.location, ["gap", "--from", "2024"]);
    expect(code).toBe(0);
    expect(stdout).toMatch(new RegExp(`A +2024 +1,344 .* 10.00 +holdings .* ${gap.toFixed(2)} `));
    expect(stdout).toContain("NO_FILING: No Exhibit 5");
    expect(stdout).toContain("accountingGap has the opposite sign");
    expect(stderr).toContain("B in 2024: No surplusDuration. Missing: surplus.");
  });
});
