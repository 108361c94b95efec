import type { Assumption, AssumptionTable, Given } from "../../methods/assumption.js";
import { ASSUMPTIONS } from "../../methods/liabilities/assumption-table.js";

/** Text as the reader wrote it, which only the server checks. */
export type AddressText = string & { readonly unchecked: true };

/**
 * A numeric parameter, divided by `per`. Text that is no number is passed on for the server to refuse: as NaN it would
 * travel as null, and the default would silently stand in.
 */
export function numberIn(address: URLSearchParams, key: string, per = 1): number | AddressText | undefined {
  const text = address.get(key)?.trim();
  if (!text) return undefined;
  return Number.isFinite(Number(text)) ? Number(text) / per : (text as AddressText);
}

export const textIn = (address: URLSearchParams, key: string) =>
  (address.get(key) || undefined) as AddressText | undefined;

export const SCALES = { Bp: { per: 10_000, symbol: "bp" }, Percent: { per: 100, symbol: "%" } };

export const addressKey = (name: string, { control }: Assumption) => name + (control?.scale ?? "");

/** The parameters that follow the reader from page to page. */
export const ASSUMPTION_KEYS = [...Object.entries(ASSUMPTIONS).map(([name, row]) => addressKey(name, row)), "revision"];

function valueIn(address: URLSearchParams, key: string, { kind = "number", default: fallback, control }: Assumption) {
  if (kind === "boolean") return address.get(key) === `${!fallback}` ? !fallback : undefined;
  if (kind === "number" || kind === "year") return numberIn(address, key, control?.scale && SCALES[control.scale].per);
  return textIn(address, key);
}

/** What the address sets of a table. The server refuses a value of the wrong kind. */
export function givenIn<Table extends AssumptionTable>(address: URLSearchParams, table: Table): Given<Table> {
  const entries = Object.entries(table).map(([name, row]) => [name, valueIn(address, addressKey(name, row), row)]);
  return Object.fromEntries(entries) as Given<Table>;
}

/** As the API's `Assumptions`. */
export const assumptionsIn = (address: URLSearchParams) => givenIn(address, ASSUMPTIONS);
