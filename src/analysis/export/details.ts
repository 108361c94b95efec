import { groupBy } from "../../math/group.js";
import { SourceFile } from "../../store/entities/revision.js";
import { select } from "../../store/read/select.js";
import type { Exclusion } from "../estimates/cohort.js";
import type { Place } from "../facts/sources.js";
import type { Snapshot } from "../snapshot.js";
import { column, type ColumnOf } from "./table.js";

/** What a row rests on, and what its reader should know. */
export interface Details {
  readonly warnings: readonly string[];
  readonly places: readonly Place[];
}

export const NO_DETAILS: Details = { warnings: [], places: [] };

export function mergeDetails(all: readonly Details[]): Details {
  return { warnings: all.flatMap(({ warnings }) => warnings), places: all.flatMap(({ places }) => places) };
}

export function warningsColumn<Row>(warningsOf: (row: Row) => readonly string[]): ColumnOf<Row> {
  return column("warnings", "text", (row) => [...new Set(warningsOf(row))].join(" ") || null);
}

/** As `NO_FILING: 90001, 90002; MISSING_INPUT: 90003`. */
export function excludedColumn<Row>(name: string, excludedOf: (row: Row) => readonly Exclusion[]): ColumnOf<Row> {
  return column(name, "text", (row) => {
    const byReason = groupBy(excludedOf(row), ({ unavailable }) => unavailable.reason);
    const lists = Array.from(
      byReason,
      ([reason, own]) => `${reason}: ${own.map(({ insurerId }) => insurerId).join(", ")}`,
    );
    return lists.join("; ") || null;
  });
}

/** Several files are separated by semicolons, and so are their pages and their rows, in the same order. */
export async function detailColumns<Row>({ db }: Snapshot, detailsOf: (row: Row) => Details): Promise<ColumnOf<Row>[]> {
  const files = await select(db, SourceFile, { columns: ["id", "name"] });
  const names = new Map(files.map(({ id, name }) => [id, name]));
  const byFile = (row: Row) => groupBy(detailsOf(row).places, ({ sourceId }) => sourceId);
  const numbers = (part: "sourcePage" | "sourceRow") => (row: Row) => {
    const lists = Array.from(byFile(row).values(), (places) =>
      [...new Set(places.flatMap((place) => place[part] ?? []))].sort((a, b) => a - b).join(", "),
    );
    return lists.some((list) => list !== "") ? lists.join("; ") : null;
  };
  return [
    warningsColumn((row) => detailsOf(row).warnings),
    column("source_file", "text", (row) => Array.from(byFile(row).keys(), (id) => names.get(id)).join("; ") || null),
    column("source_page", "text", numbers("sourcePage")),
    column("source_row", "text", numbers("sourceRow")),
  ];
}
