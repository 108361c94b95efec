import type { Sex } from "../../methods/mortality/mortality.js";
import { headerKey } from "../table/header-key.js";
import type { TableRow } from "../table/table-row.js";

const SEXES = new Map<string, Sex>([
  ...["m", "male", "males", "man", "men", "mann", "maenner", "maennlich"].map((word) => [word, "M"] as const),
  ...["f", "female", "females", "woman", "women", "w", "frau", "frauen", "weiblich"].map(
    (word) => [word, "F"] as const,
  ),
]);

export function sexIn<Key extends string>(row: TableRow<Key>, column: Key): Sex | null {
  if (row.isBlank(column)) return null;
  return SEXES.get(headerKey(row.cell(column))) ?? row.problem(column, "is not M or F");
}
