import { count } from "../../../math/format.js";
import { EXPOSURE_MODEL } from "../../../methods/exposure/assumption-table.js";
import { LIABILITY_ASSUMPTIONS } from "../../../methods/liabilities/assumption-table.js";
import { noteWarnings, withYears } from "../../by-year.js";
import { type Client, withClient } from "../../client.js";
import { command, number, withAsOf, withAssumptionFlags } from "../../flags.js";
import { print, printJson } from "../../terminal.js";
import { printDetail, printExposures } from "./print.js";
import {
  type DetailedRow,
  type ExposureFlags,
  exposureVariables,
  requestDetails,
  requestExposures,
  USUAL_SHIFTS,
} from "./request.js";

const NOTHING = "There is nothing to show. Load a statement and a curve with `lifepanel import FILE`.";

/** The opening puts so many scenarios in words, and the table has them all. */
const MOST_IN_WORDS = 2;

const NOT_OF_AN_EXPOSURE = ["shift", "rateSensitivity", "basis"];

const shifts = (text: string, earlier: number[] = []) => [...earlier, ...text.split(",").map(number)];

/** The latest year that has an exposure in full, and then every year in a line. */
function printOneBook(rows: readonly DetailedRow[], flags: ExposureFlags, leading: readonly number[]): void {
  const latest = rows.findLast(({ unavailable }) => !unavailable);
  if (latest) {
    const { insurerId, insurerName, insurerCount } = latest;
    const several = `${flags.group ?? "The total"} (${count(insurerCount, "insurer")})`;
    printDetail(
      latest,
      insurerId === undefined ? several : `${insurerName} (${insurerId})`,
      leading.slice(0, MOST_IN_WORDS),
    );
    if (rows.length === 1) return;
    print();
  }
  printExposures(rows, flags.total ?? false, leading);
}

async function showExposures(client: Client, insurer: string | undefined, flags: ExposureFlags): Promise<void> {
  const variables = await exposureVariables(client, insurer, flags);
  const leading = flags.shift ?? USUAL_SHIFTS;
  const members = flags.total ? [] : await requestExposures(client, variables);
  const [first] = members;
  let details: DetailedRow[] | undefined;
  if (flags.total) details = await requestDetails(client, variables);
  else if (first?.insurerId !== undefined && members.every(({ insurerId }) => insurerId === first.insurerId)) {
    const { insurerId, insurerName } = first;
    const own = await requestDetails(client, { ...variables, insurers: [insurerId] });
    details = own.map((row) => ({ insurerId, insurerName, ...row }));
  }

  const rows = details ?? members;
  if (flags.json) return printJson(rows);
  if (rows.length === 0) return print(NOTHING);
  if (details) printOneBook(details, flags, leading);
  else {
    printExposures(members, false, leading);
    print(
      "\nEach figure is the change in net assets, with its range. To see the details, name one insurer or add --total.",
    );
  }
  noteWarnings(rows, { ...flags, shift: undefined });
}

function withFlags() {
  const assumptions = Object.entries(LIABILITY_ASSUMPTIONS).filter(([name]) => !NOT_OF_AN_EXPOSURE.includes(name));
  const target = withYears(command("exposure", "print what each insurer gains or loses when rates move")).option(
    "--shift <fractions>",
    "move rates by these shifts, such as 0.01,-0.01 (default: 100, 200 and 300 bp each way)",
    shifts,
  );
  return withAssumptionFlags(withAsOf(target), { ...EXPOSURE_MODEL, ...Object.fromEntries(assumptions) });
}

export const exposureCommand = withFlags().action((insurer: string | undefined, flags: ExposureFlags) =>
  withClient(flags, (client) => showExposures(client, insurer, flags)),
);
