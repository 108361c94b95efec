export type ExportCell = string | number | boolean | null;

export interface ExportColumn {
  readonly name: string;
  /** A date is held as `YYYY-MM-DD`. */
  readonly type: "text" | "integer" | "number" | "date" | "boolean";
}

/** How an export was made, as names and values. The formats that have a place for it record it. */
export type ExportAbout = Readonly<Record<string, ExportCell>>;

export const ABOUT_SHEET = "About";
/** Opens the sheet that holds it, by which an import knows that the sheet is no data. */
export const ABOUT_HEADING = "About this lifepanel export";

/** A table that is made as it is written, a page of rows at a time. */
export interface ExportTable {
  readonly columns: readonly ExportColumn[];
  readonly rowCount: number;
  readonly pages: AsyncIterable<readonly (readonly ExportCell[])[]>;
}

export type ExportBody = AsyncIterable<string | Uint8Array>;
