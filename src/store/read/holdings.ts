import type { Database } from "../database.js";

/** A list's bonds in filed order, as `unpackHoldings` reads them. */
export interface PackedList {
  readonly listId: number;
  readonly packed: Uint8Array;
  /** Each bond's description and class on a line of its own, in UTF-8. */
  readonly names: Uint8Array;
}

const COLUMNS = [
  "par",
  "coupon",
  "maturity - DATE '1970-01-01'",
  "book_value",
  "fair_value",
  "duration",
  "floating::integer",
];
const PACKED_ROW = COLUMNS.map((column) => `float8send(coalesce((${column})::float8, 'NaN'))`).join(" || ");
const NAME = "replace(concat_ws(' ', description, asset_class), chr(10), ' ')";

/** Raw, to pack each list into one value that a worker thread unpacks: the thread that answers requests never sees a row. */
export function readPackedHoldings(db: Database, listIds: readonly number[]): Promise<PackedList[]> {
  return db.query(
    `SELECT asked.id AS "listId", packed, names FROM unnest($1::integer[]) AS asked (id), LATERAL (
       SELECT coalesce(string_agg(${PACKED_ROW}, ''), '') AS packed,
              convert_to(coalesce(string_agg(${NAME}, chr(10)), ''), 'UTF8') AS names
       FROM (SELECT * FROM holding WHERE list_id = asked.id ORDER BY ordinal) AS filed) AS bonds`,
    [listIds],
  );
}

/** Columns, with NaN for a blank and maturities as days since 1970-01-01. */
export function unpackHoldings({ packed, names }: PackedList) {
  const view = new DataView(packed.buffer, packed.byteOffset, packed.byteLength);
  const [par, coupon, maturity, bookValue, fairValue, duration, floating] = COLUMNS.map((_, column) => {
    const values = new Float64Array(packed.byteLength / (8 * COLUMNS.length));
    for (let row = 0; row < values.length; row++) values[row] = view.getFloat64(8 * (row * COLUMNS.length + column));
    return values;
  });
  return {
    par,
    coupon,
    maturity,
    bookValue,
    fairValue,
    duration,
    floating,
    names: new TextDecoder().decode(names).split("\n"),
  };
}
