import type { Source } from "./client/fragments.js";

/** How numbers of one kind are written. */
export interface Unit {
  /** For a chart's subtitle. */
  readonly label: string;
  /** Of the raw numbers in a download. */
  readonly raw: string;
  readonly format: (value: number) => string;
  readonly tick: (value: number) => string;
}

function writer(options: Intl.NumberFormatOptions, suffix = "") {
  const format = new Intl.NumberFormat("en-US", { signDisplay: "negative", ...options });
  return (value: number) => format.format(value).replace("-", "−") + suffix;
}

const decimals = (digits: number) => ({ minimumFractionDigits: digits, maximumFractionDigits: digits });
const compact = writer({ notation: "compact", maximumSignificantDigits: 4 });
const precise = writer({ maximumSignificantDigits: 4 });
const unit = (label: string, format: Unit["format"], tick = compact, raw = label) => ({ label, raw, format, tick });

export const whole = writer({ maximumFractionDigits: 0 });
export const YEAR = unit("year", String, String);
export const COUNT = unit("count", whole);
export const YEARS = unit("years", writer(decimals(2), " years"));
export const NUMBER = unit("number", (value) => (Math.abs(value) < 1e4 ? precise(value) : compact(value)));
export const PERCENT = unit(
  "percent",
  writer({ style: "percent", ...decimals(2) }),
  writer({ style: "percent", maximumSignificantDigits: 4 }),
  "fraction",
);

const DAY_MS = 86_400_000;
const shortDate = new Intl.DateTimeFormat("en-GB", {
  day: "numeric",
  month: "short",
  year: "2-digit",
  timeZone: "UTC",
});

export const dayNumber = (date: string) => Date.parse(date) / DAY_MS;
/** For an axis of `dayNumber`s. */
export const DAY = unit(
  "date",
  (day) => new Date(day * DAY_MS).toISOString().slice(0, 10),
  (day) => shortDate.format(day * DAY_MS),
);

export function money(currency: string): Unit {
  const style = { style: "currency", currency, notation: "compact" } as const;
  const significant = { minimumSignificantDigits: 3, maximumSignificantDigits: 3 };
  const [small, large] = [writer({ ...style, maximumFractionDigits: 0 }), writer({ ...style, ...significant })];
  return unit(
    currency,
    (value) => (Math.abs(value) < 1000 ? small : large)(value),
    writer({ ...style, maximumSignificantDigits: 3 }),
  );
}

/** From a unit as the API names it. */
export function unitNamed(name: string | null, currency: string): Unit {
  if (name === "money") return money(currency);
  if (name === "years") return YEARS;
  if (name === "fraction") return PERCENT;
  if (name === "ratio") return unit("ratio", writer(decimals(3)));
  return unit(name ?? "units as imported", NUMBER.format);
}

export const counted = (count: number, noun: string) => `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;

/** A difference. That of two percentages is in points. */
export const signed = (value: number, { format }: Unit) =>
  `${value > 0 ? "+" : ""}${format(value).replace("%", " points")}`;

export const describeRange = ({ low, high }: { low: number; high: number }, { format }: Unit) =>
  `${format(low).replace(" years", "")} to ${format(high)} over decay models`;

/** `IMMEDIATE_ANNUITY` and `immediateAnnuity` are both "Immediate annuity". */
export function words(name: string): string {
  const spaced = name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[a-z])(?=\d)/g, " ").replaceAll("_", " ");
  return spaced.charAt(0).toUpperCase() + spaced.slice(1).toLowerCase();
}

export const describeSource = ({ file, page, row }: Source) =>
  [file, page !== null && `page ${page}`, row !== null && `row ${row}`].filter(Boolean).join(", ");

/** Runs of years as ranges: "2001–2003, 2007". */
export function spans(years: readonly number[]): string {
  const runs: number[][] = [];
  for (const year of [...new Set(years)].sort((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run?.[1] === year - 1) run[1] = year;
    else runs.push([year, year]);
  }
  return runs.map(([first, last]) => (first === last ? first : `${first}–${last}`)).join(", ");
}
