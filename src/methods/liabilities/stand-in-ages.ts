import { BLOCK, type Book, UNDATED, YEAR } from "./book.js";
import { LIFE } from "./standards.js";

/** Σ reserve and Σ reserve·age. */
type AgeSums = [weight: number, weighted: number];

/** The dated lines of one year and section: by rate (a number), by table (a text), and all together (null). */
type SectionAges = Map<number | string | null, AgeSums>;

/** By `sectionKey`. */
export type StandInAges = ReadonlyMap<number, SectionAges>;

const LAST_RESORT_AGE = 15;

function sectionKey(year: number, type: number): number {
  return 2 * year + (type === LIFE ? 0 : 1);
}

function add(ages: SectionAges, key: number | string | null, reserve: number, age: number): void {
  let sums = ages.get(key);
  if (!sums) ages.set(key, (sums = [0, 0]));
  sums[0] += reserve;
  sums[1] += reserve * age;
}

export function standInAges(books: readonly Book[]): StandInAges {
  const all = new Map<number, SectionAges>();
  for (const { years, blocks, tables } of books) {
    for (let row = 0; row < years.length; row += YEAR.width) {
      for (let at = years[row + YEAR.firstBlock]; at < years[row + YEAR.endBlock]; at += BLOCK.width) {
        const age = blocks[at + BLOCK.age];
        const reserve = blocks[at + BLOCK.reserve];
        if (age === UNDATED || reserve <= 0 || blocks[at + BLOCK.imputed]) continue;
        const key = sectionKey(years[row + YEAR.year], blocks[at + BLOCK.type]);
        let ages = all.get(key);
        if (!ages) all.set(key, (ages = new Map()));
        add(ages, blocks[at + BLOCK.rate], reserve, age);
        add(ages, tables[blocks[at + BLOCK.table]], reserve, age);
        add(ages, null, reserve, age);
      }
    }
  }
  return all;
}

/** For an undated line: the mean age of the year's dated lines in its section, with its rate, else its table, else any. */
export function standInAge(all: StandInAges, year: number, type: number, rate: number, table: string | null): number {
  const ages = all.get(sectionKey(year, type));
  const sums = ages?.get(rate) ?? ages?.get(table) ?? ages?.get(null);
  return sums ? Math.round(sums[1] / sums[0]) : LAST_RESORT_AGE;
}
