/** A calendar date as `YYYY-MM-DD`. It has no time zone, and sorts as text. */
export type IsoDate = string;

/** A series, by ascending date. */
export interface DatedValues {
  readonly dates: readonly IsoDate[];
  readonly values: readonly number[];
}

export const DAY_MS = 86_400_000;
export const DAYS_A_YEAR = 365.25;

/** Days since 1970-01-01. */
export function dayNumber(date: IsoDate): number {
  return Date.parse(date) / DAY_MS;
}

export function dateOfDay(day: number): IsoDate {
  return new Date(day * DAY_MS).toISOString().slice(0, 10);
}

export function isIsoDate(text: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(dayNumber(text)) && dateOfDay(dayNumber(text)) === text;
}

export function yearOf(date: IsoDate): number {
  return Number(date.slice(0, 4));
}

export function yearEnd(year: number): IsoDate {
  return `${String(year).padStart(4, "0")}-12-31`;
}

/**
 * @example
 * monthEnd(2024, 2) // "2024-02-29"
 */
export function monthEnd(year: number, month: number): IsoDate {
  return new Date(Date.UTC(year, month, 0)).toISOString().slice(0, 10);
}
