import { grouped } from "../../math/format.js";
import { ascending, quantile } from "../../math/quantile.js";
import { type AnnuityTerms, faultsOf } from "../../methods/annuities/terms.js";
import { Refusal } from "../../runtime/refusal.js";
import type { TableLayout } from "../layout.js";
import { quoted, type Reading, someOf } from "../reading.js";
import type { QuoteRecord } from "../records.js";
import { type Grid, rowText } from "../table/grid.js";
import { headerKey } from "../table/header-key.js";
import type { Column } from "../table/header.js";
import { insurerKey } from "../table/insurers.js";
import { findTable, type Table } from "../table/table.js";
import { mentionsProduct } from "./product-heading.js";
import { productUnder, SHOPPERS_COLUMNS, withProductHeader } from "./shoppers-header.js";
import { dateOfRow, dateOfTable, requireMonthly, statedPremium } from "./stated.js";

type Guide = Table<keyof typeof SHOPPERS_COLUMNS>;

interface ProductColumn extends Column {
  readonly terms: AnnuityTerms;
}

/** A quote whose premium may have to wait until every income has been seen. */
type Entry = Omit<QuoteRecord, "premium"> & { readonly premium: number | undefined };

const SUMMARY_ROW =
  /^(?:(?:industry|market|overall|survey|top \d+) )?(?:averages?|avg\.?|mean|median|high(?:est)?|low(?:est)?|best|worst|max(?:imum)?|min(?:imum)?)(?: (?:quote|income|payout|rate))?:?$/i;

/** Monthly incomes of one guide lie well within 0.2% to 2% of the premium, so the usual two cannot be confused. */
const USUAL_PREMIUMS = [1_000, 100_000];
const isUsualIncome = (income: number, premium: number) => income >= 0.002 * premium && income <= 0.02 * premium;

/** An insurer to a row and a product to a column, with the monthly income for a stated premium in each cell. */
export const shoppersGuideLayout: TableLayout = {
  name: "Annuity shoppers' guide",
  kind: "quotes",
  readTable(source, reading) {
    const grid = withProductHeader(source);
    const accept = (others: readonly Column[]) => others.some(({ header }) => productUnder(header));
    const table =
      grid &&
      findTable(grid, reading, {
        columns: SHOPPERS_COLUMNS,
        required: [["insurer_id", "insurer_name", "date"]],
        accept,
      });
    if (!grid || !table) return undefined;
    const notes = [...table.titles, ...notesIn(grid)];
    requireMonthly([...table.titles, ...table.headers]);
    const entries = readEntries(table, notes);
    const unpriced = entries.filter(({ premium }) => premium === undefined);
    const premium = unpriced.length > 0 ? premiumOfTable(unpriced, notes, reading) : 0;
    return { quotes: entries.map((entry) => ({ ...entry, premium: entry.premium ?? premium })) };
  },
};

function notesIn(grid: Grid): string[] {
  const notes: string[] = [];
  for (const row of grid.rows()) if (row.cells.filter((cell) => cell !== "").length === 1) notes.push(rowText(row));
  return notes;
}

function productColumns({ others, reading, grid, titles }: Guide): ProductColumn[] {
  const passedOver = others.filter(({ header }) => !productUnder(header) && !mentionsProduct(header));
  if (passedOver.length > 0)
    reading.warn(`These columns were skipped: ${someOf(passedOver.map(({ header }) => quoted(header)))}.`);
  // In one order however the columns are arranged, so that a rearranged guide gives the same records.
  const sorted = others.toSorted((a, b) => (headerKey(a.header) < headerKey(b.header) ? -1 : 1));
  return sorted.flatMap((column) => {
    if (passedOver.includes(column)) return [];
    const place = `Row ${grid.head[titles.length].number}, column ${quoted(column.header)}`;
    const terms = productUnder(column.header);
    if (!terms) {
      reading.problem(
        `${place}: lifepanel cannot value this product. Remove the column, or give it a header like "Male 65 Life Only", "Female 70 10 Yr Certain" or "Joint Male 65 Female 62 50%".`,
      );
      return [];
    }
    for (const { field, cause } of faultsOf({ ...terms, premium: 1, monthlyIncome: 1 }))
      reading.problem(`${place}: ${field} ${cause}.`);
    if (terms.product === "LIFE" && /period.certain/i.test(column.header) && !/life/i.test(column.header)) {
      reading.warn(`${place} was read as paying for life. If payments end with the period, head it "certain only".`);
    }
    return [{ ...column, terms }];
  });
}

function readEntries(table: Guide, notes: readonly string[]): Entry[] {
  const { grid, reading } = table;
  const columns = productColumns(table).map((column) => ({
    ...column,
    premium: reading.options.premium ?? statedPremium(column.header),
  }));
  const tableDate = table.has("date") ? null : dateOfTable(grid, notes, reading);
  const firstRows = new Map<string, number>();
  const entries: Entry[] = [];
  for (const row of table.rows()) {
    const label = row.text("insurer_name") ?? row.text("insurer_id") ?? "";
    if (SUMMARY_ROW.test(label)) {
      reading.warn(`Row ${row.row} (${quoted(label)}) is not an insurer, and was skipped.`);
      continue;
    }
    const insurer = row.insurer();
    const date = tableDate ?? dateOfRow(row);
    if (!insurer || !date) continue;
    const key = `${date} ${insurerKey(insurer)}`;
    const first = firstRows.get(key);
    if (first)
      reading.problem(
        `Rows ${first} and ${row.row} are both for ${quoted(label)} on ${date}. Keep one row for each insurer and date.`,
      );
    firstRows.set(key, row.row);
    for (const { index, terms, premium } of columns) {
      const monthlyIncome = row.number(index);
      if (monthlyIncome === null) continue;
      if (monthlyIncome > 0) entries.push({ row: row.row, insurer, date, ...terms, premium, monthlyIncome });
      else row.problem(index, "must be above zero; write N/A where there is no quote");
    }
  }
  return entries;
}

function premiumOfTable(entries: readonly Entry[], notes: readonly string[], reading: Reading): number {
  const stated = [...new Set(notes.flatMap((note) => statedPremium(note) ?? []))];
  if (stated.length === 1) return stated[0];
  if (stated.length > 1)
    throw new Refusal(`The text names premiums of ${stated.map(grouped).join(" and ")}. Pass --premium.`);
  const median = quantile(ascending(entries.map(({ monthlyIncome }) => monthlyIncome)), 0.5);
  const premium = USUAL_PREMIUMS.find((usual) => isUsualIncome(median, usual));
  if (!premium)
    throw new Refusal(
      `The file does not say what premium buys a monthly income of about ${grouped(median)}. Pass --premium.`,
    );
  reading.warn(
    `No premium is stated. Incomes of about ${grouped(median)} were taken to be for ${grouped(premium)}; --premium overrides this.`,
  );
  return premium;
}
