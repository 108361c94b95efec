import type { SheetCell, StyledCell } from "../../formats/export/sheets.js";
import type { Style } from "../../formats/export/workbook-parts.js";

export const styled = (value: string | number | null, style: Style): StyledCell => ({ value, style });

export const money = (value: number | null) => styled(value, "money");

export const headings = (...titles: string[]): SheetCell[] => titles.map((title) => styled(title, "heading"));

export const title = (text: string): SheetCell[] => [styled(text, "bold")];

/** A formula, with the value that it has. */
export interface Live extends StyledCell {
  readonly value: number;
}

export const live = (formula: string, value: number, style: Style): Live => ({ formula, value, style });
