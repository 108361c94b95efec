import type { Command } from "commander";
import { groupBy } from "../math/group.js";
import type { Unavailable } from "../methods/unavailable.js";
import { chooseInsurers } from "./choose-insurers.js";
import type { Client } from "./client.js";
import { assumptionsIn, integer, type EstimateFlags } from "./flags.js";
import { formatTable, type Column } from "./table.js";
import { note, print } from "./terminal.js";
import { type WarnedRow, warningLines } from "./year-warnings.js";
import { noteExclusions, type Total } from "./exclusions.js";

// For commands that print a field of `Book`: a row for each insurer and year, or with --total for each year.

export interface YearFlags extends EstimateFlags {
  readonly from?: number;
  readonly to?: number;
  readonly group?: string;
  readonly total?: boolean;
  readonly allWarnings?: boolean;
}

export interface YearRow extends WarnedRow, Total {
  insurerName?: string;
  insurerCount: number;
  unavailable: Unavailable | null;
}

export function withYears(target: Command): Command {
  return target
    .argument("[insurer]", "choose an insurer by company code or part of its name")
    .option("--from <year>", "start with this year", integer)
    .option("--to <year>", "end with this year", integer)
    .option("--group <name>", "include only this group's members")
    .option("--total", "take the insurers together as one portfolio")
    .option("--all-warnings", "also show warnings about small parts of the reserve");
}

/** The variables of a request for each member's `rows`, or with `$total` for the portfolio's own. */
export async function yearVariables(client: Client, insurer: string | undefined, flags: Omit<YearFlags, "data">) {
  const { from, to, group, asOf, total = false } = flags;
  const insurers = await chooseInsurers(client, insurer, asOf);
  return { insurers, group, from, to, asOf, total, assumptions: assumptionsIn(flags) };
}

export function yearRows<Row>({
  rows = [],
  members,
}: {
  rows?: NoInfer<Row>[];
  members?: { id: string; name: string; rows: Row[] }[];
}): Row[] {
  return (
    members?.flatMap(({ id, name, rows }) => rows.map((row) => ({ insurerId: id, insurerName: name, ...row }))) ?? rows
  );
}

/** The table, after columns for whose row it is and of which year; then each distinct reason for a missing result. */
export function printYears<Row extends YearRow>(
  rows: readonly Row[],
  total: boolean,
  columns: readonly Column<Row>[],
): void {
  const who: Column<Row>[] = total
    ? [{ title: "insurers", cell: (row) => row.insurerCount }]
    : [
        { title: "insurer", cell: (row) => row.insurerId, text: true },
        { title: "name", cell: (row) => row.insurerName, text: true },
      ];
  print(formatTable(rows, [...who, { title: "year", cell: ({ year }) => year }, ...columns]));
  const reasons = groupBy(
    rows.flatMap(({ unavailable }) => unavailable ?? []),
    ({ message }) => message,
  );
  for (const [message, [{ reason }]] of reasons) print(`\n${reason}: ${message}`);
}

export function noteWarnings(rows: readonly (WarnedRow & Total)[], { allWarnings = false }: YearFlags): void {
  noteExclusions(rows);
  for (const line of warningLines(rows, allWarnings)) note(line);
}
