import { beforeAll, expect, it } from "vitest";
import { csvOf } from "../../../seeds/csv.js";
import { expectClose } from "../../support/close.js";
import { fixtureJson, textFile } from "../../support/fixtures.js";
import { describeApiOnce } from "../../support/one-database.js";
import { expectCase } from "../../support/reference-cases.js";

const caseOf = (file, name) => fixtureJson(`${file}.json`).cases.find((each) => each.name === name);
const ACCOUNTING = caseOf("accounting-duration", "simulated group, one insurer incomplete");
const RUNS = caseOf("policyholder-run", "simulated group");

const GERMAN = {
  assetsBook: "Kapitalanlagen",
  hiddenReserves: "Bewertungsreserven",
  currentIncome: "laufende Erträge",
  assetMarketRate: "Umlaufrendite",
  premiumReserve: "Deckungsrückstellung",
  additionalInterestProvision: "Zinszusatzreserve",
  safeguardAmount: "Sicherungsbedarf",
  guaranteedRate: "Rechnungszins",
  surplus: "Eigenkapital",
  freeBonusProvision: "freie RfB",
};

const inGerman = (figures) =>
  Object.fromEntries(Object.entries(figures).map(([name, value]) => [GERMAN[name] ?? name, value]));

const panel = ({ inputs }, year) =>
  inputs.insurers.map((figures, n) => ({ insurer_id: `DE${10 + n}`, year, ...inGerman(figures) }));

const SPREAD = "n: count mean sd min p5 p25 p50 p75 p95 max";

describeApiOnce("a German panel", (api) => {
  const of = async (book, field) => (await api.query(`{ book: ${book} { rows: ${field} } }`)).book.rows[0];
  const load = (text, options = {}) => api.import(textFile("more.csv", text), { currency: "EUR", ...options });

  beforeAll(() => load(csvOf([...panel(ACCOUNTING, 2014), ...panel(RUNS, 2013)])));

  it.each(["POOLED", "WEIGHTED"])("gives the reference's accounting durations, %s", async (pooling) => {
    const result = await of(
      "portfolio",
      `accountingDurations(from: 2014, pooling: ${pooling}) {
      assets { duration } liabilities { duration } gap weightedGap equityDuration excluded { unavailable { message } }
      distribution { gaps { ${SPREAD} } medianGapOfTenLargest } }`,
    );
    const { [pooling]: group, accountingGap: gaps, medianGapOfTenLargest } = ACCOUNTING.expected;
    const expected = {
      assets: { duration: group.accountingAssetDuration },
      liabilities: { duration: group.accountingLiabilityDuration },
      gap: group.accountingGap,
      weightedGap: group.accountingWeightedGap,
      equityDuration: group.accountingEquityDuration,
      distribution: { gaps, medianGapOfTenLargest },
    };
    expectCase(result, expected, ACCOUNTING.tolerance);
    expect(result.excluded).toEqual([{ unavailable: { message: expect.stringContaining("safeguardAmount") } }]);
  });

  it("aggregates the accounting metrics from their parts", async () => {
    const { warnings: _, ...expected } = ACCOUNTING.expected.POOLED;
    const { portfolio } = await api.query(
      "query ($metrics: [String!]!) { portfolio { observations(metrics: $metrics, from: 2014) { value insurerCount } } }",
      { metrics: Object.keys(expected) },
    );
    expectCase(
      portfolio.observations,
      Object.values(expected).map((value) => ({ value, insurerCount: 12 })),
      ACCOUNTING.tolerance,
    );
  });

  it("gives the reference's critical rates and their distribution", async () => {
    const result = await of(
      "portfolio",
      `criticalRates(to: 2013, minReserve: 1000) {
      buffer bufferShare underwater criticalShock criticalRate excluded { unavailable { reason } }
      shockParts { hiddenReserves ownFunds additionalInterestProvision other }
      distribution {
        criticalShock: criticalShocks { ${SPREAD} } criticalRate: criticalRates { ${SPREAD} } bufferShare: bufferShares { ${SPREAD} }
        below(shocks: [${RUNS.inputs.shocks}]) { shock shareOfInsurers shareOfAssets } insurers { criticalShock }
      } }`,
    );
    const { aggregate, excluded: _, ...distribution } = RUNS.expected;
    expectCase(result, { ...aggregate, distribution }, RUNS.tolerance);
    expect(result.excluded.map(({ unavailable }) => unavailable.reason)).toEqual(["FILTERED_OUT", "MISSING_INPUT"]);
    expectClose(result.distribution.insurers[0].criticalShock, distribution.criticalShock.min, 1e-8);
  });

  it("keeps a lone insurer's buffer where it has no shock, and says what is missing", async () => {
    const result = await of(
      'insurer(id: "DE22")',
      "criticalRates(to: 2013) { buffer criticalShock unavailable { message } unavailableFields { field } }",
    );
    expectClose(result.buffer, 13428.01);
    expect(result.criticalShock).toBeNull();
    expect(result.unavailable.message).toContain("assetDuration");
    expect(result.unavailableFields).toContainEqual({ field: "criticalRate" });
  });

  it("takes the assets' cash flows from their bonds", async () => {
    await load("insurer_id,year,Zeitwert,Rückkaufswerte,otherLiabilities\nZERO,2024,100,80,5");
    await load("insurer_id,year,cusip,par,coupon,maturity,fair_value\nZERO,2024,A,120,0,2036-12-31,100");
    const shock = async (method) =>
      (
        await of(
          'insurer(id: "ZERO")',
          `criticalRates(method: ${method}, assumptions: { flatRate: 0.02 }) { criticalShock }`,
        )
      ).criticalShock;
    expectClose(await shock("CASH_FLOWS"), -Math.log(0.85) / 12);
    expectClose(await shock("CONVEXITY"), (1 - Math.sqrt(0.7)) / 12);
    expectClose(await shock("LINEAR"), 0.15 / 12);
  });

  it("derives ages and market rates from shares and series", async () => {
    await load("insurer_id,year,assetBookRate,reserveShare400,reserveShare175\nAGED,2014,0.037,3,1");
    const values = async () =>
      (
        await api.query(
          '{ observations(insurers: ["AGED"], metrics: ["assetAge", "liabilityAge", "referenceYield"]) { value unavailable { message } } }',
        )
      ).observations;
    expect((await values())[0].unavailable.message).toContain("pfandbriefYield");
    const series = "date,pfandbriefYield,referenceYield\n2010-12-31,5.7,3\n2014-06-30,1.9,1.4\n2014-12-30,1.5,0.54";
    await api.import(textFile("yields.csv", series), { rateUnit: "percent" });
    expectCase(
      await values(),
      [2, 13.5, 0.0054].map((value) => ({ value })),
      1e-12,
    );
  });

  it("derives what follows from a reported result", async () => {
    await load(
      "insurer_id,year,accountingAssetDuration,accountingLiabilityDuration,criticalShock,referenceYield\nTOLD,2015,9.5,14.9,0.021,0.02",
    );
    const { observations } = await api.query(
      '{ observations(insurers: ["TOLD"], metrics: ["accountingGap", "criticalRate"]) { value } }',
    );
    expectCase(observations, [{ value: 5.4 }, { value: 0.041 }], 1e-12);
  });

  it("runs the contract model, and refuses an impossible assumption", async () => {
    const { inputs, expected, tolerance } = caseOf("policyholder-run", "2 contract(s) at 0.06");
    const model = (time) =>
      api.query(
        `query ($contracts: [RunContract!]!) { runModel(equity: 5, maturity: 20, time: ${time}, rate: 0.06, contracts: $contracts) {
        run criticalRate contracts { payout } unavailable { reason } } }`,
        { contracts: inputs.contracts },
      );
    const contracts = expected.payouts.map((payout) => ({ payout }));
    expectCase((await model(5)).runModel, { run: true, criticalRate: expected.criticalRate, contracts }, tolerance);
    expect((await model(20)).runModel).toMatchObject({ run: null, unavailable: { reason: "MATURED" } });
    expect(await api.refusal("{ portfolio { criticalRates(surrenderPenalty: 5) { buffer } } }")).toContain(
      "from 0 to 1",
    );
  });
});
