import type { StatementData } from "./data.js";
import { Printer, type Style, type Table } from "./printer.js";
import { operationsByProduct, rollForwards } from "./product-tables.js";
import * as tables from "./tables.js";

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

/** A SIMULATED annual statement as a PDF, with every part that lifepanel reads. */
export function printStatement(data: StatementData, options: StatementOptions = {}): Promise<Buffer> {
  const { insurer, year, groupCode } = data;
  const { code = "jurat", edit = (table) => table, fillerPages = 0 } = options;
  const runningHead = options.runningHead ?? `ANNUAL STATEMENT FOR THE YEAR ${year} OF THE ${insurer.name}`;
  const title = code === "title" ? `${insurer.id} ${insurer.name} Statement` : undefined;
  const printer = new Printer(options, runningHead, title);
  const codes = (shown: boolean) =>
    `NAIC Group Code ${groupCode}${shown ? `     NAIC Company Code ${insurer.id}` : ""}`;
  const print = (...all: Table[]) => {
    for (const table of all.flatMap((each) => edit(each))) if (table) printer.table(table);
  };

  const cover = [`For the Year Ended December 31, ${year}`, "OF THE CONDITION AND AFFAIRS OF THE", insurer.name];
  printer.prose("ANNUAL STATEMENT", [...cover, codes(code === "jurat"), "SIMULATED: not a real filing"], {
    head: false,
  });
  print(tables.assets(data), tables.liabilities(data), tables.operations(data));
  printer.prose("CASH FLOW", ["Simulated."]);
  print(...operationsByProduct(data), ...rollForwards(data), tables.premiums(data));
  printer.prose("EXHIBIT 2 - GENERAL EXPENSES", ["Simulated."]);
  print(tables.exhibit5(data).table);
  printer.prose("EXHIBIT 5 - INTERROGATORIES", ["1.1 Has the entity ever issued participating contracts? 1,000"]);
  print(tables.deposits(data));
  printer.prose("NOTES TO FINANCIAL STATEMENTS", [
    "Exhibit 5 - Aggregate Reserve for Life Contracts is net of 12,000.",
    "Individual annuities are the company's main business.",
  ]);
  print(tables.fairValues(data), ...tables.withdrawals(data));
  printer.prose("GENERAL INTERROGATORIES", ["It merged with Simulated Mutual (NAIC Company Code 99999)."]);
  print(tables.history(data));
  printer.prose("DIRECT BUSINESS IN THE STATE OF Grand Total", [codes(code === "statePage")]);
  print(tables.lifeInsurance(data), tables.termInsurance(data));
  for (let page = 0; page < fillerPages; page++) {
    printer.table({ ...tables.exhibit5(data).table, title: "SCHEDULE S - PART 3" });
  }
  if (options.overflow) printer.table(options.overflow);
  print(tables.maturities(data));
  printer.prose("ALPHABETICAL INDEX", ["Assets 2", "Exhibit 5 - Aggregate Reserve for Life Contracts 12"]);
  return printer.bytes();
}
