import type { Assumption, AssumptionTable, Given } from "../../methods/assumption.js";
import { ASSUMPTIONS } from "../../methods/liabilities/assumption-table.js";
import { words } from "../format.js";
import { readDate } from "./typed-date.js";
import { checkNumber, inApiUnit, type NumberFormat, readNumber, Unreadable } from "./typed-number.js";

/** Text as the reader wrote it, which only the server checks. */
export type AddressText = string & { readonly unchecked: true };

/**
 * A number that is chosen and not typed. Text that is no number is passed on for the server to refuse: as NaN it would
 * travel as null, and the default would silently stand in.
 */
export function numberIn(address: URLSearchParams, key: string): number | AddressText | undefined {
  const text = address.get(key)?.trim();
  if (!text) return undefined;
  return Number.isFinite(Number(text)) ? Number(text) : (text as AddressText);
}

export const textIn = (address: URLSearchParams, key: string) =>
  (address.get(key) || undefined) as AddressText | undefined;

/** A number kept in the address under `name`, in the unit in which it is typed. */
export interface NumberField extends NumberFormat {
  readonly name: string;
  readonly label: string;
  /** What holds while the field is empty: a number in the API's unit, or words. */
  readonly default?: number | string;
}

/** In the API's unit. A link may have been typed too, so it is read as the field would read it. */
export function fieldIn(address: URLSearchParams, field: NumberField): number | Unreadable | undefined {
  const text = address.get(field.name)?.trim();
  if (!text) return undefined;
  const value = `${Number(text)}` === text ? checkNumber(Number(text), field) : readNumber(text, field);
  return value instanceof Unreadable ? value : inApiUnit(value, field);
}

export function dateIn(address: URLSearchParams, key: string): string | Unreadable | undefined {
  const text = address.get(key)?.trim();
  return text ? readDate(text) : undefined;
}

export const addressKey = (name: string, { control }: Assumption) => name + (control?.scale ?? "");

/** The parameters that follow the reader from page to page. */
export const ASSUMPTION_KEYS = [...Object.entries(ASSUMPTIONS).map(([name, row]) => addressKey(name, row)), "revision"];

export const YEAR_FORMAT = { whole: true, lowest: 1800, highest: 2200 };

export function assumptionField(name: string, row: Assumption): NumberField {
  const { control = {}, unit, lowest, highest } = row;
  return {
    name: addressKey(name, row),
    label: control.label ?? words(name),
    default: typeof row.default === "number" ? row.default : "none",
    scale: control.scale,
    ...(row.kind === "year" ? YEAR_FORMAT : { unit, lowest, highest }),
  };
}

function valueIn(address: URLSearchParams, name: string, row: Assumption) {
  const { kind = "number", default: fallback } = row;
  const key = addressKey(name, row);
  if (kind === "boolean") return address.get(key) === `${!fallback}` ? !fallback : undefined;
  if (kind === "number" || kind === "year") return fieldIn(address, assumptionField(name, row));
  return kind === "date" ? dateIn(address, key) : textIn(address, key);
}

/** What the address sets of a table. A value that cannot be read is an `Unreadable`, which holds back any request. */
export function givenIn<Table extends AssumptionTable>(address: URLSearchParams, table: Table): Given<Table> {
  const entries = Object.entries(table).map(([name, row]) => [name, valueIn(address, name, row)]);
  return Object.fromEntries(entries) as Given<Table>;
}

/** As the API's `Assumptions`. */
export const assumptionsIn = (address: URLSearchParams) => givenIn(address, ASSUMPTIONS);
