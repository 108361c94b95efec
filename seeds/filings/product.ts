import { lastAtMost } from "../../src/math/interpolate.js";
import type { Random } from "../../src/math/random.js";
import type { ReserveType } from "../../src/methods/valuation-standards/index.js";
import type { Standard, TableName } from "./house-style.js";
import { DECAY_NOISE, TRUE_RATE_SENSITIVITY, trueDecay } from "./truth.js";

/** Gives the value in force in a year, from the years in which each began. */
function inForce<T>(history: Record<number, T>): (year: number) => T {
  const starts = Object.keys(history).map(Number);
  return (year) => history[starts[lastAtMost(starts, year)]];
}

const lifeTable = inForce<TableName>({
  0: "1941 CSO",
  1962: "1958 CSO",
  1986: "1980 CSO",
  2006: "2001 CSO",
  2019: "2017 CSO",
});
const annuityTable = inForce<TableName>({
  0: "1937 SA",
  1973: "1971 IAM",
  1985: "1983 IAM",
  2001: "Annuity 2000",
  2015: "2012 IAR",
});
const lifePercent = inForce({
  0: 3.5,
  1975: 4,
  1980: 4.5,
  1983: 6,
  1987: 5.5,
  1993: 5,
  1995: 4.5,
  2006: 4,
  2013: 3.5,
  2021: 3,
});

/** The most issue years in a block: any more, and the decay sample would leave it out. */
const WIDEST_BLOCK = 5;
const YEARS_ON_THE_BOOKS = 32;

interface Block {
  standard: Standard;
  /** The last year in which it takes new policies. */
  readonly closes: number;
  text: string;
  reserve: number;
}

export interface ProductTerms {
  readonly type: ReserveType;
  /** Sets its lines apart from those of the insurer's other products of the type. */
  readonly words: string;
  /** How many lines it fills. The oldest block goes when a new one opens. */
  readonly blocks: number;
  /** The reserve that a year's new policies bring. */
  readonly sales: (year: number) => number;
  readonly write: (standard: Standard) => string;
  readonly tenYearRate: (year: number) => number;
}

/** A product sold every year and reported in blocks of consecutive issue years. */
export class Product {
  readonly blocks: Block[] = [];

  /** Sells it for long enough that its book is full by the end of `year`. */
  constructor(
    readonly terms: ProductTerms,
    private readonly random: Random,
    year: number,
  ) {
    const widths = Array.from({ length: terms.blocks }, () => this.drawWidth());
    let next = year + 1 - widths.reduce((a, b) => a + b) + random.below(widths[widths.length - 1]);
    for (const width of widths) {
      this.open(next, width);
      for (const end = Math.min(next + width, year + 1); next < end; next++) this.runYear(next);
    }
  }

  advanceTo(year: number): void {
    if (year > this.newest.closes) {
      this.open(year, this.drawWidth());
      this.blocks.shift();
    }
    this.runYear(year);
  }

  private get newest(): Block {
    return this.blocks[this.blocks.length - 1];
  }

  private drawWidth(): number {
    const width = (YEARS_ON_THE_BOOKS / this.terms.blocks) * this.random.between(0.3, 1.7);
    return Math.min(Math.max(Math.round(width), 1), WIDEST_BLOCK);
  }

  private open(year: number, width: number): void {
    const { type, words, tenYearRate } = this.terms;
    const isLife = type === "LIFE";
    const market = 100 * tenYearRate(year) + (type === "DEFERRED_ANNUITY" ? 0 : 1);
    const percent = isLife ? lifePercent(year) : Math.round(4 * (3 + 0.7 * (market - 3))) / 4;
    const table = isLife ? lifeTable(year) : annuityTable(year);
    const standard = { type, table, percent, words, firstIssue: year, lastIssue: year };
    this.blocks.push({ standard, closes: year + width - 1, text: "", reserve: 0 });
  }

  private runYear(year: number): void {
    for (const block of this.blocks) {
      block.reserve *= 1 + block.standard.percent / 100 - this.decay(block.standard, year);
    }
    const open = this.newest;
    open.reserve += this.terms.sales(year) * this.random.between(0.7, 1.3);
    open.standard = { ...open.standard, lastIssue: year };
    open.text = this.terms.write(open.standard);
  }

  private decay({ type, firstIssue, lastIssue }: Standard, year: number): number {
    const issued = Math.round((firstIssue + lastIssue) / 2);
    const rateChange = this.terms.tenYearRate(year) - this.terms.tenYearRate(issued);
    const noise = this.random.between(-DECAY_NOISE, DECAY_NOISE);
    return trueDecay(type, Math.max(year - issued, 1)) + TRUE_RATE_SENSITIVITY * rateChange + noise;
  }
}
