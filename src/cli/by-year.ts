import type { Command } from "commander";
import { groupBy } from "../math/group.js";
import type { Unavailable } from "../methods/unavailable.js";
import { chooseInsurers } from "./choose-insurers.js";
import type { Client } from "./client.js";
import { assumptionsIn, integer, type EstimateFlags } from "./flags.js";
import { formatTable, type Column } from "./table.js";
import { note, print } from "./terminal.js";

// For commands that print a field of `Book`: a row for each insurer and year, or with --total for each year.

export interface YearFlags extends EstimateFlags {
  readonly from?: number;
  readonly to?: number;
  readonly group?: string;
  readonly total?: boolean;
}

export interface YearRow {
  insurerId?: string;
  insurerName?: string;
  year: number;
  insurerCount: number;
  warnings: string[];
  unavailable: Unavailable | null;
}

const MOST_WARNINGS = 20;

export function withYears(target: Command): Command {
  return target
    .argument("[insurer]", "a company code, or part of a name")
    .option("--from <year>", "the first year", integer)
    .option("--to <year>", "the last year", integer)
    .option("--group <name>", "only this group's members")
    .option("--total", "take the insurers together, as one book");
}

/** `selection` is what to ask of `field` beside the fields of a `YearRow`. */
export async function yearRows<Row extends YearRow>(
  client: Client,
  { field, selection }: { field: string; selection: string },
  insurer: string | undefined,
  flags: Omit<YearFlags, "data">,
): Promise<Row[]> {
  const rows = `rows: ${field}(from: $from, to: $to, assumptions: $assumptions) {
    year insurerCount ${selection} warnings unavailable { reason message }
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

/** A warning that holds for several of an insurer's years is given once. */
export function noteWarnings(rows: readonly YearRow[]): void {
  const all = rows.flatMap((row) => row.warnings.map((warning) => ({ row, warning })));
  const distinct = [...groupBy(all, ({ row, warning }) => `${row.insurerId} ${warning}`).values()];
  for (const same of distinct.slice(0, MOST_WARNINGS)) {
    const years = same.map(({ row }) => row.year).join(", ");
    note(`warning: ${same[0].row.insurerId ?? "total"} in ${years}: ${same[0].warning}`);
  }
  if (distinct.length > MOST_WARNINGS)
    note(`${distinct.length - MOST_WARNINGS} more warnings: name one insurer, or use --json.`);
}
