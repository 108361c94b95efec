import { Refusal } from "../runtime/refusal.js";
import type { OnProgress } from "../runtime/task.js";
import type { Document, Layout } from "./layout.js";
import { LAYOUTS } from "./layouts.js";
import { checkNameLengths } from "./long-names.js";
import type { ReadOptions } from "./read-options.js";
import { type Miss, quoted, Reading, someOf } from "./reading.js";
import type { ReadFile, Records } from "./records.js";
import { isMarkedSimulated } from "./simulated-mark.js";
import { type Grid, rowText } from "./table/grid.js";

/** What came of one table or document. */
export interface Outcome extends Omit<ReadFile, "name" | "sha256"> {
  /** Like nothing that lifepanel reads, or without data; beside other sheets or members it is passed over. */
  readonly foreign?: boolean;
}

export function refused(error: unknown, layout: string | null = null): Outcome {
  if (!(error instanceof Refusal)) throw error;
  return { layout, records: {}, warnings: [], problems: [error.summary, ...error.details] };
}

export function foreign(problem: string): Outcome {
  return { layout: null, records: {}, warnings: [], problems: [problem], foreign: true };
}

export function layoutsFor({ kind }: ReadOptions): readonly Layout[] {
  return LAYOUTS.filter((layout) => kind === undefined || layout.kind === kind);
}

export async function readDocument(document: Document, options: ReadOptions, onProgress?: OnProgress) {
  for (const layout of layoutsFor(options)) {
    if (!("format" in layout) || layout.format !== document.format) continue;
    const reading = new Reading(options, onProgress);
    try {
      const records = await layout.readDocument(document, reading);
      if (records) return outcomeOf(layout, reading, records);
    } catch (error) {
      return refused(error, layout.name);
    }
  }
  const kind = options.kind ? ` as ${options.kind}` : "";
  return foreign(`This ${document.format.toUpperCase()} file is in no layout that lifepanel reads${kind}.`);
}

export function readGrid(grid: Grid, options: ReadOptions, layouts = layoutsFor(options)): Outcome {
  if (grid.head.length === 0) return foreign("It is empty.");
  const simulated = isMarkedSimulated(grid);
  const misses: (Miss & { kind: string })[] = [];
  for (const layout of layouts) {
    if (!("readTable" in layout)) continue;
    if (layout.generic && !options.kind && misses.some((miss) => miss.narrow)) break;
    const reading = new Reading(options);
    reading.simulated = simulated;
    try {
      const records = layout.readTable(grid, reading);
      if (records) return outcomeOf(layout, reading, records);
    } catch (error) {
      return refused(error, layout.name);
    }
    if (reading.miss) {
      misses.push({ ...reading.miss, narrow: reading.miss.narrow && !layout.generic, kind: layout.kind });
    }
  }
  const closest = misses.sort((a, b) => +b.narrow - +a.narrow || b.columnsFound - a.columnsFound).at(0);
  if (closest?.narrow) {
    const otherwise = options.kind ? "" : " If it is another kind of table, pass --kind.";
    return refused(new Refusal(`This looks like a table of ${closest.kind}, but ${closest.message}${otherwise}`));
  }
  if (closest && options.kind) return foreign(`To be read as ${options.kind}: ${closest.message}`);
  return foreign(
    `No header of a known layout was found; the table starts ${quoted(rowText(grid.head[0]))}. ` +
      "Pass --kind to learn which columns are missing, and --map to name them.",
  );
}

function outcomeOf(layout: Layout, reading: Reading, records: Records): Outcome {
  checkNameLengths(records, reading);
  const { currency, simulated, warnings, problems } = reading;
  const read = { layout: layout.name, ...(currency && { currency }), ...(simulated && { simulated }), warnings };
  if (problems.length > 0) return { ...read, records: {}, problems };
  const empty = !layout.combine && Object.values(records).every((list?: readonly unknown[]) => !list?.length);
  return empty ? { ...foreign("It has a header but no data."), ...read } : { ...read, records, problems };
}

/** Tells of what was left unread, once, in the first part's warnings. */
export function withPassedOver<Part extends Outcome>(parts: Part[], what: string, names: readonly string[]): Part[] {
  if (names.length === 0) return parts;
  const warning = `Skipped these ${what}: ${someOf(names.map(quoted))}.`;
  return parts.with(0, { ...parts[0], warnings: [...parts[0].warnings, warning] });
}
