import { count } from "../../../math/format.js";
import { graphql, type Part, type ResultOf } from "../../../requests/graphql.js";
import { chooseInsurers } from "../../choose-insurers.js";
import { withClient } from "../../client.js";
import { assumptionsIn, command, type EstimateFlags, integer, withAssumptions } from "../../flags.js";
import { fixed, formatTable, money, signed } from "../../table.js";
import { print, printJson } from "../../terminal.js";

const QUERY =
  graphql(`query Changes($insurers: [ID!], $group: String, $before: Int!, $year: Int!, $first: Int, $assumptions: Assumptions, $asOf: Int) {
  portfolio(insurers: $insurers, group: $group, asOf: $asOf) {
    total: liabilityChange(from: $before, to: $year, assumptions: $assumptions) {
      ...Change
      positions { appeared { ...Position } vanished { ...Position } moved { ...Position } }
    }
    largestChanges(year: $year, first: $first, assumptions: $assumptions) { insurerId insurerName change { ...Change } }
    shiftedEstimates(year: $year, first: $first, assumptions: $assumptions) { insurerId insurerName year before after }
  }
}
fragment Change on DurationChange {
  before { duration insurerCount } after { duration insurerCount }
  change curveEffect bookEffect coverageChange unavailable { reason message }
}
fragment Position on PositionChange { insurerId line text before after }`);

type Changes = Part<ResultOf<typeof QUERY>, "portfolio">;

interface ChangeFlags extends EstimateFlags {
  readonly insurer?: string;
  readonly group?: string;
  readonly first?: number;
}

const POSITIONS_SHOWN = 3;

function whoFiled({ before, after }: Changes["total"], year: number): string {
  const insurers = count(after.insurerCount, "insurer");
  if (before.insurerCount === after.insurerCount) return `${insurers} in each year`;
  return `${insurers} in ${year}, ${before.insurerCount || "none"} in ${year - 1}`;
}

function printDurationChanges({ total, largestChanges }: Changes, year: number): void {
  const together = { insurerId: "all", insurerName: whoFiled(total, year), change: total };
  const rows = [together, ...largestChanges];
  print(`Liability duration from ${year - 1} to ${year}, in years:`);
  print(
    formatTable(rows, [
      { title: "insurer", cell: ({ insurerId }) => insurerId, text: true },
      { title: "name", cell: ({ insurerName }) => insurerName, text: true },
      { title: String(year - 1), cell: ({ change }) => fixed(change.before.duration) },
      { title: String(year), cell: ({ change }) => fixed(change.after.duration) },
      { title: "change", cell: ({ change }) => signed(change.change) },
      { title: "curve", cell: ({ change }) => signed(change.curveEffect) },
      { title: "book", cell: ({ change }) => signed(change.bookEffect) },
      { title: "coverage", cell: ({ change }) => signed(change.coverageChange, 3) },
    ]),
  );
  for (const message of new Set(rows.flatMap(({ change }) => change.unavailable?.message ?? []))) print(message);
}

function printPositions({ total: { positions, before } }: Changes): void {
  const rows = Object.entries(positions ?? {}).flatMap(([kind, all]) =>
    all.slice(0, POSITIONS_SHOWN).map((one) => ({ ...one, kind })),
  );
  if (rows.length === 0 || before.insurerCount === 0) return;
  print("\nThe positions that changed most:");
  print(
    formatTable(rows, [
      { title: "", cell: ({ kind }) => kind, text: true },
      { title: "insurer", cell: ({ insurerId }) => insurerId, text: true },
      { title: "line", cell: ({ line }) => line, text: true },
      { title: "before", cell: (row) => money(row.before) },
      { title: "after", cell: (row) => money(row.after) },
      { title: "valuation standard", cell: ({ text }) => text, text: true },
    ]),
  );
}

function printShifts({ shiftedEstimates }: Changes, year: number): void {
  if (shiftedEstimates.length === 0) return print(`\nThe filings of ${year} changed no earlier estimate.`);
  print(
    `\nEarlier estimates that the filings of ${year} changed by refitting the decay profile (--fit-through ${year - 1} prevents this):`,
  );
  print(
    formatTable(shiftedEstimates, [
      { title: "insurer", cell: ({ insurerId }) => insurerId, text: true },
      { title: "name", cell: ({ insurerName }) => insurerName, text: true },
      { title: "year", cell: (row) => row.year },
      { title: "without", cell: ({ before }) => fixed(before) },
      { title: "with", cell: ({ after }) => fixed(after) },
      { title: "shift", cell: ({ before, after }) => signed(after - before) },
    ]),
  );
}

export const changesCommand = withAssumptions(
  command("changes", "show which liability durations changed in a year, and why")
    .argument("<year>", "give the statement year", integer)
    .option("--insurer <insurer>", "choose insurers by company code or part of their name")
    .option("--group <name>", "include only this group's members")
    .option("--first <count>", "list this many of the largest changes (default: 10)", integer),
).action((year: number, flags: ChangeFlags) =>
  withClient(flags, async (client) => {
    const { group, first, asOf } = flags;
    const insurers = await chooseInsurers(client, flags.insurer, asOf);
    const variables = { insurers, group, first, asOf, year, before: year - 1, assumptions: assumptionsIn(flags) };
    const { portfolio: changes } = await client.request(QUERY, variables);
    if (flags.json) return printJson(changes);
    if (changes.total.after.insurerCount === 0) return print(`No Exhibit 5 is stored for ${year}.`);
    printDurationChanges(changes, year);
    printPositions(changes);
    printShifts(changes, year);
  }),
);
