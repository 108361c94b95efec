import type { Cell } from "../table/grid.js";

export const LONGEST_TENOR = 200;

const YEARS = String.raw`(?<years>\d+(?:\.\d+)?) ?(?:y|yrs?|years?|j|jahre?)`;
const MONTHS = String.raw`(?<months>\d+(?:\.\d+)?) ?(?:m|mos?|mt|mths?|months?|monate?)`;
const TENOR = new RegExp(`^(?:${YEARS})? ?(?:${MONTHS})?$`);

/**
 * In years, for a tenor that states its unit; otherwise null.
 * @example
 * statedTenor("1Y6M") // 1.5
 */
export function statedTenor(cell: Cell): number | null {
  const text = String(cell)
    .toLowerCase()
    .replace(",", ".")
    .replace(/(?<=\w)[\s_-]+/g, " ");
  const { years = 0, months = 0 } = TENOR.exec(text)?.groups ?? {};
  return checked(Number(years) + Number(months) / 12);
}

/** As `statedTenor`, but a bare number is years. */
export function tenorInYears(header: string): number | null {
  return /^\d+(?:[.,]\d+)?$/.test(header) ? checked(Number(header.replace(",", "."))) : statedTenor(header);
}

const checked = (years: number) => (years > 0 && years <= LONGEST_TENOR ? years : null);
