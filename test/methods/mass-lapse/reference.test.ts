import { describe, expect, it } from "vitest";
import { drawReplicates, POOLED, refitter, strataOf } from "../../../src/methods/mass-lapse/bootstrap.js";
import type { Predictor } from "../../../src/methods/mass-lapse/design.js";
import { andersonDarling, classicFit, meanExcess, qqPoints } from "../../../src/methods/mass-lapse/diagnostics.js";
import { BootstrapIntervals, replicatedTail } from "../../../src/methods/mass-lapse/intervals.js";
import { impliedLevel, probabilityAbove } from "../../../src/methods/mass-lapse/pareto.js";
import { exceedancesOf, thresholdAt } from "../../../src/methods/mass-lapse/sample.js";
import { selectTerms } from "../../../src/methods/mass-lapse/selection.js";
import { quartilesOf, rowGroups } from "../../../src/methods/mass-lapse/summaries.js";
import { fitTail, quantileOf, rowTails } from "../../../src/methods/mass-lapse/tail-model.js";
import { formatTerm, mapTerms, NO_TERMS, parseTerm } from "../../../src/methods/mass-lapse/terms.js";
import { chooseThreshold, tryThreshold } from "../../../src/methods/mass-lapse/threshold.js";
import { isUnavailable, reasonOrNull, valueOrNull } from "../../../src/methods/unavailable.js";
import { csvRows } from "../../support/fixtures.js";
import { describeRealData, realPath } from "../../support/real-data.js";
import { available, type Case, casesOf, expectCase, panel, panelRows, rowOf } from "./reference.js";

const years = rowGroups(panelRows.map((row) => Number(row.year)));
const yearOf = (year: number) => years.find((group) => group.key === year)!;
const fitPanel = (input: Case) =>
  available(fitTail(panel, thresholdAt(panel, input.thresholdLevel), mapTerms(input.terms, parseTerm)));
const selectionOf = (input: Case) => ({ ...input, controls: input.controls.map(parseTerm) });

function classic(values: readonly number[], input: Case) {
  const sample = { values, variables: new Map() };
  const threshold = input.threshold ?? thresholdAt(sample, input.thresholdLevel);
  const model = fitTail(sample, threshold, NO_TERMS);
  if (isUnavailable(model)) return { fit: null, reason: model.reason };
  const exceedances = exceedancesOf(sample, threshold);
  const fit = classicFit(exceedances, threshold);
  const tail = available(rowTails(model, sample)[0]);
  const quantile = quantileOf(tail, input);
  const largest = qqPoints(model.severity.residuals).at(-1);
  return {
    ...tail,
    observations: values.length,
    exceedances: exceedances.rows.length,
    logLik: model.severity.logLikelihood,
    aic: model.severity.aic,
    quantile: valueOrNull(quantile)?.value ?? null,
    uncappedQuantile: valueOrNull(quantile)?.uncapped,
    quantileReason: reasonOrNull(quantile)?.reason,
    meanExcess: meanExcess(exceedances)?.estimate,
    meanExcessSe: meanExcess(exceedances)?.standardError,
    modifiedScale: fit.modifiedScale?.estimate,
    modifiedScaleSe: fit.modifiedScale?.standardError,
    xiSe: fit.xi?.standardError,
    betaSe: fit.beta?.standardError,
    standardErrorReason: fit.unavailable?.reason,
    largestResidual: largest?.residual,
    largestTheoretical: largest?.theoretical,
    andersonDarling: andersonDarling(model.severity.residuals),
  };
}

const isReal = (c: Case) => c.input.file?.startsWith("statistics/");

describe("the classic fit", () => {
  it.each(casesOf("classic").filter((c) => !isReal(c)))("$name", (c) => {
    expectCase(classic(c.input.values ?? panel.values, c.input), c);
  });
});

describeRealData("the classic fit on textbook data", () => {
  it.each(casesOf("classic").filter(isReal))("$name", (c) => {
    const values = csvRows(realPath(c.input.file)).map((row) => Number(row[c.input.column]));
    expectCase(classic(values, c.input), c);
  });
});

describe("the dynamic model", () => {
  it.each(casesOf("dynamic"))("$name", (c) => {
    const model = fitPanel(c.input);
    const { frequency, severity } = model;
    const each = (entries: (predictor: Predictor) => [string, unknown][]) => ({
      rho: Object.fromEntries(entries(frequency.predictor)),
      xi: Object.fromEntries(entries(severity.xi)),
      nu: Object.fromEntries(entries(severity.nu)),
    });
    const tails = rowTails(model, panel);
    const quantiles = tails.map((tail) => valueOrNull(quantileOf(tail, { level: c.input.level, isRate: true })));
    const actual = {
      threshold: model.threshold,
      observations: tails.length,
      exceedances: severity.residuals.length,
      frequency: { ...frequency, logLik: frequency.logLikelihood },
      severity: { ...severity, logLik: severity.logLikelihood },
      coefficients: each((p) => p.coefficients.map(({ term, estimate }) => [term, estimate])),
      standardErrors: each((p) => p.coefficients.map(({ term, standardError }) => [term, standardError])),
      knots: each((p) => p.bases.map(({ term, knots }) => [term.variable, knots])),
      andersonDarling: andersonDarling(severity.residuals),
      cappedRows: quantiles.filter((q) => q && q.value < q.uncapped).length,
      nullRows: quantiles.filter((q) => !q).length,
      rows: c.expected.rows.map(({ insurer_id, year }: Case) => {
        const row = rowOf({ insurer_id, year });
        const tail = available(tails[row]);
        return {
          insurer_id,
          year,
          ...tail,
          quantile: quantiles[row]?.value,
          uncappedQuantile: quantiles[row]?.uncapped,
          impliedLevel: impliedLevel(tail, c.input.shock),
          probabilityAboveOne: probabilityAbove(tail, 1),
        };
      }),
      years: c.expected.years.map(({ year }: Case) => ({
        year,
        ...quartilesOf(yearOf(year).rows.map((row) => quantiles[row]?.value ?? null)),
      })),
    };
    expectCase(actual, c);
  });

  it.each(casesOf("selection"))("$name", (c) => {
    const selection = available(selectTerms(panel, thresholdAt(panel, c.input.thresholdLevel), selectionOf(c.input)));
    expectCase({ ...selection, terms: mapTerms(selection.terms, formatTerm) }, c);
  });

  it.each(casesOf("threshold"))("$name", (c) => {
    const select = (level: number) => available(selectTerms(panel, thresholdAt(panel, level), selectionOf(c.input)));
    const trials = (c.input.levels as number[]).map((level) => tryThreshold(panel, level, select(level).terms));
    const table = trials.map((trial) => ({ ...trial, level: trial.thresholdLevel }));
    expectCase({ table, chosenLevel: chooseThreshold(trials).thresholdLevel }, c);
  });
});

describe("the bootstrap", () => {
  it.each(casesOf("replicate"))("$name", (c) => {
    const model = fitPanel(c.input);
    const shifted = model.severity.residuals.map((_, i, all) => all[(i + 1) % all.length]);
    const replicate = refitter(model, exceedancesOf(panel, model.threshold))(shifted)!;
    const tailOf = replicatedTail(panel, model);
    const rows = c.expected.rows.map(({ insurer_id, year }: Case) => {
      const tail = tailOf(rowOf({ insurer_id, year }), replicate)!;
      const { uncapped } = available(quantileOf(tail, { level: c.input.level, isRate: true }));
      return { insurer_id, year, ...tail, uncappedQuantile: uncapped };
    });
    expectCase({ rows }, c);
  });

  it.each(casesOf("bootstrap"))("$name", (c) => {
    const model = fitPanel(c.input);
    const strata = c.input.strata === "PAPER" ? { byValue: ["year"], byDecile: c.input.decileCovariates } : POOLED;
    const members = strataOf(exceedancesOf(panel, model.threshold), strata);
    const replicates = drawReplicates(panel, model, { strata, seed: 1, first: 0, count: c.input.replicates });
    expect(replicates).toHaveLength(c.input.replicates);
    const intervals = new BootstrapIntervals(panel, model, replicates, { ...c.input, isRate: true, shock: 0.4 });
    const actual = {
      strata: members.length,
      aloneInStratum: members.filter((stratum) => stratum.length === 1).length,
      years: c.expected.years.map(({ year }: Case) => ({ year, ...intervals.ofMedian(yearOf(year)).quantile })),
    };
    expectCase(actual, c);
  });
});
