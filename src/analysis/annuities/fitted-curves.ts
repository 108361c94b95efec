import { yearOf } from "../../math/dates.js";
import { groupBy } from "../../math/group.js";
import type { Mortality } from "../../methods/mortality/mortality.js";
import { threads } from "../../runtime/threads.js";
import { readPackedQuotes } from "../../store/read/quotes.js";
import { selectFacts } from "../../store/read/select.js";
import { curvesOn } from "../curves/curve-history.js";
import { storedCurves } from "../curves/stored-curves.js";
import { cached, type Snapshot } from "../snapshot.js";
import { ANNUITY_METHOD_VERSION, type AnnuityCurve, type DateRange, FITTED, within } from "./annuity-curve.js";
import { fitSheetsTask, moneysWorthTask } from "./tasks.js";

/** Every insurer's sheet of quotes on each date, by year and then by date. */
export const loadQuoteSheets = cached({ method: "quote-sheets", reads: ["quotes"] }, async (snapshot) => {
  const rows = await selectFacts(snapshot.db, "quotes", snapshot.revision, {
    columns: ["id", "insurerId", "date", "validFrom", "sourceId"],
    order: ["date", "id"],
  });
  // With its id, the token of the revision that wrote a sheet names that sheet in any store.
  const sheets = rows.map(({ validFrom, ...sheet }) => ({ ...sheet, token: snapshot.tokenOf(validFrom) }));
  return groupBy(sheets, ({ date }) => yearOf(date));
});

/** A sheet never changes, so a year's fits are kept under its own sheets, and outlast new quotes for other years. */
const fitSheets = cached(
  { method: "annuity-fits", reads: [], version: ANNUITY_METHOD_VERSION },
  async ({ db }, year: number, sheets: readonly { id: number; token: string }[], mortality: Mortality) => {
    const packed = await readPackedQuotes(
      db,
      sheets.map(({ id }) => id),
    );
    return threads.run(fitSheetsTask, { packed, year, mortality });
  },
);

/** The curve of each insurer and date that has quotes, by date. */
export async function fittedCurves(
  snapshot: Snapshot,
  mortality: Mortality,
  range: DateRange,
): Promise<AnnuityCurve[]> {
  const years = [...(await loadQuoteSheets(snapshot))].filter(([, sheets]) =>
    sheets.some(({ date }) => within(range, date)),
  );
  const curves = years.map(async ([year, sheets]) => {
    const fits = await fitSheets(snapshot, year, sheets, mortality);
    return sheets.map(({ id, insurerId, date, sourceId }, i): AnnuityCurve => {
      const { quotes, ...fit } = fits[i];
      return { name: FITTED, date, insurerId, sourceId, ...fit, mortality, sheet: { id, quotes } };
    });
  });
  return (await Promise.all(curves)).flat().filter(({ date }) => within(range, date));
}

/** For each sheet of a year, by its id: each quote's value on a stored curve over its premium. */
export const fitMoneysWorth = cached(
  { method: "moneys-worth", reads: ["quotes", "curves"] },
  async (snapshot, year: number, mortality: Mortality, curveName: string) => {
    const sheets = (await loadQuoteSheets(snapshot)).get(year) ?? [];
    const curves = await curvesOn(
      await storedCurves(snapshot, curveName),
      sheets.map(({ date }) => date),
    );
    const packed = await readPackedQuotes(
      snapshot.db,
      sheets.map(({ id }) => id),
    );
    const worth = await threads.run(moneysWorthTask, { packed, year, mortality, curves });
    return new Map(sheets.map(({ id }, i) => [id, worth[i]]));
  },
);
