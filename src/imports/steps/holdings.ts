import type { Holding } from "../../store/entities/holding.js";
import { type ImportRun, recordsOf } from "../import-run.js";
import { ListStep } from "./lists.js";

export function storeHoldings(run: ImportRun): Promise<void> {
  return new ListStep<"holdings", Omit<Holding, "listId" | "ordinal">>(run, {
    kind: "holdings",
    noun: "holding",
    itemKey: ({ cusip, description, coupon, maturity }) => cusip ?? [description, coupon, maturity].join(),
    label: ({ fact }) => `the bond list of ${fact.insurerId} for ${fact.year}`,
  }).store(
    recordsOf(run.batch, "holdingLists").map(({ record, file }) => ({
      fact: { insurerId: run.idOf(record.insurer), year: record.year },
      items: record.holdings.map((bond) => ({
        floating: null,
        assetClass: null,
        ...bond,
        sourceId: run.sourceIds[file],
        sourceRow: bond.row ?? null,
      })),
      file,
    })),
  );
}
