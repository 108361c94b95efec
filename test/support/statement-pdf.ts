import { Printer, type Style, type Table } from "./statement/printer.js";
import * as tables from "./statement/tables.js";

export type { Style, Table };

export interface StatementOptions extends Style {
  /** Where the company code is printed. */
  code?: "jurat" | "statePage" | "title" | "nowhere";
  runningHead?: string;
  /** Changes a table before it is printed, or with null leaves it out. */
  edit?: (table: Table) => Table | Table[] | null;
  /** Follows the last exhibit. */
  overflow?: Table;
  /** Pages of other schedules, for a statement of realistic length. */
  fillerPages?: number;
}

/** What `statementPdf` prints for a year: the lines of Exhibit 5, and the figures by name. */
export function statementContent(year: number) {
  const { table, net } = tables.exhibit5(year);
  const lines = table.lines
    .filter(([number]) => number !== "")
    .map(([number, text, reserve]) => ({ line: Number(number), text, reserve: Number(reserve) }));
  return { lines, figures: tables.figuresOf(net, year) };
}

/**
 * A SIMULATED annual statement, with every part that lifepanel reads. `id` is a five-digit company code.
 * @example await statementPdf({ id: "99001", name: "Simulated Life Insurance Company" }, 2024)
 */
export function statementPdf({ id, name }: { id: string; name: string }, year: number, options: StatementOptions = {}) {
  const { code = "jurat", edit = (table) => table, fillerPages = 0 } = options;
  const runningHead = options.runningHead ?? `ANNUAL STATEMENT FOR THE YEAR ${year} OF THE ${name}`;
  const printer = new Printer(options, runningHead, code === "title" ? `${id} ${name} Statement` : undefined);
  const codes = (shown: boolean) => `NAIC Group Code 04321${shown ? `     NAIC Company Code ${id}` : ""}`;
  const { figures } = statementContent(year);
  const print = (...all: Table[]) => {
    for (const table of all.flatMap((each) => edit(each))) if (table) printer.table(table);
  };

  const cover = [`For the Year Ended December 31, ${year}`, "OF THE CONDITION AND AFFAIRS OF THE", name];
  printer.prose("ANNUAL STATEMENT", [...cover, codes(code === "jurat"), "SIMULATED: not a real filing"], {
    head: false,
  });
  print(tables.assets(figures, year), tables.liabilities(figures), tables.operations(figures));
  printer.prose("CASH FLOW", ["Simulated."]);
  print(tables.premiums(figures));
  printer.prose("EXHIBIT 2 - GENERAL EXPENSES", ["Simulated."]);
  print(tables.exhibit5(year).table);
  printer.prose("EXHIBIT 5 - INTERROGATORIES", ["1.1 Has the entity ever issued participating contracts? 1,000"]);
  printer.prose("NOTES TO FINANCIAL STATEMENTS", [
    "Exhibit 5 - Aggregate Reserve for Life Contracts is net of 12,000.",
  ]);
  print(tables.fairValues(figures));
  printer.prose("GENERAL INTERROGATORIES", ["It merged with Simulated Mutual (NAIC Company Code 99999)."]);
  printer.prose("DIRECT BUSINESS IN THE STATE OF Grand Total", [codes(code === "statePage")]);
  print(tables.lifeInsurance(figures), tables.termInsurance(figures));
  for (let page = 0; page < fillerPages; page++) {
    printer.table({ ...tables.exhibit5(year).table, title: "SCHEDULE S - PART 3" });
  }
  if (options.overflow) printer.table(options.overflow);
  print(tables.maturities(figures));
  printer.prose("ALPHABETICAL INDEX", ["Assets 2", "Exhibit 5 - Aggregate Reserve for Life Contracts 12"]);
  return printer.bytes();
}
