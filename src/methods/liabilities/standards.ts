import { sum } from "../../math/sum.js";
import type { Unavailable } from "../unavailable.js";
import { classify, type Reading, readStandard, reserveRate, type ReserveType } from "../valuation-standards/index.js";
import type { Correction, StandardParts } from "../valuation-standards/parts.js";

/** In packed tables a type is its place in this list. */
export const RESERVE_TYPES: readonly ReserveType[] = ["LIFE", "IMMEDIATE_ANNUITY", "DEFERRED_ANNUITY", "OTHER_ANNUITY"];
export const LIFE = 0;

/** A text as read for one section and statement year, with any correction applied. */
export interface Standard {
  readonly text: string;
  readonly section: number;
  readonly parts: StandardParts;
  readonly corrected: boolean;
  /** Why the reading may be wrong, less what a correction settles. Empty when it is sure. */
  readonly doubts: readonly string[];
  readonly type: ReserveType | Unavailable;
  /** The annual reserve rate r̂. */
  readonly rate: number | null;
  /** The mean issue year, rounded; null for an undated line. */
  readonly issueYear: number | null;
  /** The section and every part but the issue years. */
  readonly basis: string;
  /** Lines of one insurer with the same identity are one position. */
  readonly identity: string;
}

export function identityOf(basis: string, issueYears: readonly number[]): string {
  return basis + String.fromCharCode(...issueYears);
}

function toStandard(text: string, section: number, { parts, doubts }: Reading, corrected: boolean): Standard {
  const { mortalityTable, mortalityLoading, rate, secondRate, stepYears, payout, issueYears } = parts;
  const basis = `${section}|${mortalityTable}|${mortalityLoading}|${rate}|${secondRate}|${parts.rateForm}|${stepYears}|${payout}|${parts.methods}|${parts.qualifiers}|${parts.predetermined}|`;
  const exactRate = reserveRate(parts);
  return {
    text,
    section,
    parts,
    corrected,
    doubts,
    type: classify(parts, section),
    // Rounded, so that the midpoint of 4% and 4.5% is the same rate as a stated 4.25%.
    rate: exactRate === null ? null : Math.round(exactRate * 1e12) / 1e12,
    issueYear: issueYears.length === 0 ? null : Math.floor(sum(issueYears) / issueYears.length + 0.5),
    basis,
    identity: identityOf(basis, issueYears),
  };
}

export function isValued(standard: Standard): standard is Standard & { type: ReserveType; rate: number } {
  return typeof standard.type === "string";
}

/** A whole number is much quicker to look up than a fraction, and nearly every rate is whole in millionths. */
export function rateKey(rate: number): number {
  const millionths = Math.round(rate * 1e6);
  return millionths / 1e6 === rate ? millionths | 0 : rate;
}

export function ageIn(year: number, { issueYear }: Standard): number | null {
  return issueYear === null ? null : Math.max(0, year - issueYear);
}

/** Reads each text once for all the years in which it means the same. */
export class StandardReader {
  private readonly known = new Map<string, { from: number; through: number; standard: Standard }[]>();

  read(text: string, year: number, section: number, correction?: Correction): Standard {
    if (correction) return toStandard(text, section, readStandard(text, year, correction), true);
    let readings = this.known.get(text);
    if (!readings) this.known.set(text, (readings = []));
    for (const { from, through, standard } of readings) {
      if (from <= year && year <= through && standard.section === section) return standard;
    }
    const reading = readStandard(text, year);
    const standard = toStandard(text, section, reading, false);
    readings.push({ from: reading.from, through: reading.through, standard });
    return standard;
  }
}
