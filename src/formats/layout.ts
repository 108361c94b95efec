import type { FileKind, ReadOptions } from "./read-options.js";
import type { Reading } from "./reading.js";
import type { InputFile, ReadFile, Records } from "./records.js";
import type { Grid } from "./table/grid.js";

// A layout's `read` returns undefined for a file that is not its own, and must decide that quickly, from the top of
// the file. It reports bad values to the `Reading` and goes on. To refuse a whole file, or a look-alike, it throws a
// `Refusal`.

interface LayoutBase {
  readonly name: string;
  /** The `--kind` that selects it. */
  readonly kind: FileKind;
  /** Fits many tables, so is tried last, and never on a table that narrowly missed another layout. */
  readonly generic?: boolean;
  /** Given every file of a batch that this layout read, returns what stands in their place. */
  readonly combine?: (files: readonly ReadFile[], options: ReadOptions) => readonly ReadFile[];
}

/** Reads a delimited text file or one sheet of a workbook. */
export interface TableLayout extends LayoutBase {
  /** Of a workbook's sheets, those to read if it is this layout's workbook; otherwise none. */
  readonly claimSheets?: (names: readonly string[]) => readonly string[];
  readonly readTable: (grid: Grid, reading: Reading) => Records | undefined;
}

export interface Document extends InputFile {
  readonly format: "pdf" | "xml";
  /** The whole file, decoded. */
  text(): string;
}

/** Reads a file that is no table. */
export interface DocumentLayout extends LayoutBase {
  readonly format: Document["format"];
  readonly readDocument: (document: Document, reading: Reading) => Promise<Records | undefined> | Records | undefined;
}

export type Layout = TableLayout | DocumentLayout;
