import { Holding } from "../../store/entities/holding.js";
import { select } from "../../store/read/select.js";
import { type BondChoice, chooseBonds } from "../assets/bond-page.js";
import type { Snapshot } from "../snapshot.js";
import { type Direction, orderName, type PageChoice, takePage, withNodes } from "./page.js";
import { type Bounds, keepWithin } from "./ranges.js";

const NUMBERS = { PAR: "par", COUPON: "coupon", BOOK_VALUE: "bookValue", FAIR_VALUE: "fairValue" } as const;
const COLUMNS = { ...NUMBERS, FILED: "ordinal", MATURITY: "maturity", CUSIP: "cusip" } as const;

export interface HoldingOrder {
  readonly field?: keyof typeof COLUMNS | null;
  readonly direction?: Direction | null;
}

export interface HoldingRange extends Bounds {
  readonly field: keyof typeof NUMBERS;
}

export interface HoldingListChoice extends BondChoice, PageChoice {
  readonly ranges?: readonly HoldingRange[] | null;
  readonly orderBy?: HoldingOrder | null;
}

/** Only the columns that choose the page are read of the whole list, and only the page's bonds are valued. */
export async function holdingPage(snapshot: Snapshot, choice: HoldingListChoice) {
  const bonds = await chooseBonds(snapshot, choice);
  if (!bonds) return null;
  const [ranges, direction] = [choice.ranges ?? [], choice.orderBy?.direction];
  const sortedBy = COLUMNS[choice.orderBy?.field ?? "FILED"];
  const columns = [...new Set(["ordinal" as const, sortedBy, ...ranges.map(({ field }) => NUMBERS[field])])];
  const chosen = new Set(bonds.ordinals);
  const listed = await select(snapshot.db, Holding, { columns, where: { listId: bonds.listId } });
  let rows = listed.filter(({ ordinal }) => chosen.has(ordinal));
  const warnings = [...bonds.warnings];
  for (const range of ranges) {
    const column = NUMBERS[range.field];
    const kept = keepWithin(rows, column, range, (row) => row[column]);
    rows = kept.rows;
    warnings.push(...kept.warnings);
  }
  // A restated list numbers its bonds anew, so a cursor is of one list.
  const name = orderName("holding", bonds.listId, sortedBy, direction ?? "ASC");
  const page = takePage(rows, { name, direction, key: (row) => [row[sortedBy], row.ordinal] }, choice);
  return { ...withNodes(page, await bonds.value(page.nodes.map(({ ordinal }) => ordinal))), warnings };
}
