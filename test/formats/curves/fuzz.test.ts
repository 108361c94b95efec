import fc from "fast-check";
import { expect, it } from "vitest";
import { isIsoDate } from "../../../src/math/dates.js";
import { csv } from "../../support/saved-tables.js";
import { FACTORS, FRED, PLAIN_SERIES, PRICES, SHOCKS } from "../series/samples.js";
import { bundesbank, ecbLong, EIOPA, FED, feed, PLAIN, readTexts, SVENSSON, TREASURY } from "./samples.js";

const TABLES = [PLAIN, FED, TREASURY, EIOPA, SVENSSON, ecbLong({ SR_1Y: 2, SR_2Y: 3, TAU1: 1 })];
const SAMPLES = [
  ...[...TABLES, FRED, PRICES, FACTORS, SHOCKS, PLAIN_SERIES].map((table) => csv(table)),
  bundesbank("B0", "2,5"),
  feed("DailyTreasuryYieldCurveRateData", "<d:BC_1YEAR>4</d:BC_1YEAR>"),
];

const edit = fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom("", ",", "\n", "-", "0", "1e308", "%", '"', "<a>", "NA"));
const ascends = (values: readonly (string | number)[]) => values.every((value, i) => i === 0 || value > values[i - 1]);

it("reads a damaged curve or series file into sound records, or says what is wrong", async () => {
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...SAMPLES), fc.array(edit, { maxLength: 3 }), async (sample, edits) => {
      const damaged = edits.reduce((text, [place, cut, put]) => {
        const start = place % (text.length + 1);
        return text.slice(0, start) + put + text.slice(start + cut);
      }, sample);
      const [{ records, problems }] = await readTexts([damaged]);
      expect(problems.length + Object.values(records).flat().length).toBeGreaterThan(0);
      for (const { date, tenors, zeroRates } of records.curves ?? []) {
        expect(isIsoDate(date) && ascends(tenors) && zeroRates.every((rate) => Math.abs(rate) < 1)).toBe(true);
      }
      for (const { dates, values } of records.series ?? []) {
        expect(dates.every(isIsoDate) && ascends(dates) && values.every(Number.isFinite)).toBe(true);
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});
