// A line number has seven digits: two for the section, five for the line within it. 100001 is line 0100001.

export const LIFE_SECTION = 1;
export const ANNUITY_SECTION = 2;
export const LAST_SECTION = 7;

export const GROSS_TOTAL = 99997;
export const CEDED_TOTAL = 99998;
export const NET_TOTAL = 99999;
/** The whole filing's net total. */
export const GRAND_TOTAL_LINE = 9999999;

export interface Amount {
  readonly line: number;
  /** Null where the cell is blank. */
  readonly reserve: number | null;
}

export function sectionOf(line: number): number {
  return Math.floor(line / 100_000);
}

export function totalLine(section: number, total: number): number {
  return section * 100_000 + total;
}

export function isTotal(line: number): boolean {
  return line % 100_000 >= GROSS_TOTAL;
}

export function formatLine(line: number): string {
  return String(line).padStart(7, "0");
}
