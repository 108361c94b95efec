export type ExportCell = string | number | boolean | null;

export interface ExportColumn {
  readonly name: string;
  /** A date is held as `YYYY-MM-DD`. */
  readonly type: "text" | "integer" | "number" | "date" | "boolean";
}

/** A table that is made as it is written, a page of rows at a time. */
export interface ExportTable {
  readonly columns: readonly ExportColumn[];
  readonly rowCount: number;
  readonly pages: AsyncIterable<readonly (readonly ExportCell[])[]>;
}

export type ExportBody = AsyncIterable<string | Uint8Array>;
