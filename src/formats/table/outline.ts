import type { Cell, GridRow } from "./grid.js";

/** Columns that together hold one key, such as an insurer's code and name. */
type Key = readonly number[];

const cellsOf = (row: GridRow, key: Key): Cell[] => key.map((index) => row.cells[index] ?? "");
const isWritten = (row: GridRow, key: Key) => key.some((index) => (row.cells[index] ?? "") !== "");

/**
 * Merged cells and pivot tables write a key once and leave it blank below. A key that is ever written twice running
 * does not follow that habit, so its blanks are omissions, and stay.
 * @param again Starts a further pass over the rows, which is needed only if some key is blank.
 */
export function* fillOutline(
  rows: Iterable<GridRow>,
  again: () => Iterable<GridRow>,
  keys: readonly Key[],
  onFill: (key: Key) => void,
): Generator<GridRow> {
  let outlined: Key[] | undefined;
  let above: GridRow | undefined;
  for (const row of rows) {
    if (!above || keys.every((key) => isWritten(row, key))) {
      yield (above = row);
      continue;
    }
    const cells = [...row.cells];
    for (const key of (outlined ??= outlinedKeys(again, keys))) {
      // Under a new outer key, the inner ones start afresh.
      if (isWritten(row, key)) break;
      for (const index of key) cells[index] = above.cells[index] ?? "";
      onFill(key);
    }
    yield (above = { number: row.number, cells: Array.from(cells, (cell) => cell ?? "") });
  }
}

/** From the outermost, which is leftmost. */
function outlinedKeys(rows: () => Iterable<GridRow>, keys: readonly Key[]): Key[] {
  const outlined: Key[] = [];
  for (const key of keys.toSorted((a, b) => Math.min(...a) - Math.min(...b))) {
    if (isOutlined(rows(), key, outlined)) outlined.push(key);
  }
  return outlined;
}

function isOutlined(rows: Iterable<GridRow>, key: Key, outer: readonly Key[]): boolean {
  let last: string | undefined;
  let hasBlanks = false;
  for (const row of rows) {
    if (!isWritten(row, key)) {
      hasBlanks = true;
      continue;
    }
    const written = cellsOf(row, key).join("\n");
    if (written === last && !outer.some((other) => isWritten(row, other))) return false;
    last = written;
  }
  return hasBlanks;
}
