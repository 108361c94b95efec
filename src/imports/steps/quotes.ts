import { groupBy } from "../../math/group.js";
import type { AnnuityQuote } from "../../store/entities/annuity.js";
import { type ImportRun, recordsOf } from "../import-run.js";
import { ListStep } from "./lists.js";

type Quote = Omit<AnnuityQuote, "sheetId" | "ordinal">;

export function storeQuotes(run: ImportRun): Promise<void> {
  const sheets = groupBy(
    recordsOf(run.batch, "quotes"),
    ({ record, file }) => `${run.idOf(record.insurer)}\0${record.date}\0${file}`,
  );
  return new ListStep<"quotes", Quote>(run, {
    kind: "quotes",
    noun: "quote",
    itemKey: (q) =>
      [
        q.product,
        q.sex,
        q.age,
        q.certainYears,
        q.deferralYears,
        q.increase,
        q.secondSex,
        q.secondAge,
        q.survivorShare,
      ].join(),
    label: ({ fact }) => `the quote sheet of ${fact.insurerId} on ${fact.date}`,
  }).store(
    Array.from(sheets.values(), (quotes) => {
      const [{ record: first, file }] = quotes;
      const items = quotes.map(({ record }) => ({
        ...record,
        sourceId: run.sourceIds[file],
        sourceRow: record.row ?? null,
      }));
      return { fact: { insurerId: run.idOf(first.insurer), date: first.date }, items, file };
    }),
  );
}
