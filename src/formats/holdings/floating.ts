import { quoted } from "../reading.js";
import { headerKey } from "../table/header-key.js";
import type { TableRow } from "../table/table-row.js";
import type { Table } from "../table/table.js";

export const FLOATING_COLUMNS = {
  floating: [
    ...["is floating", "floating rate", "floating flag", "floating rate flag", "floating indicator", "floater"],
    ...["is floater", "floats", "frn", "variable rate"],
  ],
  coupon_type: [
    "rate type",
    "interest type",
    "interest rate type",
    "fixed floating",
    "fixed or floating",
    "fixed float",
    "zinsart",
  ],
};

type Key = keyof typeof FLOATING_COLUMNS;

const answers = (yes: string, no: string) =>
  new Map([...yes.split(" ").map((key) => [key, true] as const), ...no.split(" ").map((key) => [key, false] as const)]);

/** A bond that is fixed for now and floats later counts as fixed. */
const RATE_TYPES = answers(
  "floating floatingrate float floater flt fl frn variable variablerate var adjustable adjustablerate arm variabel",
  "fixed fixedrate fix fxd fx fest zero zerocoupon step stepup stepcpn fixtofloat fixedtofloat fixedtofloating",
);
const YES_OR_NO = answers("yes y true t 1 x ja wahr", "no n false f 0 nein falsch");

/** Whether the bond's rate floats; undefined where the list does not say. */
export function readFloating<Other extends string>(
  row: TableRow<Key | Other>,
  table: Table<Key | Other>,
): boolean | undefined {
  if (!row.isBlank("floating")) {
    const cell = row.cell("floating");
    // The key of a number would lose its sign and its decimal mark.
    const key = /\d/.test(String(cell)) ? String(Number(cell)) : headerKey(cell);
    const answer = YES_OR_NO.get(key) ?? RATE_TYPES.get(key);
    return answer ?? row.problem("floating", "is not yes or no, fixed or floating") ?? undefined;
  }
  if (row.isBlank("coupon_type")) return undefined;
  // Vendors have many more types of coupon than these, so another one refuses nothing.
  const type = RATE_TYPES.get(headerKey(row.cell("coupon_type")));
  if (type === undefined) {
    const cell = quoted(row.cell("coupon_type"));
    table.reading.warn(
      `Column ${table.label("coupon_type")}: ${cell} is neither fixed nor floating, and was not read.`,
    );
  }
  return type;
}
