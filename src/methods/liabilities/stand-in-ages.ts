import { tableYear } from "../valuation-standards/editions.js";
import { BLOCK, type Ledger, IMPUTED, UNDATED, YEAR } from "./ledger.js";
import { LIFE, rateKey } from "./standards.js";

/** Σ reserve and Σ reserve·age. */
type AgeSums = [weight: number, weighted: number];

/** As a key: every table, or every rate. */
const ANY = null;

type AgesByRate = Map<number | typeof ANY, AgeSums>;

/** The dated lines of one year and section, by table and then by `rateKey`. */
type SectionAges = Map<string | typeof ANY, AgesByRate>;

/** By `sectionKey`. */
export type StandInAges = ReadonlyMap<number, SectionAges>;

const LAST_RESORT_AGE = 15;

function sectionKey(year: number, type: number): number {
  return 2 * year + (type === LIFE ? 0 : 1);
}

function add(ages: SectionAges, table: string | null, rate: number | null, weight: number, weighted: number): void {
  let byRate = ages.get(table);
  if (!byRate) ages.set(table, (byRate = new Map()));
  let sums = byRate.get(rate);
  if (!sums) byRate.set(rate, (sums = [0, 0]));
  sums[0] += weight;
  sums[1] += weighted;
}

function withTotals(exact: SectionAges): SectionAges {
  const ages: SectionAges = new Map();
  for (const [table, byRate] of exact) {
    for (const [rate, sums] of byRate) {
      add(ages, table, rate, ...sums);
      add(ages, table, ANY, ...sums);
      add(ages, ANY, rate, ...sums);
      add(ages, ANY, ANY, ...sums);
    }
  }
  return ages;
}

export function standInAges(ledgers: readonly Pick<Ledger, "years" | "blocks" | "tables">[]): StandInAges {
  const all = new Map<number, SectionAges>();
  for (const { years, blocks, tables } of ledgers) {
    for (let row = 0; row < years.length; row += YEAR.width) {
      for (let at = years[row + YEAR.firstBlock]; at < years[row + YEAR.endBlock]; at += BLOCK.width) {
        const age = blocks[at + BLOCK.age];
        const reserve = blocks[at + BLOCK.reserve];
        if (age === UNDATED || reserve <= 0 || blocks[at + BLOCK.flags] & IMPUTED) continue;
        const key = sectionKey(years[row + YEAR.year], blocks[at + BLOCK.type]);
        let ages = all.get(key);
        if (!ages) all.set(key, (ages = new Map()));
        add(ages, tables[blocks[at + BLOCK.table]], rateKey(blocks[at + BLOCK.rate]), reserve, reserve * age);
      }
    }
  }
  return new Map(Array.from(all, ([key, exact]) => [key, withTotals(exact)]));
}

/** No policy is older than its table. */
function oldestPossibleAge(year: number, table: string | null): number {
  const published = table === null ? null : tableYear(table);
  return published === null ? Infinity : Math.max(0, year - published);
}

/**
 * For an undated line: the mean age of the year's dated lines in its section that have its table and rate;
 * failing that its table, then its rate, then any.
 */
export function standInAge(all: StandInAges, year: number, type: number, rate: number, table: string | null): number {
  const ages = all.get(sectionKey(year, type));
  // A line with no table, or with one that no dated line has, goes by all tables.
  const byRate = ages?.get(table) ?? ages?.get(ANY);
  const sums = byRate?.get(rateKey(rate)) ?? byRate?.get(ANY);
  const age = sums ? Math.round(sums[1] / sums[0]) : LAST_RESORT_AGE;
  return Math.min(age, oldestPossibleAge(year, table));
}
