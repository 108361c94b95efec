import { beforeAll, expect, it } from "vitest";
import { annuityDemo } from "../../../seeds/annuities.js";
import { assetDemo } from "../../../seeds/assets.js";
import { LISTED } from "../../../seeds/assets/markets.js";
import { liabilityDemo } from "../../../seeds/demo.js";
import { ASSET_METRICS } from "../../../src/analysis/assets/metrics.js";
import { ACCOUNTING_METRICS } from "../../../src/analysis/accounting/metrics.js";
import { ACCOUNTING_STUDIES } from "../../../src/analysis/accounting/studies.js";
import { CRITICAL_RATE_STUDIES } from "../../../src/analysis/critical-rates/studies.js";
import { GAP_METRICS } from "../../../src/analysis/gaps/metrics.js";
import { GAP_STUDIES } from "../../../src/analysis/gaps/studies.js";
import { CRITICAL_RATE_METRICS } from "../../../src/analysis/critical-rates/metrics.js";
import { GAP_COVARIATES } from "../../../src/analysis/gaps/covariates.js";
import { SHARE_PRICE_METRICS } from "../../../src/analysis/share-prices/metrics.js";
import { runStudy } from "../../../src/analysis/regressions/run-study.js";
import { expectClose } from "../../support/close.js";
import { fixtureJson } from "../../support/fixtures.js";
import { describeApiOnce } from "../../support/one-database.js";

const STUDIES = [...GAP_STUDIES, ...ACCOUNTING_STUDIES, ...CRITICAL_RATE_STUDIES];
const METRICS = [
  ASSET_METRICS,
  GAP_METRICS,
  GAP_COVARIATES,
  SHARE_PRICE_METRICS,
  ACCOUNTING_METRICS,
  CRITICAL_RATE_METRICS,
]
  .flat()
  .filter(({ unit }) => unit !== "text")
  .map(({ name }) => name);

describeApiOnce("the asset side of the demo", (api) => {
  const study = async (name, parameters = {}) => runStudy(await api.analysis.snapshot(), { name, parameters });

  beforeAll(async () => {
    for (const { files, options } of [liabilityDemo(), ...annuityDemo(), ...assetDemo()])
      await api.import(files, options);
  });

  it("gives every metric, and the same for a portfolio of one insurer", async () => {
    const valued = new Set();
    for (const [id, year] of [
      ["90001", 2024],
      ["90040", 2010],
      ["DE001", 2014],
    ]) {
      const rows = "observations(metrics: $metrics, from: $year, to: $year";
      const { observations, portfolio } = await api.query(
        `query ($metrics: [String!]!, $id: ID!, $year: Int) {
            ${rows}, insurers: [$id]) { metric value }
            portfolio(insurers: [$id]) { ${rows}) { metric value } }
          }`,
        { metrics: METRICS, id, year },
      );
      expect(portfolio.observations).toEqual(observations);
      for (const { metric, value } of observations) if (value !== null) valued.add(metric);
    }
    expect(METRICS.filter((name) => !valued.has(name))).toEqual([]);
  });

  it.each([
    ...STUDIES.map(({ name }) => [name, {}]),
    ["gap-at-constant-rates", { effects: "insurer + year" }],
    ["spread-and-profit", { horizon: 3, controls: "leverage" }],
    ["duration-matching", { sample: "wide" }],
    ["solvency-and-accounting-gap", { outcome: "rank" }],
  ])("fits the study %s %j, with every published term", async (name, parameters) => {
    const { fit, comparisons } = await study(name, parameters);
    expect(fit.message).toBeUndefined();
    expect(comparisons.length).toBeGreaterThan(0);
    expect(comparisons.filter(({ ours }) => !ours?.standardError).map(({ term }) => term)).toEqual([]);
  });

  it("sets the papers' figures beside ours, in fractions", async () => {
    const run = fixtureJson("policyholder-run.json").publishedRegressions;
    for (const [i, year] of run.year.entries()) {
      for (const { term, estimate, statistic } of (await study("critical-shock-attributes", { year })).comparisons) {
        const [percent, t] = (run[term] ?? run.constant)[i];
        expectClose(estimate, term === "assetBookRate" ? percent : percent / 100);
        expect(statistic).toBe(t);
      }
    }
    const { attributesOls, attributesRobust } = fixtureJson("accounting-duration.json").publishedRegressions;
    for (const [name, printed] of [
      ["accounting-gap-attributes", attributesOls],
      ["accounting-gap-attributes-robust", attributesRobust],
    ]) {
      const ours = (await study(name)).comparisons.map(({ estimate, standardError }) => [estimate, standardError]);
      expect(ours).toEqual(Object.values(printed).filter(Array.isArray));
    }
  });

  it("regresses the same gap, net of reinsurance, that it reports", async () => {
    const { regression, observations } = await api.query(`{
        regression(formula: "durationGap ~ 1", where: "year == 2024") { coefficients { estimate } }
        observations(metrics: ["durationGap"], from: 2024) { value }
      }`);
    const gaps = observations.flatMap(({ value }) => value ?? []);
    expectClose(regression.coefficients[0].estimate, gaps.reduce((a, b) => a + b) / gaps.length);
  });

  it.each(LISTED)("recovers the true betas of $series", async ({ series, marketBeta, treasuryBeta }) => {
    const fields = "marketBeta marketBetaError treasuryBeta treasuryBetaError";
    const fits = await api.query(`{
        stockSensitivity(series: "${series}", end: "2024-12-31") { ${fields} }
        eventSensitivity(series: "${series}", events: "meetings") { ${fields} }
      }`);
    for (const fit of Object.values(fits)) {
      expect(Math.abs(fit.marketBeta - marketBeta)).toBeLessThan(3 * fit.marketBetaError);
      expect(Math.abs(fit.treasuryBeta - treasuryBeta)).toBeLessThan(3 * fit.treasuryBetaError);
    }
  });

  it("rolls a basket's window by week, month, quarter and year", async () => {
    const ends = async (step, from) => {
      const { rollingSensitivity } = await api.query(`{
          rollingSensitivity(basket: [{ series: "simulated-life-1", weight: 2 }, { series: "simulated-life-2" }],
            from: "${from}", to: "2024-12-31", step: ${step}) { end observations }
        }`);
      expect(rollingSensitivity.every(({ observations }) => observations === 104)).toBe(true);
      return rollingSensitivity.map(({ end }) => end);
    };
    expect(await ends("WEEK", "2024-12-22")).toEqual(["2024-12-22", "2024-12-29"]);
    expect(await ends("MONTH", "2024-11-02")).toEqual(["2024-11-30", "2024-12-31"]);
    expect(await ends("QUARTER", "2024-07-01")).toEqual(["2024-09-30", "2024-12-31"]);
    expect(await ends("YEAR", "2023-02-01")).toEqual(["2023-12-31", "2024-12-31"]);
  });

  it("runs as many statements for a page of 40 insurers as for a page of 2", async () => {
    const statementsFor = async (first) => {
      const before = api.statements.length;
      await api.query(`{ insurers(first: ${first}) { nodes {
          gaps(from: 2024) { gap range { gap { low } } keyRates { gap } franchise { duration } inputs { source { file } } }
          assets(from: 2024) { duration } criticalRates(from: 2024) { buffer } accountingDurations(from: 2024) { gap }
        } } }`);
      return api.statements.slice(before).filter((sql) => !sql.includes("computed_metric")).length;
    };
    // Of another size, since a repeated query is answered from its kept response.
    await statementsFor(41);
    expect(await statementsFor(40)).toBe(await statementsFor(2));
  });
});
