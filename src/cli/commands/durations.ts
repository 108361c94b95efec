import { groupBy } from "../../math/group.js";
import type { Unavailable } from "../../methods/unavailable.js";
import { chooseInsurers } from "../choose-insurers.js";
import { type Client, withClient } from "../client.js";
import { assumptionsIn, command, type EstimateFlags, integer, withAssumptions } from "../flags.js";
import { fixed, formatTable, money, percentage } from "../table.js";
import { note, print, printJson } from "../terminal.js";

const QUERY = `query ($insurers: [ID!], $group: String, $from: Int, $to: Int, $assumptions: Assumptions, $asOf: Int, $total: Boolean!) {
  portfolio(insurers: $insurers, group: $group, asOf: $asOf) {
    ...Durations @include(if: $total)
    members @skip(if: $total) { id name ...Durations }
  }
}
fragment Durations on Book {
  liabilities(from: $from, to: $to, assumptions: $assumptions) {
    year insurerCount reserve coverage value duration range { low high } warnings unavailable { reason message }
  }
}`;

interface Estimate {
  year: number;
  insurerCount: number;
  reserve: number | null;
  coverage: number | null;
  value: number | null;
  duration: number | null;
  range: { low: number; high: number } | null;
  warnings: string[];
  unavailable: Unavailable | null;
}

interface Data {
  portfolio: { liabilities?: Estimate[]; members?: { id: string; name: string; liabilities: Estimate[] }[] };
}

export interface DurationFlags extends EstimateFlags {
  readonly from?: number;
  readonly to?: number;
  readonly group?: string;
  readonly total?: boolean;
}

type Row = Estimate & { insurerId?: string; insurerName?: string };

const MOST_WARNINGS = 20;

export function printDurations(rows: readonly Row[], total: boolean): void {
  const who = total
    ? [{ title: "insurers", cell: (row: Row) => row.insurerCount }]
    : [
        { title: "insurer", cell: (row: Row) => row.insurerId, text: true },
        { title: "name", cell: (row: Row) => row.insurerName, text: true },
      ];
  const table = formatTable(rows, [
    ...who,
    { title: "year", cell: ({ year }) => year },
    { title: "reserve", cell: ({ reserve }) => money(reserve) },
    { title: "coverage", cell: ({ coverage }) => percentage(coverage) },
    { title: "value", cell: ({ value }) => money(value) },
    { title: "duration", cell: ({ duration }) => fixed(duration) },
    {
      title: "range",
      cell: ({ range, unavailable }) =>
        range ? `${fixed(range.low, 1)} to ${fixed(range.high, 1)}` : unavailable?.reason,
      text: true,
    },
  ]);
  print(table);
  const reasons = groupBy(
    rows.flatMap(({ unavailable }) => unavailable ?? []),
    ({ message }) => message,
  );
  for (const [message, [{ reason }]] of reasons) print(`\n${reason}: ${message}`);
}

function noteWarnings(rows: readonly Row[]): void {
  const all = rows.flatMap((row) => row.warnings.map((warning) => ({ row, warning })));
  // A warning that holds for several of an insurer's years is given once.
  const distinct = [...groupBy(all, ({ row, warning }) => `${row.insurerId} ${warning}`).values()];
  for (const same of distinct.slice(0, MOST_WARNINGS)) {
    note(
      `warning: ${same[0].row.insurerId ?? "total"} in ${same.map(({ row }) => row.year).join(", ")}: ${same[0].warning}`,
    );
  }
  if (distinct.length > MOST_WARNINGS)
    note(`${distinct.length - MOST_WARNINGS} more warnings: name one insurer, or use --json.`);
}

export async function durationRows(
  client: Client,
  insurers: string[] | null,
  flags: Omit<DurationFlags, "data">,
): Promise<Row[]> {
  const { from, to, group, asOf, total = false } = flags;
  const { portfolio } = await client.request<Data>(QUERY, {
    insurers,
    group,
    from,
    to,
    asOf,
    total,
    assumptions: assumptionsIn(flags),
  });
  const ofMembers = portfolio.members?.flatMap(({ id, name, liabilities }) =>
    liabilities.map((row) => ({ insurerId: id, insurerName: name, ...row })),
  );
  return ofMembers ?? portfolio.liabilities ?? [];
}

export const durationsCommand = withAssumptions(
  command("durations", "print each insurer's liability duration by year")
    .argument("[insurer]", "a company code, or part of a name")
    .option("--from <year>", "the first year", integer)
    .option("--to <year>", "the last year", integer)
    .option("--group <name>", "only this group's members")
    .option("--total", "take the insurers together, as one book"),
).action((insurer: string | undefined, flags: DurationFlags) =>
  withClient(flags, async (client) => {
    const rows = await durationRows(client, await chooseInsurers(client, insurer, flags.asOf), flags);
    if (flags.json) return printJson(rows);
    if (rows.length === 0) return print("There is no Exhibit 5 filing to show. Load one with `lifepanel import FILE`.");
    printDurations(rows, flags.total ?? false);
    noteWarnings(rows);
  }),
);
