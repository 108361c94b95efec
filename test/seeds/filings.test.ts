import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { simulateCurves } from "../../seeds/curves.js";
import { reservesCsv, simulateFilings, TRUE_RATE_SENSITIVITY, trueDecay } from "../../seeds/filings.js";
import { DECAY_NOISE } from "../../seeds/filings/truth.js";
import { groupBy } from "../../src/math/group.js";
import { sumBy } from "../../src/math/sum.js";
import { isUnavailable } from "../../src/methods/unavailable.js";
import { classify, readStandard } from "../../src/methods/valuation-standards/index.js";
import { zeroRate } from "../../src/methods/curves/zero-curve.js";

const DEMO = { seed: 1, insurers: 40, firstYear: 2005, lastYear: 2024, linesPerFiling: 50 };
const filings = [...simulateFilings(DEMO)];

/** Each dated block's decay from one filing to the next, read back from the texts alone. */
function observedDecay() {
  const curves = simulateCurves({ seed: DEMO.seed, lastYear: DEMO.lastYear });
  const rates = new Map(curves.map((curve) => [curve.date, zeroRate(curve, 10)]));
  const reserves = new Map<string, number>();
  return filings.flatMap(({ insurer, year, lines }) =>
    lines.flatMap(({ line, text, reserve }) => {
      const { parts } = readStandard(text, year);
      const type = classify(parts, Math.floor(line / 100_000));
      if (isUnavailable(type) || parts.issueYears.length === 0) return [];
      const identity = JSON.stringify([insurer.id, type, parts]);
      reserves.set(identity + year, reserve!);
      const weight = reserves.get(identity + (year - 1));
      const issued = Math.round((parts.issueYears[0] + parts.issueYears.at(-1)!) / 2);
      if (weight === undefined || issued < 1975) return [];
      const change = rates.get(`${year}-12-31`)! - rates.get(`${issued}-12-31`)!;
      return [{ type, age: year - issued, weight, change, decay: 1 + parts.rate! - reserve! / weight }];
    }),
  );
}

describe("simulated curves", () => {
  it("are one path, whatever the window", () => {
    const all = simulateCurves({ seed: 3, lastYear: 2024 });
    expect([all[0].date, all[13].date, all.length]).toEqual(["1975-01-31", "1976-02-29", 600]);
    expect(simulateCurves({ seed: 3, firstYear: 2010, lastYear: 2011 })).toEqual(all.slice(420, 444));
    expect(simulateCurves({ seed: 4, lastYear: 2024 })).not.toEqual(all);
  });
});

describe("simulated filings", () => {
  it("stay the same when the panel grows", () => {
    expect([...simulateFilings({ ...DEMO, insurers: 1, lastYear: 2010 })]).toEqual(filings.slice(0, 6));
  });

  it.each([15, 20, 50, 400])("have the %i lines asked for", (linesPerFiling) => {
    for (const { lines } of simulateFilings({ ...DEMO, insurers: 3, linesPerFiling })) {
      expect(lines).toHaveLength(linesPerFiling);
    }
  });

  it("add up to their totals", () => {
    for (const { lines } of filings.slice(0, 100)) {
      const filed = new Map(lines.map(({ line, reserve }) => [line, reserve!]));
      for (const base of [100_000, 200_000, 400_000]) {
        const details = lines.filter(({ line }) => line > base && line < base + 99_997);
        expect(sumBy(details, (detail) => detail.reserve!)).toBe(filed.get(base + 99_997));
        expect(filed.get(base + 99_997)! - filed.get(base + 99_998)!).toBe(filed.get(base + 99_999));
      }
      expect(sumBy([199_999, 299_999, 499_999], (line) => filed.get(line)!)).toBe(filed.get(9_999_999));
    }
  });

  it("decay as they claim to, inside the sample's bounds, and reveal their sensitivity to rates", () => {
    const sample = observedDecay();
    expect(sample.length).toBeGreaterThan(20_000);
    const strays = sample.filter(
      ({ type, age, change, decay }) =>
        Math.abs(decay - trueDecay(type, age) - TRUE_RATE_SENSITIVITY * change) > DECAY_NOISE + 1e-3 ||
        decay < (type === "LIFE" ? -0.3 : 0),
    );
    expect(strays).toEqual([]);

    let [covariance, variance] = [0, 0];
    for (const cell of groupBy(sample, ({ type, age }) => type + age).values()) {
      const centre = sumBy(cell, (row) => row.weight * row.change) / sumBy(cell, (row) => row.weight);
      covariance += sumBy(cell, (row) => row.weight * (row.change - centre) * row.decay);
      variance += sumBy(cell, (row) => row.weight * (row.change - centre) ** 2);
    }
    expect(Math.abs(covariance / variance - TRUE_RATE_SENSITIVITY)).toBeLessThan(0.04);
  });

  it("are written as a table that a CSV parser reads back", () => {
    const some = filings.filter(({ year }) => year === 2024);
    const rows = Papa.parse<string[]>([...reservesCsv(some)].join("").trimEnd()).data.slice(1);
    expect(rows.map((row) => [row[0], Number(row[3]), row[4], Number(row[5])])).toEqual(
      some.flatMap(({ insurer, lines }) => lines.map(({ line, text, reserve }) => [insurer.id, line, text, reserve])),
    );
  });
});
