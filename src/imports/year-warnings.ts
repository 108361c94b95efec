import { DAY_MS, yearEnd } from "../math/dates.js";
import { curveDateFor } from "../methods/curves/curve-date.js";
import { DEFAULT_CURVE } from "../methods/liabilities/assumptions.js";
import { readCurveDates } from "../store/read/catalogues.js";
import { type ImportRun, recordsOf } from "./import-run.js";

const LIST = new Intl.ListFormat("en");
const today = () => new Date().toISOString().slice(0, 10);

/** A statement, a figure or a price of the future is most likely a typing error. */
export function warnOfFutureYears({ batch, warn }: ImportRun): void {
  const now = today();
  const yearly = (["figures", "holdingLists", "productLines"] as const).flatMap((kind) => recordsOf(batch, kind));
  const ofYears = [...batch.filings.filings, ...yearly.map(({ record: { year }, file }) => ({ year, file }))];
  for (const { year, file } of ofYears) {
    if (yearEnd(year) > now) warn(file, `it has data for ${year}, which has not ended yet. Check the year.`);
  }
  // A day's grace, for those who live east of Greenwich.
  const tomorrow = new Date(Date.now() + DAY_MS).toISOString().slice(0, 10);
  for (const { record, file } of (["curves", "quotes"] as const).flatMap((kind) => recordsOf(batch, kind))) {
    if (record.date > tomorrow) warn(file, `it has data for ${record.date}, which is in the future. Check the date.`);
  }
}

/** Of the store and not of a file, so it is not kept with the file: loading a curve ends it. */
export async function missingCurveWarnings({ batch, writer }: ImportRun): Promise<string[]> {
  const years = [...new Set(batch.filings.filings.map(({ year }) => year))].filter((year) => yearEnd(year) <= today());
  if (years.length === 0) return [];
  const dates = await readCurveDates(writer.db, writer.number, DEFAULT_CURVE);
  const missing = years.filter((year) => !curveDateFor(dates, yearEnd(year))).sort((a, b) => a - b);
  if (missing.length === 0) return [];
  return [
    `There is no Treasury yield curve for the end of ${LIST.format(missing.map(String))}. ` +
      "Load one to value these filings, or assume a flat rate or another curve.",
  ];
}
