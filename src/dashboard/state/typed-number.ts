// Numbers as people type them: "4,5", "4.5%", "100bp", "−100", "80,000".

/** Stands for a text that cannot be used, and says what to write. No request that holds one is sent. */
export class Unreadable {
  constructor(readonly advice: string) {}
}

export const SCALES = { Bp: { per: 10_000, symbol: "bp" }, Percent: { per: 100, symbol: "%" } };

/** What a field accepts. The bounds are in the API's unit, so those of a scaled field are fractions. */
export interface NumberFormat {
  readonly scale?: keyof typeof SCALES;
  /** A field in `years` may be typed with that word, and a `factor` as a percentage. */
  readonly unit?: string;
  readonly whole?: boolean;
  readonly lowest?: number;
  readonly highest?: number;
}

/** Without the noise that scaling leaves in the last digits. */
const tidy = (value: number) => Number(value.toPrecision(15));

const perUnit = ({ scale }: NumberFormat) => (scale ? SCALES[scale].per : 1);

export const inFieldUnit = (value: number, format: NumberFormat) => tidy(value * perUnit(format));
export const inApiUnit = (value: number, format: NumberFormat) => tidy(value / perUnit(format));

/** A number in the field's unit, with that unit. */
function written(value: number, { scale, unit }: NumberFormat): string {
  const digits = value.toLocaleString("en-US", { maximumFractionDigits: 12, useGrouping: Math.abs(value) >= 1e4 });
  const suffix = scale ? { Bp: " bp", Percent: "%" }[scale] : unit === "years" ? " years" : "";
  return digits.replace("-", "−") + suffix;
}

function advise(fault: string, format: NumberFormat): Unreadable {
  const { lowest, highest, whole } = format;
  const [from, to] = [lowest, highest].map((end) => end !== undefined && written(inFieldUnit(end, format), format));
  const range = from && to ? ` from ${from} to ${to}` : from ? ` from ${from} up` : to ? ` up to ${to}` : "";
  return new Unreadable(`${fault} Write a ${whole ? "whole " : ""}number${range}.`);
}

/** A number in the field's unit, if the field accepts it. */
export function checkNumber(value: number, format: NumberFormat): number | Unreadable {
  const { lowest = -Infinity, highest = Infinity } = format;
  const given = inApiUnit(value, format);
  if (!Number.isFinite(value) || given < lowest || given > highest)
    return advise(`${written(value, format)} is out of range.`, format);
  return format.whole && !Number.isInteger(value) ? advise(`${written(value, format)} is not whole.`, format) : value;
}

/** Every number that the digits can mean: "1,250" has two. */
function meanings(digits: string, whole?: boolean): number[] {
  const [, units, , mark, decimals = "0"] =
    /^([1-9]\d{0,2}([,. '’])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d*))?$/.exec(digits) ?? [];
  const grouped = units ? [Number(`${units.replace(/\D/g, "")}.${decimals}`)] : [];
  if (mark || !/^(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/.test(digits)) return grouped;
  const decimal = Number(digits.replace(",", "."));
  // A point is the pages' own decimal mark, and a comma in a count is their own grouping.
  if (digits.includes(".") && !whole) return [decimal];
  return digits.includes(",") && whole && units ? grouped : [decimal, ...grouped];
}

/** What a number typed with this unit is multiplied by to be in the field's. Undefined if the unit does not fit. */
function conversion(suffix: string, format: NumberFormat): number | undefined {
  if (!suffix) return 1;
  if (/^(%|pct|pp|per ?cent)$/.test(suffix) && (format.scale || format.unit === "factor")) return perUnit(format) / 100;
  if (/^(bps?|basis points?)$/.test(suffix) && format.scale) return perUnit(format) / 10_000;
  if (/^(y|yrs?|years?)$/.test(suffix) && format.unit === "years") return 1;
  if (/^[x×]$/.test(suffix) && format.unit === "factor") return 1;
  return undefined;
}

/** Whether a number with no unit is so small that it may be a fraction, such as 0.045 for 4.5%. */
function mayBeFraction(value: number, { scale, highest = 0 }: NumberFormat): boolean {
  const isRate = scale === "Percent" && highest < 0.9;
  return scale !== undefined && value !== 0 && Math.abs(value) < (isRate ? 0.1 : 1);
}

/**
 * The number in the field's unit.
 * @example
 * readNumber("1,5 %", { scale: "Bp" }) // 150
 */
export function readNumber(text: string, format: NumberFormat = {}): number | Unreadable {
  const clean = text
    .normalize("NFKC")
    .replace(/[−‐-—]/g, "-")
    .replace(/\s+/g, " ")
    .trim()
    .toLowerCase();
  const [, sign, digits = "", suffix = ""] = /^([-+]?) ?([\d.,'’ ]*[\d.,](?:e[-+]?\d+)?) ?(\D*)$/.exec(clean) ?? [];
  const factor = conversion(suffix, format);
  const values = factor ? meanings(digits, format.whole).map((value) => tidy(value * factor)) : [];
  if (values.length === 0) return advise(`“${text.trim()}” cannot be read.`, format);

  const checked = values.map((value) => checkNumber(sign === "-" ? 0 - value : value, format));
  const possible = checked.filter((value) => typeof value === "number");
  if (possible.length === 0) return checked[0];
  if (!suffix && mayBeFraction(possible[0], format)) {
    const scaled = checkNumber(inFieldUnit(possible[0], format), format);
    if (typeof scaled === "number") possible.push(scaled);
  }
  if (possible.length === 1) return possible[0];
  const choices = possible.map((value) => written(value, format).replaceAll(",", ""));
  return new Unreadable(`“${text.trim()}” can mean two things. Write ${choices.join(" or ")}.`);
}

/** For a form that is read when it is sent. */
export function readOrThrow<Value>(reading: Value | Unreadable): Value {
  if (reading instanceof Unreadable) throw new Error(reading.advice);
  return reading;
}
