import type { ImportReport } from "../../imports/report.js";
import { withClient } from "../client.js";
import { command, type EstimateFlags, integer, withAsOf } from "../flags.js";
import { unreadTable } from "../import-report.js";
import { note, print, printJson } from "../terminal.js";

const QUERY = `query ($insurer: ID, $year: Int, $first: Int, $asOf: Int) {
  unreadTexts(insurer: $insurer, year: $year, first: $first, asOf: $asOf) {
    insurerId year line reserve text unavailable { reason message }
  }
}`;

export const unreadCommand = withAsOf(
  command("unread", "list the texts that keep the most reserve from being valued")
    .argument("[insurer]", "a company code")
    .option("--year <year>", "only those filed for this year", integer)
    .option("--first <count>", "how many (default 50)", integer),
).action((insurer: string | undefined, flags: EstimateFlags & { year?: number; first?: number }) =>
  withClient(flags, async (client) => {
    const { year, first, asOf } = flags;
    const { unreadTexts } = await client.request<Pick<ImportReport, "unreadTexts">>(QUERY, {
      insurer,
      year,
      first,
      asOf,
    });
    if (flags.json) return printJson(unreadTexts);
    if (unreadTexts.length === 0) return print("No life or annuity line lacks a table or a rate.");
    print(unreadTable(unreadTexts));
    note("To correct a reading, import a table of insurer_id, valuation_standard, mortality_table and rate.");
  }),
);
