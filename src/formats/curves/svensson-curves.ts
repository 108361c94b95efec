import type { IsoDate } from "../../math/dates.js";
import { groupBy } from "../../math/group.js";
import { type Compounding, toContinuous } from "../../methods/curves/compounding.js";
import { SVENSSON_PARAMETERS, svenssonRate } from "../../methods/curves/svensson.js";
import type { ReadOptions } from "../read-options.js";
import { Reading, someOf } from "../reading.js";
import type { CurveRecord, ReadFile, SeriesRecord } from "../records.js";
import { isPlausibleRate } from "./curve-points.js";

/** The ECB and the Bundesbank fit bonds of up to 30 years. */
const TENORS = [0.25, 0.5, ...Array.from({ length: 30 }, (_, i) => i + 1)];

/** A parameter travels as a series named `BUND:BETA0` until all six are at hand. */
export const parameterSeries = (curve: string, parameter: string) =>
  ({ name: `${curve}:${parameter}`, unit: "NUMBER" }) as const;

const isParameter = ({ unit }: SeriesRecord) => unit === "NUMBER";
const curveOf = ({ name }: SeriesRecord) => name.slice(0, name.lastIndexOf(":"));

/** The curves of the days that have all six parameters, with the betas in percent. */
export function svenssonCurves(series: readonly SeriesRecord[], compounding: Compounding, reading: Reading) {
  return [...groupBy(series, curveOf)].flatMap(([name, own]) => {
    const parts = SVENSSON_PARAMETERS.map((parameter) =>
      byDate(
        own.filter((one) => one.name === parameterSeries(name, parameter).name),
        reading,
      ),
    );
    const missing = SVENSSON_PARAMETERS.filter((_, i) => parts[i].size === 0);
    if (missing.length > 0) {
      reading.problem(`The curve needs all six Svensson parameters in one import. Add ${missing.join(", ")}.`);
      return [];
    }
    const dates = [...new Set(parts.flatMap((part) => [...part.keys()]))].sort();
    // A day whose four betas are all zero was filled in, not fitted.
    const isFitted = (date: IsoDate) => parts.slice(0, 4).some((beta) => beta.get(date) !== 0);
    const days = groupBy(dates, (date) => parts.every((part) => part.has(date)) && isFitted(date));
    const partial = days.get(false);
    if (partial)
      reading.warn(
        `Some parameters are missing or filled with zeros, so there is no curve, for ${someOf(partial, 3)}.`,
      );
    return (days.get(true) ?? []).flatMap((date): CurveRecord[] => {
      const [BETA0, BETA1, BETA2, BETA3, TAU1, TAU2] = parts.map((part) => part.get(date) ?? NaN);
      const rates = TENORS.map((tenor) => svenssonRate({ BETA0, BETA1, BETA2, BETA3, TAU1, TAU2 }, tenor) / 100);
      if (TAU1 > 0 && TAU2 > 0 && rates.every(isPlausibleRate)) {
        return [{ name, date, tenors: TENORS, zeroRates: rates.map((rate) => toContinuous(rate, compounding)) }];
      }
      reading.problem(`The parameters of ${date} give no plausible curve. Betas are in percent, and taus positive.`);
      return [];
    });
  });
}

function byDate(pieces: readonly SeriesRecord[], reading: Reading): Map<IsoDate, number> {
  const merged = new Map<IsoDate, number>();
  for (const { name, dates, values } of pieces) {
    dates.forEach((date, i) => {
      if ((merged.get(date) ?? values[i]) !== values[i]) reading.problem(`Two files differ on ${name} for ${date}.`);
      merged.set(date, values[i]);
    });
  }
  return merged;
}

/** Turns the parameters in a batch of files into curves, which the first of those files then carries. */
export function combineParameters(compounding: Compounding) {
  return (files: readonly ReadFile[], options: ReadOptions): ReadFile[] => {
    const sources = files.filter((file) => file.records.series?.some(isParameter));
    const reading = new Reading(options);
    const parameters = sources.flatMap((file) => file.records.series ?? []).filter(isParameter);
    const curves = svenssonCurves(parameters, compounding, reading);
    const { problems, warnings } = reading;
    return files.map((file) => {
      if (!sources.includes(file)) return file;
      if (problems.length > 0) return { ...file, records: {}, problems };
      if (file !== sources[0]) return { ...file, records: {} };
      return { ...file, records: { curves }, warnings: [...file.warnings, ...warnings] };
    });
  };
}
