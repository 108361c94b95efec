import type { ReserveLine } from "../../src/formats/records.js";
import { sumBy } from "../../src/math/sum.js";

export interface Entry {
  readonly text: string;
  readonly reserve: number;
}

export interface Section {
  readonly number: number;
  readonly entries: readonly Entry[];
  readonly cededShare: number;
}

/** Numbers the lines and adds the totals. Some insurers put a counter of their own before each text. */
export function exhibit(sections: readonly Section[], withCounters: boolean): ReserveLine[] {
  const lines: ReserveLine[] = [];
  let net = 0;
  for (const { number, entries, cededShare } of sections) {
    const base = number * 100_000;
    const details = entries.map(({ text, reserve }, i) => ({
      line: base + i + 1,
      text: withCounters ? `${i + 1}. ${text}` : text,
      reserve: Math.round(reserve),
    }));
    const gross = sumBy(details, (detail) => detail.reserve);
    const ceded = Math.round(gross * cededShare);
    net += gross - ceded;
    lines.push(
      ...details,
      { line: base + 99_997, text: "Totals (Gross)", reserve: gross },
      { line: base + 99_998, text: "Reinsurance ceded", reserve: ceded },
      { line: base + 99_999, text: "Totals (Net)", reserve: gross - ceded },
    );
  }
  lines.push({ line: 9_999_999, text: "Totals (Net) - Page 3, Line 1", reserve: net });
  return lines;
}
