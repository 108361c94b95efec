import type { Sex } from "../../methods/mortality/mortality.js";
import { withoutExtension } from "../file-names.js";
import type { TableLayout } from "../layout.js";
import { quoted, someOf } from "../reading.js";
import { INSURER_COLUMNS } from "../table/columns.js";
import { headerKey } from "../table/header-key.js";
import { shiftDecimal } from "../table/numbers.js";
import { findTable, type Table } from "../table/table.js";
import { RatesByAge } from "./rates-by-age.js";
import { sexIn } from "./sex.js";

const COLUMNS = {
  insurer_id: INSURER_COLUMNS.insurer_id.filter((spelling) => spelling !== "id"),
  age: ["attained age", "alter", "x"],
  sex: ["gender", "geschlecht"],
  rate: [
    "qx",
    "q",
    "mortality rate",
    "death rate",
    "death probability",
    "probability of death",
    "mortality",
    "qx per 1000",
    "1000 qx",
    "rate per 1000",
  ],
  improvement: ["improvement rate", "mortality improvement", "scale"],
  male: ["males", "men", "m", "männer", "qx male", "male qx", "qx m", "male rate"],
  female: ["females", "women", "f", "frauen", "qx female", "female qx", "qx f", "female rate"],
};

type Key = keyof typeof COLUMNS;

const RATE_COLUMNS = ["rate", "improvement", "male", "female"] as const;
const SEX_OF: Partial<Record<Key, Sex>> = { male: "M", female: "F" };

/** Ages and their death probabilities or improvement rates: one table, or one for each sex. */
export const plainMortalityLayout: TableLayout = {
  name: "Mortality table",
  kind: "mortality",
  readTable(grid, reading) {
    const table = findTable(grid, reading, { columns: COLUMNS, required: ["age", RATE_COLUMNS] });
    if (!table || table.has("insurer_id")) return undefined;
    if (table.others.length > 0)
      reading.warn(`These columns were skipped: ${someOf(table.others.map(({ header }) => quoted(header)))}.`);
    const columns = RATE_COLUMNS.filter((column) => table.has(column));
    const found = new Map<string, RatesByAge>();
    for (const row of table.rows()) {
      const age = row.require("age") ? row.number("age") : null;
      const sex = table.has("sex") && row.require("sex") ? sexIn(row, "sex") : null;
      for (const column of columns) {
        const rate = row.rate(column, { unit: "fraction" });
        if (row.isBlank(column))
          reading.warn(
            `Column ${table.label(column)} has no rate for some ages. Outside its ages a table holds its nearest value.`,
          );
        if (age === null || rate === null) continue;
        const heading = headingOf(table, column, SEX_OF[column] ?? sex, columns.length > 1);
        const rates = found.get(heading.name) ?? new RatesByAge(heading);
        found.set(heading.name, rates);
        rates.add(age, perThousand(table, column) ? shiftDecimal(rate, -3) : rate, (part, cause) =>
          row.problem(part === "age" ? "age" : column, cause),
        );
      }
    }
    return { mortalityTables: [...found.values()].flatMap((rates) => rates.records(reading.problems)) };
  },
};

function perThousand(table: Table<Key>, column: Key): boolean {
  const header = table.headers[table.indexOf(column)];
  return header.includes("‰") || /1000(?!0)|perthousand|permill?e/.test(headerKey(header));
}

function headingOf({ grid, reading }: Table<Key>, column: Key, sex: Sex | null, oneOfSeveral: boolean) {
  const stem =
    reading.options.name ??
    [
      withoutExtension(grid.fileName),
      ...(grid.sheet && !/^(?:sheet|tabelle) ?1$/i.test(grid.sheet) ? [grid.sheet] : []),
    ].join("-");
  const isScale = column === "improvement";
  return {
    name: [stem, ...(isScale && oneOfSeveral ? ["IMPROVEMENT"] : []), ...(sex ? [sex] : [])].join("-"),
    description: "",
    kind: isScale ? ("IMPROVEMENT" as const) : ("MORTALITY" as const),
    baseYear: reading.options.year ?? null,
  };
}
