import type { Command } from "commander";
import { groupBy } from "../math/group.js";
import type { Unavailable } from "../methods/unavailable.js";
import { chooseInsurers } from "./choose-insurers.js";
import type { Client } from "./client.js";
import { assumptionsIn, integer, type EstimateFlags } from "./flags.js";
import { formatTable, type Column } from "./table.js";
import { note, print } from "./terminal.js";
import { type WarnedRow, warningLines } from "./year-warnings.js";
import { EXCLUDED, noteExclusions, type Total } from "./exclusions.js";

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
    .argument("[insurer]", "a company code, or part of a name")
    .option("--from <year>", "the first year", integer)
    .option("--to <year>", "the last year", integer)
    .option("--group <name>", "only this group's members")
    .option("--total", "take the insurers together, as one book")
    .option("--all-warnings", "show every warning, however little of the reserve it touches");
}

/** `selection` is what to ask of `field` beside the fields of a `YearRow`. */
export async function yearRows<Row extends YearRow>(
  client: Client,
  { field, selection }: { field: string; selection: string },
  insurer: string | undefined,
  flags: Omit<YearFlags, "data">,
): Promise<Row[]> {
  const rows = `rows: ${field}(from: $from, to: $to, assumptions: $assumptions) {
    year insurerCount ${selection} ${flags.total ? EXCLUDED : ""} warnings unavailable { reason message }
  }`;
  const query = `query ($insurers: [ID!], $group: String, $from: Int, $to: Int, $assumptions: Assumptions, $asOf: Int) {
    portfolio(insurers: $insurers, group: $group, asOf: $asOf) { ${flags.total ? rows : `members { id name ${rows} }`} }
  }`;
  const { from, to, group, asOf } = flags;
  const variables = {
    insurers: await chooseInsurers(client, insurer, asOf),
    group,
    from,
    to,
    asOf,
    assumptions: assumptionsIn(flags),
  };
  const { portfolio } = await client.request<{
    portfolio: { rows?: Row[]; members?: { id: string; name: string; rows: Row[] }[] };
  }>(query, variables);
  const ofMembers = portfolio.members?.flatMap(({ id, name, rows: own }) =>
    own.map((row) => ({ insurerId: id, insurerName: name, ...row })),
  );
  return ofMembers ?? portfolio.rows ?? [];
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
