import { expect, it } from "vitest";
import { backtest } from "../../../src/methods/liabilities/backtest.js";
import { buildLedger } from "../../../src/methods/liabilities/ledger.js";
import { cellOf, fitDecay, insurerProfile, panelProfile } from "../../../src/methods/liabilities/decay-profile.js";
import { decay, SAMPLE_RULES } from "../../../src/methods/liabilities/decay-sample.js";
import { standInAge, standInAges } from "../../../src/methods/liabilities/stand-in-ages.js";
import { expectClose } from "../../support/close.js";

/** A ledger of life lines from each year's reserves by text. */
function ledger(filings: Record<number, Record<string, number>>, section = 1) {
  const lines = Object.entries(filings).map(([year, reserves]) => ({
    year: Number(year),
    texts: Object.keys(reserves),
    reserves: Object.values(reserves),
    lines: Object.keys(reserves).map((_, i) => section * 100_000 + 1 + i),
    netRatios: Array(7).fill(null),
  }));
  return buildLedger(lines);
}

const twoYears = (text: string, before: number, after: number, section = 1) =>
  ledger({ 2019: { [text]: before }, 2020: { [text]: after } }, section);

it("takes decay as the net outflow over the opening reserve", () => {
  expectClose(decay(0.04, 100, 94), 0.1);
});

it.each([
  ["more than one rate", twoYears("80 CSO 4%-4.5% 2000", 100, 94)],
  ["no issue years", twoYears("80 CSO 4%", 100, 94)],
  ["issue years more than 4 apart", twoYears("80 CSO 4% 1995-2000", 100, 94)],
  ["last year's reserve not positive", twoYears("80 CSO 4% 2000", -100, 94)],
  ["reserve of 1 or less", twoYears("80 CSO 4% 2000", 1.2, 1)],
  ["decay of 0.6 or more in size", twoYears("80 CSO 4% 2000", 100, 40)],
  ["age outside 1 to 80", twoYears("AE 4% 1930", 100, 94)],
  ["growth too fast for age 5 or more", twoYears("80 CSO 4% 2000", 100, 140)],
  ["growth too fast for age 5 or more", twoYears("83 IAM 4% 2000", 100, 105, 2)],
])("counts a position that is removed for: %s", (rule, removedOne) => {
  const { observations, removed } = fitDecay([removedOne], null);
  expect(observations).toBe(0);
  expect(removed).toEqual(SAMPLE_RULES.map((name, i) => (i === 0 || name === rule ? 1 : 0)));
});

it("never takes a decay across a missing year", () => {
  expect(
    fitDecay([ledger({ 2018: { "80 CSO 4% 2000": 100 }, 2020: { "80 CSO 4% 2000": 94 } })], null).observations,
  ).toBe(0);
});

it("weights a cell by last year's reserve, and blends it by its effective count", () => {
  const ledgers = [twoYears("80 CSO 4% 2000", 100, 94), twoYears("80 CSO 4% 2000", 300, 252)];
  const fit = fitDecay(ledgers, null);
  const z = 1.6 / 11.6;
  expectClose(panelProfile(fit, "PANEL")[cellOf(0, 20)], 0.175);
  expectClose(panelProfile(fit, "BLENDED")[cellOf(0, 20)], z * 0.175 + (1 - z) * 0.035);
  expect(panelProfile(fit, "PANEL")[cellOf(0, 60)]).toBe(0.082);
  expect(fitDecay(ledgers, 2019).observations).toBe(0);
});

it("has no insurer's profile for a book that grows", () => {
  expectClose(insurerProfile(twoYears("80 CSO 4% 2000", 100, 94), null)![cellOf(2, 7)], 0.1);
  expect(insurerProfile(twoYears("80 CSO 4% 2000", 100, 110), null)).toBeNull();
});

const DATED = { "80 CSO 4% 2000": 300, "80 CSO 5% 1990": 100, "58 CSO 3% 1970": 100, "58 CSO 4% 1960": -999 };

it.each([
  ["its table and rate", 0, 0.05, "1980 CSO", 30],
  ["its table, though another table has its rate", 0, 0.03, "1980 CSO", 23],
  ["its table, where only a negative reserve has its rate too", 0, 0.04, "1958 CSO", 50],
  ["its rate", 0, 0.03, "1941 CSO", 50],
  ["its rate, where it has no table", 0, 0.03, null, 50],
  ["its section", 0, 0.06, "American Experience", 28],
  ["nothing, as 15", 1, 0.04, "1983 IAM", 15],
  ["its table's year, where similar lines are older", 0, 0.03, "2001 CSO", 19],
  ["its table's year, where that is under 15 years ago", 1, 0.04, "2012 IAR", 8],
  ["0, where its table is from a later year", 0, 0.04, "2021 CSO", 0],
])("ages an undated line by %s", (_, type, rate, table, age) => {
  expect(standInAge(standInAges([ledger({ 2020: DATED })]), 2020, type, rate, table)).toBe(age);
});

it("scores each model on the year after its fit", () => {
  const text = "80 CSO 4% 2000";
  const scores = backtest({
    ledgers: [ledger({ 2018: { [text]: 1000 }, 2019: { [text]: 940 }, 2020: { [text]: 883.6 } })],
    through: 2019,
  });
  const errors = Object.fromEntries(scores.map(({ predictor, error }) => [predictor, error]));
  expect(errors.INSURER).toBeCloseTo(0, 12);
  expectClose(errors.NO_CHANGE, 0.06);
  // Age 20 was never seen up to 2019, so the panel falls back on the published 0.035.
  expectClose(errors.PANEL, 0.065);
});
