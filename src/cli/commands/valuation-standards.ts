import { graphql, type ResultOf } from "../../requests/graphql.js";
import { withClient } from "../client.js";
import { command, type EstimateFlags, integer, withAsOf } from "../flags.js";
import { note, print, printJson } from "../terminal.js";
import { doubtfulTable, unreadTable } from "../text-tables.js";

const QUERY = graphql(`query Texts($insurer: ID, $year: Int, $first: Int, $asOf: Int) {
  unreadTexts(insurer: $insurer, year: $year, first: $first, asOf: $asOf) {
    insurerId year line reserve text unavailable { reason message }
  }
  doubtfulTexts(insurer: $insurer, year: $year, first: $first, asOf: $asOf) {
    insurerId year line reserve text doubts
  }
}`);

function printTexts({ unreadTexts, doubtfulTexts }: ResultOf<typeof QUERY>, onlyDoubtful: boolean): void {
  if (!onlyDoubtful) {
    print(unreadTexts.length > 0 ? unreadTable(unreadTexts) : "No valuation standard is unread.");
    if (doubtfulTexts.length > 0) print("\nValued, but doubtful:");
  }
  if (doubtfulTexts.length > 0) print(doubtfulTable(doubtfulTexts));
  else if (onlyDoubtful) print("No reading is doubtful.");
  if (doubtfulTexts.length === 0 && (onlyDoubtful || unreadTexts.length === 0)) return;
  note(
    "To correct a reading, import a table of insurer_id, valuation_standard and any of mortality_table, rate and issue_years.",
  );
}

export const unreadCommand = withAsOf(
  command("unread", "list unread and doubtful valuation standards, largest reserve first")
    .argument("[insurer]", "give a company code to list only that insurer's")
    .option("--year <year>", "list only those filed for this year", integer)
    .option("--first <count>", "list this many of each kind (default: 50)", integer)
    .option("--doubtful", "list only the doubtful ones, which --json otherwise leaves out"),
).action((insurer: string | undefined, flags: EstimateFlags & { year?: number; first?: number; doubtful?: boolean }) =>
  withClient(flags, async (client) => {
    const { year, first, asOf, doubtful = false } = flags;
    const texts = await client.request(QUERY, { insurer, year, first, asOf });
    if (flags.json) printJson(doubtful ? texts.doubtfulTexts : texts.unreadTexts);
    else printTexts(texts, doubtful);
  }),
);
