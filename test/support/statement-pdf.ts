import type { StatementData } from "../../seeds/statement/data.js";
import { printStatement, type StatementOptions } from "../../seeds/statement/print-statement.js";
import type { Style, Table } from "../../seeds/statement/printer.js";
import { sampleStatement } from "../../seeds/statement/sample.js";
import { exhibit5 } from "../../seeds/statement/tables.js";

export type { StatementOptions, Style, Table };

/** What `statementPdf` prints for a year, with the lines of Exhibit 5 and the figures as the reader names them. */
export function statementContent(year: number) {
  const data = sampleStatement({ id: "", name: "" }, year);
  const lines = exhibit5(data)
    .table.lines.filter(([number]) => number !== "")
    .map(([number, text, reserve]) => ({ line: Number(number), text, reserve: Number(reserve) }));
  return { ...data, lines, figures: { ...data.figures, naicGroupCode: "4321" } };
}

/**
 * The sample statement, which is SIMULATED.
 * @example await statementPdf({ id: "99001", name: "Simulated Life Insurance Company" }, 2024)
 */
export function statementPdf(insurer: StatementData["insurer"], year: number, options: StatementOptions = {}) {
  return printStatement(sampleStatement(insurer, year), options);
}
