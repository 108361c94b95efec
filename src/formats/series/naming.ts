import { withoutExtension } from "../file-names.js";
import type { Grid } from "../table/grid.js";

/** For a series that its table does not name: `MET` for `MET.csv`, and for a browser's second copy, `MET (1).csv`. */
export function nameOfFile({ fileName, sheet }: Grid): string {
  const isNamed = sheet !== undefined && !/^(?:sheet|tabelle|feuil|blad|data|prices?)\s*\d*$/i.test(sheet);
  const stem = withoutExtension(fileName).replace(/ \(\d+\)$/, "");
  return isNamed ? sheet : stem;
}

/** `--name` names a table's only series, and stands before each of several. */
export function seriesName(own: string, given: string | undefined, isOnly: boolean): string {
  if (given === undefined) return own;
  return isOnly ? given : `${given}-${own}`;
}
