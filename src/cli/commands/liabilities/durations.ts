import { percent } from "../../../math/format.js";
import { noteWarnings, printYears, withYears, type YearFlags, type YearRow, yearRows } from "../../by-year.js";
import { withClient } from "../../client.js";
import { command, withAssumptions } from "../../flags.js";
import { fixed, money } from "../../table.js";
import { print, printJson } from "../../terminal.js";
import { WARNING_DETAILS } from "../../year-warnings.js";

export const DURATIONS = {
  field: "liabilities",
  selection: `reserve coverage value duration range { low high } ${WARNING_DETAILS}`,
};

export interface Duration extends YearRow {
  reserve: number | null;
  coverage: number | null;
  value: number | null;
  duration: number | null;
  range: { low: number; high: number } | null;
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
    const rows = await yearRows<Duration>(client, DURATIONS, insurer, flags);
    if (flags.json) return printJson(rows);
    if (rows.length === 0) return print("There is no Exhibit 5 filing to show. Load one with `lifepanel import FILE`.");
    printDurations(rows, flags.total ?? false);
    noteWarnings(rows, flags);
  }),
);
