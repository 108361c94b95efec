import type { ReadOptions } from "../read-options.js";
import { quoted, someOf } from "../reading.js";
import type { RateRules } from "../table/conventions.js";
import { type Cell, isBlank } from "../table/grid.js";
import type { Column } from "../table/header.js";
import { looksNumeric } from "../table/numbers.js";
import type { Table } from "../table/table.js";
import type { TableRow } from "../table/table-row.js";
import { statedRateUnit } from "../table/units.js";
import type { SeriesUnit } from "./series-points.js";

/** Codes of interest rates and spreads that FRED, or the Federal Reserve's curve file, gives in percent. */
const PERCENT_CODES = [
  String.raw`[DW]?GS\d+(?:MO?|YR)?`, // Treasury constant maturities
  String.raw`[DW]?FII\d+|[DW]TB\d+(?:WK|YR|MS)?|TB\d+(?:MS|YR)|T\d+Y(?:\d+[YM]M?|IE|IFR|FF)`,
  String.raw`[DW]?(?:AAA|BAA)(?:10YM?|FF)?|HQMCB\w+?(?:YRP?|MT?)|BAML[CH]\w+(?<!TRIV)`,
  String.raw`FEDFUNDS|DFF|EFFR|SOFR|DFEDTAR[LU]?|[DM]PRIME|MORTGAGE\d+US|ECB(?:DFR|MRRFR|MLFR)`,
  String.raw`IR(?:LTLT|3TIB|STCI)01[A-Z]{3}156N`, // the OECD's long and short rates
  String.raw`THREEFY(?:TP)?\d+|SVEN(?:Y|PY|F|1F)\d+`,
];
/** A transformed download, such as `DGS10_PCH`, is no longer the rate. */
const FRED_RATE = `(?!.*_)(?:${PERCENT_CODES.join("|")})`;
/** The interest rates of the Federal Reserve's release H.15, such as `RIFLGFCY10_N.B`. */
const H15_RATE = String.raw`RI[FM][LS]\w+_N\.[A-Z]{1,2}`;
const PERCENT_CODE = new RegExp(`^(?:${FRED_RATE}|${H15_RATE})$`, "i");

/** US yields of a year and longer, in which a zero can only be a missing value. */
export const NEVER_ZERO = /^(?:[DW]?GS\d+(?:YR)?|[DW]?(?:AAA|BAA)|HQMCB\d+YRP?|SVENY\d+|RIFLGFCY\d+_N\.\w+)$/i;

/** A known code is the same series in any case. */
export const canonicalCode = (name: string) => (PERCENT_CODE.test(name) ? name.toUpperCase() : name);

const word = (words: string) => new RegExp(`(?<![a-z])(?:${words})(?![a-z])`, "i");
const RETURN = word("returns?|ret");
const PRICE = word("prices?|close");
const RATE = word(String.raw`rates?|yields?|spreads?|\w*zins(?:satz)?|rendite`);
const NOT_A_RATE = word("exchange|fx");

/** A yearly return can pass 100%, and a daily one in percent can stay below 1. */
const RETURN_RULES: RateRules = { plausible: [0.005, 1] };

export interface Measure {
  readonly unit: SeriesUnit;
  readonly rules?: RateRules;
}

/** What a column of a series measures, by its header or name. Where nothing says, it is kept as published. */
export function measureOf(label: string, { rateUnit }: ReadOptions, hasPercentSigns = false): Measure {
  if (PERCENT_CODE.test(label)) return { unit: "RATE", rules: { unit: "percent" } };
  if (RETURN.test(label)) return { unit: "RETURN", rules: RETURN_RULES };
  if (PRICE.test(label)) return { unit: "PRICE" };
  const isRate = rateUnit || hasPercentSigns || statedRateUnit(label) || (RATE.test(label) && !NOT_A_RATE.test(label));
  return isRate ? { unit: "RATE", rules: {} } : { unit: "NUMBER" };
}

export function valueOf<Key extends string>(row: TableRow<Key>, column: number, { rules }: Measure): number | null {
  return rules ? row.rate(column, rules) : row.number(column);
}

export function firstCells<Key extends string>(table: Table<Key>, index: number): Cell[] {
  const below = table.grid.head.slice(table.titles.length + 1);
  return below.map(({ cells }) => cells[index]).filter((cell) => !isBlank(cell));
}

/** The columns that the layout does not name, less those of text, such as a source or a remark. */
export function valueColumns<Key extends string>(table: Table<Key>): Column[] {
  return table.others.filter(({ index }) => {
    const cells = firstCells(table, index);
    return cells.length === 0 || cells.some(looksNumeric);
  });
}

/** As `valueColumns`, and says which columns are left out. */
export function takeValueColumns<Key extends string>(table: Table<Key>): Column[] {
  const values = valueColumns(table);
  const texts = table.others.filter((column) => !values.includes(column)).map(({ header }) => quoted(header));
  if (texts.length > 0) table.reading.warn(`These columns hold text and were skipped: ${someOf(texts)}.`);
  return values;
}
