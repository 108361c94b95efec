import type { FilingRecord } from "../src/formats/records.js";
import { Random } from "../src/math/random.js";
import { zeroRate } from "../src/methods/curves/zero-curve.js";
import { FIRST_CURVE_YEAR, simulateCurves } from "./curves.js";
import { yearlyExhibits } from "./filings/insurer.js";

export { TRUE_RATE_SENSITIVITY, trueDecay } from "./filings/truth.js";

export interface FilingSimulation {
  /** Decay follows the curves that `simulateCurves` gives for the same seed. */
  readonly seed: number;
  readonly insurers: number;
  readonly firstYear: number;
  readonly lastYear: number;
  /** Totals included; at least 15. */
  readonly linesPerFiling: number;
}

/** Simulated filings, insurer by insurer. More insurers or a later last year leave the other filings as they were. */
export function* simulateFilings(simulation: FilingSimulation): Iterable<FilingRecord> {
  const { seed, insurers, firstYear, lastYear, linesPerFiling } = simulation;
  const yearEndRates = simulateCurves({ seed, lastYear: Math.max(lastYear, FIRST_CURVE_YEAR) })
    .filter((curve) => curve.date.endsWith("12-31"))
    .map((curve) => zeroRate(curve, 10));
  const tenYearRate = (year: number) => yearEndRates[Math.max(year - FIRST_CURVE_YEAR, 0)];

  for (let n = 1; n <= insurers; n++) {
    const insurer = { id: String(90_000 + n), name: `Simulated Life ${n}` };
    const exhibits = yearlyExhibits(new Random(seed, n), { firstYear, linesPerFiling, tenYearRate });
    for (let year = firstYear; year <= lastYear; year++) yield { insurer, year, lines: exhibits.next().value };
  }
}

const cell = (text = "") => (/[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

/** A plain reserves table in chunks: the header, then one for each filing. */
export function* reservesCsv(filings: Iterable<FilingRecord>): Iterable<string> {
  yield "insurer_id,insurer_name,year,line,valuation_standard,reserve\n";
  for (const { insurer, year, lines } of filings) {
    const key = `${cell(insurer.id)},${cell(insurer.name)},${year}`;
    yield lines
      .map(({ line, text, reserve }) => `${key},${String(line).padStart(7, "0")},${cell(text)},${reserve ?? ""}\n`)
      .join("");
  }
}
