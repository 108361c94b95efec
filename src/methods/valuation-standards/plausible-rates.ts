/** In percent, for policies issued from a year until the next row's. */
type Era = readonly [from: number, lowest: number, highest: number];

// The highest life rates of 1982 to 2003 are the statutory ones for guarantees of up to ten years, from New Jersey's
// Bulletin 02-15. All else is a rounded estimate of the Standard Valuation Law's limits and of what insurers file.
// Insurers may value below the limit, so the lowest rates are generous.
const LIFE: readonly Era[] = [
  [-Infinity, 2, 4],
  [1975, 2.5, 5.5],
  [1982, 2.5, 7.25],
  [1987, 2.5, 6.5],
  [1988, 2.5, 6],
  [1994, 2.5, 5.5],
  [1999, 2.5, 5],
  [2006, 2.5, 4.5],
  [2013, 2, 4],
  [2023, 2, 4.5],
];

const ANNUITIES: readonly Era[] = [
  [-Infinity, 2, 4],
  [1975, 3, 7.5],
  [1981, 3.5, 13.25],
  [1986, 3.5, 9.5],
  [1992, 3.5, 7.75],
  [2003, 3, 6.5],
  [2010, 2.5, 5.25],
  [2018, 1, 5.25],
  [2023, 2.5, 6],
];

const LIFE_TABLE = /\b(?:CSO|CET|CSI|CIET|CSG|SS?I|VBT|Japan|American Experience|American Men|Actuaries)\b/;

/** The span of valuation rates, as fractions, for policies on a table that were issued from `first` through `last`. */
export function plausibleRates(table: string, first: number, last: number): { lowest: number; highest: number } {
  const eras = LIFE_TABLE.test(table) ? LIFE : ANNUITIES;
  let lowest = Infinity;
  let highest = -Infinity;
  for (let i = 0; i < eras.length && eras[i][0] <= last; i++) {
    if (i + 1 < eras.length && eras[i + 1][0] <= first) continue;
    lowest = Math.min(lowest, eras[i][1]);
    highest = Math.max(highest, eras[i][2]);
  }
  return { lowest: lowest / 100, highest: highest / 100 };
}
