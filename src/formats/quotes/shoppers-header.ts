import { type Grid, type GridRow, isBlank, makeGrid } from "../table/grid.js";
import { INSURER_COLUMNS } from "../table/columns.js";
import { headerKey } from "../table/header-key.js";
import { looksNumeric } from "../table/numbers.js";
import { stackedHeadings } from "../table/stacked-headings.js";
import { mentionsProduct, readProductHeading } from "./product-heading.js";
import { QUOTE_DATE_COLUMN, withoutPremium } from "./stated.js";

export const SHOPPERS_COLUMNS = { ...INSURER_COLUMNS, ...QUOTE_DATE_COLUMN };

const spellingsOf = (columns: Readonly<Record<string, readonly string[]>>) =>
  new Set(Object.entries(columns).flat(2).map(headerKey));

const INSURER_HEADINGS = spellingsOf(INSURER_COLUMNS);
const KEY_HEADINGS = spellingsOf(SHOPPERS_COLUMNS);
const MAX_HEADER_ROWS = 3;

export const productUnder = (heading: string) => readProductHeading(withoutPremium(heading));

const startsHeader = ({ cells }: GridRow, lead: number) =>
  !cells.some(looksNumeric) && cells.some((cell, column) => column > lead && mentionsProduct(String(cell)));

/** A row of quotes starts with an insurer, and has an income or the mark of a missing one. */
function continuesHeader({ cells }: GridRow, lead: number): boolean {
  if ((cells[lead] ?? "") === "" || KEY_HEADINGS.has(headerKey(cells[lead]))) return true;
  return (
    cells.some((cell, column) => column > lead && mentionsProduct(String(cell))) &&
    !cells.some((cell) => looksNumeric(cell) || (cell !== "" && isBlank(cell)))
  );
}

function headingsOf(rows: readonly GridRow[], lead: number): string[] {
  const headings = stackedHeadings(rows).map(
    (parts) => parts.find((part) => KEY_HEADINGS.has(headerKey(part))) ?? parts.join(" "),
  );
  // Guides often leave the corner empty, or call the insurers something of their own.
  const named = headings.some((heading) => INSURER_HEADINGS.has(headerKey(heading)));
  if (!named && !KEY_HEADINGS.has(headerKey(headings[lead]))) headings[lead] = "insurer";
  return headings;
}

/** The table with its header, of up to three rows, joined into one; undefined unless that names a product. */
export function withProductHeader(grid: Grid): Grid | undefined {
  const lead = Math.min(...grid.head.map(({ cells }) => cells.findIndex((cell) => cell !== "")));
  for (const [start, first] of grid.head.entries()) {
    if (!startsHeader(first, lead)) continue;
    const below = grid.head.slice(start + 1, start + MAX_HEADER_ROWS);
    const end = below.findIndex((row) => !continuesHeader(row, lead));
    const rows = [first, ...(end < 0 ? below : below.slice(0, end))];
    const header = { number: rows[rows.length - 1].number, cells: headingsOf(rows, lead) };
    if (!header.cells.some(productUnder)) continue;
    return makeGrid({
      ...grid,
      *rows() {
        for (const row of grid.rows()) {
          if (row.number === header.number) yield header;
          else if (row.number < first.number || row.number > header.number) yield row;
        }
      },
    });
  }
  return undefined;
}
