import type { IsoDate } from "./dates.js";

/**
 * @example
 * monthEnd(2024, 2) // "2024-02-29"
 */
export function monthEnd(year: number, month: number): IsoDate {
  return new Date(Date.UTC(year, month, 0)).toISOString().slice(0, 10);
}
