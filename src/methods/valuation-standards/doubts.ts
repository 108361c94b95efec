import { reserveRate } from "./classify.js";
import { firstIssueYear } from "./editions.js";
import type { Correction, StandardParts } from "./parts.js";
import { plausibleRates } from "./plausible-rates.js";
import type { Token } from "./token.js";

/** A reason to think that one part of a reading is wrong. */
export interface Doubt {
  readonly part: "mortalityTable" | "rate" | "issueYears";
  readonly reason: string;
}

/** How far a rate may lie outside the plausible ones. Rounding must not tip a rate that lies just this far. */
const RATE_MARGIN = 0.01 + 1e-9;

export const asPercent = (rate: number) => `${Number((100 * rate).toFixed(4))}%`;

/** The numbers that no part has claimed. Two or more whole digits may be a year, and anything else a rate. */
export function unexplainedNumbers(tokens: readonly Token[]): Doubt[] {
  return tokens
    .filter(({ taken, kind }) => !taken && kind !== "word" && kind !== "mark")
    .map(({ kind, text }) => ({
      part: kind === "date" || (kind === "integer" && text.length > 1) ? "issueYears" : "rate",
      reason: `The meaning of the number ${text} is unclear.`,
    }));
}

/** Where the parts, as read or corrected, do not fit each other. */
export function misfits(parts: StandardParts): Doubt[] {
  const { mortalityTable: table, issueYears } = parts;
  if (table === null) return [];
  const doubts: Doubt[] = [];
  const opened = firstIssueYear(table);
  if (issueYears[0] < opened) {
    doubts.push({
      part: "issueYears",
      reason: `The issue years start in ${issueYears[0]}, before the ${table} table.`,
    });
  }
  const rate = reserveRate(parts);
  const { lowest, highest } = plausibleRates(table, issueYears[0] ?? opened, issueYears.at(-1) ?? Infinity);
  if (rate !== null && (rate < lowest - RATE_MARGIN || rate > highest + RATE_MARGIN)) {
    const usual = `${asPercent(lowest)} to ${asPercent(highest)}`;
    const scope = issueYears.length > 0 ? "its issue years" : `the ${table} table`;
    doubts.push({
      part: "rate",
      reason: `The rate of ${asPercent(rate)} is far from the ${usual} usual for ${scope}.`,
    });
  }
  return doubts;
}

/** A correction settles the doubts about the parts that it gives, and all of them if it confirms the reading. */
export function unsettledReasons(doubts: readonly Doubt[], correction?: Correction): string[] {
  if (doubts.length === 0 || correction?.confirmed) return [];
  return [...new Set(doubts.filter(({ part }) => correction?.[part] === undefined).map(({ reason }) => reason))];
}
