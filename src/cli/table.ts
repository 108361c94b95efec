import stringWidth from "string-width";
import { printable } from "./terminal.js";

export interface Column<Row> {
  readonly title: string;
  readonly cell: (row: Row) => string | number | null | undefined;
  /** Numbers, the default, are set to the right. */
  readonly text?: boolean;
}

const NO_VALUE = "–";

export function formatTable<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): string {
  const cells = [
    columns.map(({ title }) => title),
    ...rows.map((row) => columns.map(({ cell }) => printable(String(cell(row) ?? NO_VALUE)).replaceAll("\n", " "))),
  ];
  const widthOf = (cell: string) => (/^[ -~–]*$/.test(cell) ? cell.length : stringWidth(cell));
  const widths = columns.map((_, i) => cells.reduce((widest, row) => Math.max(widest, widthOf(row[i])), 0));
  const pad = (cell: string, i: number) => {
    const space = " ".repeat(widths[i] - widthOf(cell));
    return columns[i].text ? cell + space : space + cell;
  };
  return cells.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}

type Maybe = number | null | undefined;

let whole: Intl.NumberFormat | undefined;

// Each keeps a missing value missing.
export const fixed = (value: Maybe, digits = 2) => value?.toFixed(digits);
export const signed = (value: Maybe, digits = 2) =>
  typeof value === "number" ? `${value < 0 ? "" : "+"}${value.toFixed(digits)}`.replace(/^[-+](?=[0.]+$)/, "") : null;
export const money = (value: Maybe) =>
  typeof value === "number"
    ? (whole ??= new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 })).format(value)
    : null;
