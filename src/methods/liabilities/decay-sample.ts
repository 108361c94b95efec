import type { Standard } from "./standards.js";

export const OLDEST_AGE = 80;

/** What keeps a valued position out of the decay sample. It is counted under the first rule that it fails. */
export const SAMPLE_RULES = [
  "not filed the year before",
  "more than one rate",
  "no issue years",
  "still being issued",
  "issue years more than 4 apart",
  "last year's reserve not positive",
  "reserve of 1 or less",
  "decay of 0.6 or more in size",
  "age outside 1 to 80",
  "growth too fast for age 5 or more",
] as const;

/**
 * The year's net cash outflow over the opening reserve. It is negative while premiums exceed benefits.
 * @example
 * decay(0.04, 100, 94) // 0.1
 */
export function decay(rate: number, before: number, after: number): number {
  return ((1 + rate) * before - after) / before;
}

export interface Candidate {
  readonly standard: Standard & { rate: number };
  readonly year: number;
  readonly before: number | undefined;
  readonly after: number;
}

/** A position's decay, where it has an opening reserve to decay from, and the rule that keeps it out of the sample. */
export function sampleEntry(candidate: Candidate): { decay: number | null; excludedBy: string | null } {
  const { standard, before, after } = candidate;
  const rule = failedRule(candidate);
  return {
    decay: before !== undefined && before > 0 ? decay(standard.rate, before, after) : null,
    excludedBy: rule < 0 ? null : SAMPLE_RULES[rule],
  };
}

/** The index in `SAMPLE_RULES` of the first rule that fails, or −1 for a position that enters the sample. */
export function failedRule({ standard, year, before, after }: Candidate): number {
  const { issueYears, secondRate } = standard.parts;
  if (before === undefined) return 0;
  if (secondRate !== null) return 1;
  if (standard.issueYear === null) return 2;
  if (issueYears.includes(year)) return 3;
  if (issueYears[issueYears.length - 1] - issueYears[0] > 4) return 4;
  if (before <= 0) return 5;
  if (after <= 1) return 6;
  const lambda = decay(standard.rate, before, after);
  if (Math.abs(lambda) >= 0.6) return 7;
  const age = year - standard.issueYear;
  if (age < 1 || age > OLDEST_AGE) return 8;
  if (age >= 5 && lambda < (standard.type === "LIFE" ? -0.3 : 0)) return 9;
  return -1;
}
