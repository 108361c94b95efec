import type { CurveRecord } from "../../src/formats/records.js";
import { dateOfDay, dayNumber } from "../../src/math/dates.js";
import { Random } from "../../src/math/random.js";
import { zeroRate } from "../../src/methods/curves/zero-curve.js";
import { curvesCsv, simulateCurves } from "../curves.js";
import { DEMO } from "../demo-panel.js";
import { csvOf, rounded } from "../csv.js";

export const FIRST_DAILY_YEAR = 2021;

/** The shares of the demo's first insurers, with their true betas. */
export const LISTED = [
  { series: "simulated-life-1", marketBeta: 1.2, treasuryBeta: -0.8 },
  { series: "simulated-life-2", marketBeta: 1, treasuryBeta: -0.4 },
  { series: "simulated-life-3", marketBeta: 0.9, treasuryBeta: 0 },
];

const STREAM = 71_000;
const DAILY_MOVE = 0.0005;
const TRADING_DAYS = 252;
const DAYS_BETWEEN_MEETINGS = 32;

const isWeekday = (date: string) => (dayNumber(date) + 3) % 7 < 5;

/** The days after one month-end curve, through the next: a random walk that is tied to both. */
function bridge(random: Random, from: CurveRecord, to: CurveRecord): CurveRecord[] {
  const days = dayNumber(to.date) - dayNumber(from.date);
  let walked = 0;
  const walk = Array.from({ length: days }, () => (walked += DAILY_MOVE * random.normal()));
  return walk.map((level, day) => {
    const share = (day + 1) / days;
    const zeroRates = from.zeroRates.map((rate, i) =>
      rounded(rate + share * (to.zeroRates[i] - rate - walked) + level, 6),
    );
    return { ...to, date: dateOfDay(dayNumber(from.date) + day + 1), zeroRates };
  });
}

/** Daily curves between the demo's month-ends, market factors, share prices and the days of policy meetings. */
export function simulateMarkets() {
  const random = new Random(DEMO.seed, STREAM);
  const monthEnds = simulateCurves({ ...DEMO, firstYear: FIRST_DAILY_YEAR - 1 }).slice(11);
  const curves = monthEnds
    .slice(1)
    .flatMap((to, i) => bridge(random, monthEnds[i], to))
    .filter(({ date }) => isWeekday(date));
  const days = curves.map((curve, i) => {
    const before = curves[i - 1] ?? curve;
    const riskFree = Math.max(zeroRate(before, 0.5), 0) / TRADING_DAYS;
    const carry = (zeroRate(before, 10) * (dayNumber(curve.date) - dayNumber(before.date))) / 365.25;
    const bond = Math.expm1(carry - 10 * (zeroRate(curve, 10) - zeroRate(before, 10))) - riskFree;
    return { date: curve.date, riskFree, bond, market: 0.0004 + 0.01 * random.normal() };
  });
  const prices = LISTED.map(({ marketBeta, treasuryBeta }) => {
    let price = 50;
    const rows = days.map(({ date, riskFree, bond, market }) => {
      price *= 1 + riskFree + marketBeta * market + treasuryBeta * bond + 0.006 * random.normal();
      return { Date: date, "Adj Close": rounded(price, 4) };
    });
    return csvOf(rows);
  });
  const meetings = days.filter((_, i) => i % DAYS_BETWEEN_MEETINGS === DAYS_BETWEEN_MEETINGS - 1);
  return {
    curves: curvesCsv(curves.filter(({ date }) => !monthEnds.some((end) => end.date === date))),
    factors: csvOf(
      days.map(({ date, market, riskFree }) => ({
        Date: date,
        "Mkt-RF": rounded(100 * market, 4),
        RF: rounded(100 * riskFree, 4),
      })),
    ),
    prices,
    meetings: csvOf(meetings.map(({ date }) => ({ date, meetings: 1 }))),
  };
}
