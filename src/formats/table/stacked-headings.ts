import type { GridRow } from "./grid.js";

/**
 * For each column, what a header of several rows says of it, from the top down. A merged cell is saved in its first
 * column only, so a text also stands for the empty cells to its right that have a heading below them.
 */
export function stackedHeadings(rows: readonly GridRow[]): string[][] {
  const width = Math.max(...rows.map(({ cells }) => cells.findLastIndex((cell) => cell !== "") + 1));
  let spans = rows.map(() => "");
  return Array.from({ length: width }, (_, column) => {
    const own = rows.map(({ cells }) => String(cells[column] ?? ""));
    const lowest = own.findLastIndex((text) => text !== "");
    spans = own.map((text, level) => text || (level < lowest ? spans[level] : ""));
    return spans.filter((text) => text !== "");
  });
}
