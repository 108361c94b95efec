import type { Cell } from "./grid.js";

export type DecimalMark = "point" | "comma";

/** A written number under each decimal mark: NaN where that mark cannot read it. A percentage is not yet divided. */
export interface Spelling {
  readonly point: number;
  readonly comma: number;
  readonly percent: boolean;
}

const CURRENCY = String.raw`(?:US\$|[$€£]|USD|EUR|GBP|CHF)`;
const DECORATED = new RegExp(
  String.raw`^(?<before>(?:[-+(]|${CURRENCY}|\s){0,12})(?<digits>[.,]?\d(?:[\d.,'’ ]*[\d.,])?)(?<exponent>e[-+]?\d{1,3})?` +
    String.raw`(?<after>(?:[-)%]|${CURRENCY}|\s){0,12})$`,
  "i",
);
// Groups are of three digits; Indian ones, of two before the last.
const WITH_POINT = /^(?:\d*|[1-9]\d{0,2}(?:[,'’ ]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?$/;
const WITH_COMMA = /^(?:\d*|[1-9]\d{0,2}(?:[.'’ ]\d{3})+)(?:,\d+)?$/;
const PLAIN = /^-?\d{1,20}(?:\.\d{1,20})?$/;
const SIGNS = new Map([
  ["", 1],
  ["+#", 1],
  ["-#", -1],
  ["#-", -1],
  ["(#)", -1],
]);

/** Reads `1,234.50`, `1.234,50`, `$ 12`, `(500)`, `500-`, `4.5%` and `3.47e8`. Undefined if the text is no number. */
export function spell(text: string): Spelling | undefined {
  if (text.length > 60) return undefined;
  // Most numbers are bare digits with a point.
  if (PLAIN.test(text) && text.includes(".")) {
    const comma = /^-?[1-9]\d{0,2}\.\d{3}$/.test(text) ? Number(text.replace(".", "")) : NaN;
    return { point: Number(text) || 0, comma, percent: false };
  }
  const parts = DECORATED.exec(plainCharacters(text))?.groups;
  if (!parts) return undefined;
  const { before, digits, exponent = "", after } = parts;
  const marks = `${before}#${after}`.replace(/[^-+()#]/g, "");
  const sign = SIGNS.get(marks === "#" ? "" : marks);
  if (sign === undefined) return undefined;
  const value = (plain: string) => {
    const size = Number(plain + exponent);
    return Number.isFinite(size) ? sign * size || 0 : NaN;
  };
  const point = WITH_POINT.test(digits) ? value(digits.replace(/[^\d.]/g, "")) : NaN;
  const comma = WITH_COMMA.test(digits) ? value(digits.replace(/[^\d,]/g, "").replace(",", ".")) : NaN;
  return Number.isNaN(point) && Number.isNaN(comma) ? undefined : { point, comma, percent: after.includes("%") };
}

/** Full-width forms only: normalising the whole text would turn a footnote mark into a digit. */
function plainCharacters(text: string): string {
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[−–]/g, "-")
    .replace(/\s/g, " ");
}

export function looksNumeric(cell: Cell): boolean {
  return typeof cell === "number" || PLAIN.test(cell) || spell(cell) !== undefined;
}

/** The decimal mark, if only one can read the number. */
export function markOf({ point, comma }: Spelling): DecimalMark | undefined {
  if (Number.isNaN(comma)) return "point";
  return Number.isNaN(point) ? "comma" : undefined;
}

/** A cell's number where the layout fixes the decimal mark; null if it holds none. */
export function parseNumber(cell: Cell | undefined, mark: DecimalMark = "point"): number | null {
  if (typeof cell !== "string") return cell ?? null;
  const spelling = spell(cell);
  if (!spelling || Number.isNaN(spelling[mark])) return null;
  return spelling.percent ? shiftDecimal(spelling[mark], -2) : spelling[mark];
}

/** Times a power of ten, as if the point were moved in the written number: 4.35 by −2 is exactly the literal 0.0435. */
export function shiftDecimal(value: number, places: number): number {
  const written = String(value);
  if (!written.includes("e")) return Number(`${written}e${places}`);
  const [digits, exponent] = written.split("e");
  return Number(`${digits}e${Number(exponent) + places}`);
}

/** A product without binary noise: 1.005 × 1000 is 1005. */
export function scaled(value: number, factor: number): number {
  if (factor === 1) return value;
  const places = Math.log10(factor);
  return Number.isInteger(places) ? shiftDecimal(value, places) : Number((value * factor).toPrecision(15));
}
