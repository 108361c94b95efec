import type { CurveRecord } from "../src/formats/records.js";
import { monthEnd } from "../src/math/dates.js";
import { interpolate } from "../src/math/interpolate.js";
import { Random } from "../src/math/random.js";

export const FIRST_CURVE_YEAR = 1975;

const TENORS = [0.5, 1, 2, 3, 5, 7, 10, 15, 20, 30];
/** Apart from the streams of the simulated insurers, which count up from zero. */
const STREAM = -1;

/** Round figures in the manner of US history: the year's end, the long rate, and the short rate, in percent. */
const TURNING_POINTS = [
  [1974, 7.8, 7],
  [1977, 8, 6.3],
  [1981, 13.5, 13],
  [1986, 7.8, 5.7],
  [1989, 8.1, 7.8],
  [1993, 6.6, 3.1],
  [1994, 8, 6.5],
  [1998, 5.3, 4.5],
  [2000, 5.6, 5.7],
  [2003, 5.3, 0.9],
  [2006, 4.8, 4.9],
  [2008, 3.4, 0.3],
  [2010, 4.4, 0.2],
  [2012, 2.6, 0.2],
  [2013, 3.9, 0.2],
  [2016, 3, 0.7],
  [2018, 2.9, 2.5],
  [2020, 1.5, 0.2],
  [2021, 2, 0.3],
  [2022, 3.9, 4.6],
  [2024, 4.8, 4.2],
];
const [YEARS, LONG_RATES, SHORT_RATES] = [0, 1, 2].map((column) => TURNING_POINTS.map((point) => point[column]));

export interface CurveSimulation {
  readonly seed: number;
  /** By default 1975, the earliest, so that the change in rates since a block's issue is known. */
  readonly firstYear?: number;
  readonly lastYear: number;
}

/** Simulated month-end Treasury curves. A seed has one path, and the years only choose a window on it. */
export function simulateCurves({ seed, firstYear = FIRST_CURVE_YEAR, lastYear }: CurveSimulation): CurveRecord[] {
  const random = new Random(seed, STREAM);
  const curves: CurveRecord[] = [];
  let longNoise = 0;
  let shortNoise = 0;
  for (let year = FIRST_CURVE_YEAR; year <= lastYear; year++) {
    for (let month = 1; month <= 12; month++) {
      longNoise = 0.8 * longNoise + 0.16 * random.normal();
      shortNoise = 0.8 * shortNoise + 0.06 * random.normal();
      if (year < firstYear) continue;
      const time = year - 1 + month / 12;
      const long = interpolate(YEARS, LONG_RATES, time) + longNoise;
      const short = interpolate(YEARS, SHORT_RATES, time) + shortNoise;
      const zeroRates = TENORS.map((tenor) => {
        const percent = long + ((short - long) * (1 - Math.exp(-tenor / 2))) / (tenor / 2);
        return Math.round(percent * 1e4) / 1e6;
      });
      curves.push({ name: "UST", date: monthEnd(year, month), tenors: TENORS, zeroRates });
    }
  }
  return curves;
}

/** A plain curves table. */
export function curvesCsv(curves: Iterable<CurveRecord>): string {
  let text = "date,tenor,zero_rate\n";
  for (const { date, tenors, zeroRates } of curves) {
    text += tenors.map((tenor, i) => `${date},${tenor},${zeroRates[i]}\n`).join("");
  }
  return text;
}
