import { percent } from "../../../math/format.js";
import { graphql, type ResultOf } from "../../../requests/graphql.js";
import { noteWarnings, printYears, withYears, type YearFlags, yearRows, yearVariables } from "../../by-year.js";
import { type Client, withClient } from "../../client.js";
import { EXCLUSION } from "../../exclusions.js";
import { command, withAssumptions } from "../../flags.js";
import { fixed, money } from "../../table.js";
import { print, printJson } from "../../terminal.js";
import { WARNING_DETAIL } from "../../year-warnings.js";
import { noteShiftIsNoShock } from "../exposure/shift-note.js";

const DURATION = graphql(
  `
  fragment Duration on LiabilityEstimate {
    year insurerCount reserve coverage value duration range { low high } warningDetails { ...WarningDetail }
    warnings unavailable { reason message }
  }`,
  [WARNING_DETAIL],
);

const DURATIONS = graphql(
  `
  query Durations($insurers: [ID!], $group: String, $from: Int, $to: Int, $total: Boolean!, $assumptions: Assumptions, $asOf: Int) {
    portfolio(insurers: $insurers, group: $group, asOf: $asOf) {
      rows: liabilities(from: $from, to: $to, assumptions: $assumptions) @include(if: $total) { ...Duration excluded { ...Exclusion } }
      members @skip(if: $total) { id name rows: liabilities(from: $from, to: $to, assumptions: $assumptions) { ...Duration } }
    }
  }`,
  [DURATION, EXCLUSION],
);

type Duration = ResultOf<typeof DURATION>;

export async function requestDurations(client: Client, insurer: string | undefined, flags: Omit<YearFlags, "data">) {
  const { portfolio } = await client.request(DURATIONS, await yearVariables(client, insurer, flags));
  return yearRows(portfolio);
}

function rangeText({ range, unavailable }: Duration): string | undefined {
  return range ? `${fixed(range.low, 1)} to ${fixed(range.high, 1)}` : unavailable?.reason;
}

export function printDurations(rows: readonly Duration[], total: boolean): void {
  printYears(rows, total, [
    { title: "reserve", cell: ({ reserve }) => money(reserve) },
    { title: "coverage", cell: ({ coverage }) => percent(coverage) },
    { title: "value", cell: ({ value }) => money(value) },
    { title: "duration", cell: ({ duration }) => fixed(duration) },
    { title: "range", cell: rangeText, text: true },
  ]);
}

export const durationsCommand = withAssumptions(
  withYears(command("durations", "print each insurer's liability duration by year")),
).action((insurer: string | undefined, flags: YearFlags) =>
  withClient(flags, async (client) => {
    const rows = await requestDurations(client, insurer, flags);
    noteShiftIsNoShock(flags);
    if (flags.json) return printJson(rows);
    if (rows.length === 0) return print("There is no Exhibit 5 filing to show. Load one with `lifepanel import FILE`.");
    printDurations(rows, flags.total ?? false);
    noteWarnings(rows, flags);
  }),
);
