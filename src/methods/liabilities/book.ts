import { columns, share } from "../../math/packed.js";
import { sectionOf } from "../exhibit5/lines.js";
import type { Correction } from "../valuation-standards/parts.js";
import { blockOf } from "./blocks.js";
import { decay, failedRule, SAMPLE_RULES } from "./decay-sample.js";
import { continuity, type FiledLines, type Positions, positionsOf } from "./positions.js";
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
/** `table` indexes the book's `tables`. */
export const BLOCK = columns("type", "age", "rate", "table", "imputed", "reserve");
export const SAMPLE = columns("year", "type", "age", "rate", "table", "weight", "decay");
export const WIDE_LINE = columns("year", "line", "firstIssue", "lastIssue", "share");

export const UNDATED = -1;

/**
 * One insurer's filings, reduced once to what every estimate needs, in packed tables.
 * Another curve or decay model never means reading a filing again.
 */
export interface Book {
  readonly years: Float64Array;
  readonly blocks: Float64Array;
  readonly sample: Float64Array;
  /** Large lines whose issue years are so far apart that their mean age says little. */
  readonly wideLines: Float64Array;
  readonly tables: readonly (string | null)[];
}

export interface BookFiling extends FiledLines {
  /** Filed net over gross, for sections 1 to 7. */
  readonly netRatios: readonly (number | null)[];
}

const WIDE_SPAN = 20;
const WIDE_SHARE = 0.005;

class BookWriter {
  private readonly years: number[] = [];
  private readonly blocks: number[] = [];
  private readonly sample: number[] = [];
  private readonly wideLines: number[] = [];
  private readonly tables: (string | null)[] = [];

  add(filing: BookFiling, positions: Positions, lastYear: Positions | undefined): void {
    const { year, lines, reserves, netRatios } = filing;
    const firstBlock = this.blocks.length;
    const removed = SAMPLE_RULES.map(() => 0);
    let valued = 0;
    let withoutNet = 0;
    for (const { standard, reserve } of positions.values()) {
      const block = blockOf(standard, year, positions);
      if (!block) continue;
      const { type, age, rate } = block;
      const table = this.tableIndex(block.table);
      this.blocks.push(type, age ?? UNDATED, rate, table, Number(block.imputed), reserve);
      if (!isValued(standard)) continue;
      valued += reserve;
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
    if (valued > 0) this.noteWideLines(year, positions, valued);
  }

  finish(): Book {
    const [years, blocks, sample, wideLines] = share(this.years, this.blocks, this.sample, this.wideLines);
    return { years, blocks, sample, wideLines, tables: this.tables };
  }

  private noteWideLines(year: number, positions: Positions, valued: number): void {
    for (const { line, standard, reserve } of positions.values()) {
      const { issueYears } = standard.parts;
      if (reserve <= WIDE_SHARE * valued || issueYears.length < 2 || !isValued(standard)) continue;
      const [first, last] = [issueYears[0], issueYears[issueYears.length - 1]];
      if (last - first > WIDE_SPAN) this.wideLines.push(year, line, first, last, reserve / valued);
    }
  }

  private tableIndex(table: string | null): number {
    const index = this.tables.indexOf(table);
    return index >= 0 ? index : this.tables.push(table) - 1;
  }
}

/** @param filings One insurer's, by year. */
export function bookOf(filings: readonly BookFiling[], corrections?: ReadonlyMap<string, Correction>): Book {
  // Insurers share few texts, and readings that live no longer than one book cost the garbage collector far less.
  const reader = new StandardReader();
  const book = new BookWriter();
  let previous: Positions | undefined;
  filings.forEach((filing, i) => {
    const positions = positionsOf(filing, reader, corrections);
    book.add(filing, positions, filings[i - 1]?.year === filing.year - 1 ? previous : undefined);
    previous = positions;
  });
  return book.finish();
}

/** Where a year's row starts in `book.years`, or −1. */
export function yearAt({ years }: Book, year: number): number {
  for (let at = 0; at < years.length; at += YEAR.width) if (years[at + YEAR.year] === year) return at;
  return -1;
}
