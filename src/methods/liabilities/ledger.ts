import { columns, share } from "../../math/packed.js";
import { sum } from "../../math/sum.js";
import { sectionOf } from "../exhibit5/lines.js";
import type { Correction } from "../valuation-standards/parts.js";
import { blockOf } from "./blocks.js";
import { decay, failedRule, SAMPLE_RULES } from "./decay-sample.js";
import { continuity, type FiledLines, type Position, type Positions, positionsOf } from "./positions.js";
import { isValued, StandardReader } from "./standards.js";

/** The counts for `SAMPLE_RULES` follow these columns. */
const YEAR_COLUMNS = columns(
  "year",
  "firstBlock",
  "endBlock",
  "grossReserve",
  "netReserve",
  "lifeNetRatio",
  "annuityNetRatio",
  /** Valued reserve in sections whose net and gross totals are not both filed. */
  "withoutNet",
  "valuedLastYear",
  "continuing",
);
export const YEAR = { ...YEAR_COLUMNS, removed: YEAR_COLUMNS.width, width: YEAR_COLUMNS.width + SAMPLE_RULES.length };
/** `table` indexes the ledger's `tables`, and `flags` adds up those below. */
export const BLOCK = columns("type", "age", "rate", "table", "flags", "reserve");
export const SAMPLE = columns("year", "type", "age", "rate", "table", "weight", "decay");
export const WIDE_LINE = columns("year", "line", "firstIssue", "lastIssue", "reserve");

/** In place of a block's age. */
export const UNDATED = -1;

/** Lacks a table or a rate, and so is valued only under `imputeMissing`. */
export const IMPUTED = 1;
/** Rests on a reading that may be wrong. */
export const DOUBTFUL = 2;
/** Is among the ledger's `wideLines`. */
export const WIDE = 4;

/**
 * One insurer's filings, reduced once to what every estimate needs, in packed tables.
 * Another curve or decay model never means reading a filing again.
 */
export interface Ledger {
  readonly years: Float64Array;
  readonly blocks: Float64Array;
  readonly sample: Float64Array;
  /** Large lines whose issue years are so far apart that their mean age says little. */
  readonly wideLines: readonly number[];
  readonly tables: readonly (string | null)[];
}

export interface LedgerFiling extends FiledLines {
  /** Filed net over gross, for sections 1 to 7. */
  readonly netRatios: readonly (number | null)[];
}

export const WIDE_SPAN = 20;
const WIDE_SHARE = 0.005;

function isWide({ standard, reserve }: Position, valuedReserve: number): boolean {
  const { issueYears } = standard.parts;
  if (valuedReserve <= 0 || reserve <= WIDE_SHARE * valuedReserve || !isValued(standard)) return false;
  return issueYears.length > 1 && issueYears[issueYears.length - 1] - issueYears[0] > WIDE_SPAN;
}

class LedgerWriter {
  private readonly years: number[] = [];
  private readonly blocks: number[] = [];
  private readonly sample: number[] = [];
  private readonly wideLines: number[] = [];
  private readonly tables: (string | null)[] = [];

  add(filing: LedgerFiling, positions: Positions, lastYear: Positions | undefined): void {
    const { year, lines, reserves, netRatios } = filing;
    const firstBlock = this.blocks.length;
    const removed = SAMPLE_RULES.map(() => 0);
    let valued = 0;
    let withoutNet = 0;
    for (const { standard, reserve } of positions.values()) if (isValued(standard)) valued += reserve;
    for (const position of positions.values()) {
      const { line, standard, reserve, doubtfulReserve } = position;
      const block = blockOf(standard, year, positions);
      if (!block) continue;
      const { type, age, rate } = block;
      const table = this.tableIndex(block.table);
      const wide = isWide(position, valued);
      const flags = (block.imputed ? IMPUTED : 0) + (wide ? WIDE : 0);
      // The doubtful part is a block of its own, which takes less room than a column that is nearly always zero.
      const sure = reserve - doubtfulReserve;
      if (doubtfulReserve !== 0) this.blocks.push(type, age ?? UNDATED, rate, table, flags + DOUBTFUL, doubtfulReserve);
      if (doubtfulReserve === 0 || sure !== 0) this.blocks.push(type, age ?? UNDATED, rate, table, flags, sure);
      if (!isValued(standard)) continue;
      const { issueYears } = standard.parts;
      if (wide) this.wideLines.push(year, line, issueYears[0], issueYears[issueYears.length - 1], reserve);
      if (netRatios[standard.section - 1] === null) withoutNet += reserve;
      const before = lastYear?.get(standard.identity)?.reserve;
      const rule = failedRule({ standard, year, before, after: reserve });
      if (rule >= 0) removed[rule]++;
      else if (before && age) this.sample.push(year, type, age, rate, table, before, decay(rate, before, reserve));
    }
    let gross = 0;
    let net = 0;
    for (let i = 0; i < lines.length; i++) {
      gross += reserves[i];
      net += reserves[i] * (netRatios[sectionOf(lines[i]) - 1] ?? 1);
    }
    const last = lastYear ? continuity(positions, lastYear, year) : { valued: 0, continuing: 0 };
    this.years.push(year, firstBlock, this.blocks.length, gross, net, netRatios[0] ?? 1, netRatios[1] ?? 1);
    this.years.push(withoutNet, last.valued, last.continuing, ...removed);
  }

  finish(): Ledger {
    const [years, blocks, sample] = share(this.years, this.blocks, this.sample);
    return { years, blocks, sample, wideLines: this.wideLines, tables: this.tables };
  }

  private tableIndex(table: string | null): number {
    const index = this.tables.indexOf(table);
    return index >= 0 ? index : this.tables.push(table) - 1;
  }
}

/** @param filings One insurer's, by year. */
export function buildLedger(filings: readonly LedgerFiling[], corrections?: ReadonlyMap<string, Correction>): Ledger {
  // Insurers share few texts, and readings that live no longer than one ledger cost the garbage collector far less.
  const reader = new StandardReader();
  const ledger = new LedgerWriter();
  let previous: Positions | undefined;
  filings.forEach((filing, i) => {
    const positions = positionsOf(filing, reader, corrections);
    ledger.add(filing, positions, filings[i - 1]?.year === filing.year - 1 ? previous : undefined);
    previous = positions;
  });
  return ledger.finish();
}

/** How many valued positions these years have, in the decay sample or kept out of it. */
export function countCandidates({ years, sample }: Ledger, wanted: readonly number[]): number {
  let count = 0;
  for (let at = 0; at < sample.length; at += SAMPLE.width) if (wanted.includes(sample[at + SAMPLE.year])) count++;
  for (let at = 0; at < years.length; at += YEAR.width) {
    if (wanted.includes(years[at + YEAR.year])) count += sum(years.subarray(at + YEAR.removed, at + YEAR.width));
  }
  return count;
}

/** Where a year's row starts in `ledger.years`, or −1. */
export function yearAt({ years }: Ledger, year: number): number {
  for (let at = 0; at < years.length; at += YEAR.width) if (years[at + YEAR.year] === year) return at;
  return -1;
}
