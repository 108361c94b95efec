import type { Database } from "../database.js";
import type { AnnuityQuote } from "../entities/annuity.js";

type Terms = Omit<AnnuityQuote, "sheetId" | "ordinal" | "sourceId" | "sourceRow">;

type PackedQuote = [
  product: Terms["product"],
  sex: Terms["sex"],
  age: number | null,
  certainYears: number,
  deferralYears: number,
  increase: number,
  secondSex: Terms["sex"],
  secondAge: number | null,
  survivorShare: number | null,
  premium: number,
  monthlyIncome: number,
];

/** Raw, to pack the quotes of some sheets as JSON text that goes to a worker thread unparsed. */
export async function readPackedQuotes(db: Database, sheetIds: readonly number[]): Promise<string> {
  const [{ packed }] = await db.query<{ packed: string }>(
    `SELECT coalesce(json_agg(quotes ORDER BY place), '[]')::text AS packed
     FROM unnest($1::integer[]) WITH ORDINALITY AS asked (id, place), LATERAL (
       SELECT json_agg(json_build_array(product, sex, age, certain_years, deferral_years, increase,
                                        second_sex, second_age, survivor_share, premium, monthly_income)
                       ORDER BY ordinal) AS quotes
       FROM annuity_quote WHERE sheet_id = asked.id) AS own`,
    [sheetIds],
  );
  return packed;
}

/** For each sheet in the order asked for, its quotes in filed order. */
export function unpackQuotes(packed: string): Terms[][] {
  return (JSON.parse(packed) as PackedQuote[][]).map((sheet) =>
    sheet.map((row) => ({
      product: row[0],
      sex: row[1],
      age: row[2],
      certainYears: row[3],
      deferralYears: row[4],
      increase: row[5],
      secondSex: row[6],
      secondAge: row[7],
      survivorShare: row[8],
      premium: row[9],
      monthlyIncome: row[10],
    })),
  );
}
