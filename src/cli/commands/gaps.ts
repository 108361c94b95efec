import { percent } from "../../math/format.js";
import { graphql, type ResultOf } from "../../requests/graphql.js";
import { noteWarnings, printYears, withYears, yearRows, type YearFlags, yearVariables } from "../by-year.js";
import { withClient } from "../client.js";
import { EXCLUSION } from "../exclusions.js";
import { command, withAssumptions } from "../flags.js";
import { fixed, money } from "../table.js";
import { print, printJson } from "../terminal.js";
import { WARNING_DETAIL, type WarnedRow } from "../year-warnings.js";
import { noteShiftIsNoShock } from "./exposure/shift-note.js";

const GAP = graphql(
  `
  fragment Gap on DurationGap {
    year insurerCount assets liabilities assetDuration liabilityDuration gap netAssetDuration surplusDuration
    measuredAssetShare valuedLiabilityShare range { gap { low high spansZero } } assetEstimate { sources }
    unavailableFields { field reason message } liabilityEstimate { warningDetails { ...WarningDetail } }
    warnings unavailable { reason message }
  }`,
  [WARNING_DETAIL],
);

const GAPS = graphql(
  `
  query Gaps($insurers: [ID!], $group: String, $from: Int, $to: Int, $total: Boolean!, $assumptions: Assumptions, $asOf: Int) {
    portfolio(insurers: $insurers, group: $group, asOf: $asOf) {
      rows: gaps(from: $from, to: $to, assumptions: $assumptions) @include(if: $total) { ...Gap excluded { ...Exclusion } }
      members @skip(if: $total) { id name rows: gaps(from: $from, to: $to, assumptions: $assumptions) { ...Gap } }
    }
  }`,
  [GAP, EXCLUSION],
);

type Gap = ResultOf<typeof GAP>;

const SIGN =
  "gap = D(assets) − liabilities ÷ assets × D(liabilities), in years. If it is negative, falling rates cost the insurer money. accountingGap has the opposite sign.";

const PREFER_EXPOSURE =
  "For what an insurer gains or loses, rely on `lifepanel exposure`. It can have the opposite sign, because it values " +
  "each class on its own payments and lets surrenders respond, while the gap applies one duration to each side.";

const SOURCES = new Map([
  ["REPORTED", "reported"],
  ["HOLDINGS", "holdings"],
  ["MATURITY_DISTRIBUTION", "maturities"],
]);

function rangeText({ range, unavailable }: Gap): string | undefined {
  return range?.gap ? `${fixed(range.gap.low, 1)} to ${fixed(range.gap.high, 1)}` : unavailable?.reason;
}

/** Where there is a gap, why a duration that follows from it is blank. */
function blanks({ unavailable, unavailableFields }: Gap): string[] {
  const blank = unavailable
    ? []
    : unavailableFields.filter(({ field }) => /^(?:netAsset|surplus)Duration$/.test(field));
  return blank.map(({ field, message }) => `No ${field}. ${message}`);
}

/** A gap without a range is missing or reported, and so does not rest on the liability estimate. */
function withAllWarnings(row: Gap): WarnedRow {
  const warningDetails = row.range ? row.liabilityEstimate.warningDetails : [];
  return { ...row, warnings: [...row.warnings, ...blanks(row)], warningDetails };
}

function printGaps(rows: readonly Gap[], total: boolean): void {
  printYears(rows, total, [
    { title: "assets", cell: ({ assets }) => money(assets) },
    { title: "liabilities", cell: ({ liabilities }) => money(liabilities) },
    { title: "D(assets)", cell: ({ assetDuration }) => fixed(assetDuration) },
    {
      title: "from",
      cell: ({ assetEstimate }) => assetEstimate.sources.map((source) => SOURCES.get(source)).join("+") || null,
      text: true,
    },
    { title: "D(liabilities)", cell: ({ liabilityDuration }) => fixed(liabilityDuration) },
    {
      title: "measured",
      cell: (row) =>
        [row.measuredAssetShare, row.valuedLiabilityShare].map((share) => percent(share, 0) ?? "–").join(" / "),
    },
    { title: "gap", cell: ({ gap }) => fixed(gap) },
    { title: "range", cell: rangeText, text: true },
    { title: "D(net)", cell: ({ netAssetDuration }) => fixed(netAssetDuration, 1) },
    { title: "D(surplus)", cell: ({ surplusDuration }) => fixed(surplusDuration, 1) },
  ]);
  print(`\n${SIGN}\nThe measured column shows the share of assets and of liabilities that each duration is based on.`);
  print(PREFER_EXPOSURE);
}

export const gapCommand = withAssumptions(
  withYears(command("gap", "print each insurer's duration gap by year, net of reinsurance")),
).action((insurer: string | undefined, flags: YearFlags) =>
  withClient(flags, async (client) => {
    const { portfolio } = await client.request(GAPS, await yearVariables(client, insurer, flags));
    const rows = yearRows(portfolio);
    noteShiftIsNoShock(flags);
    if (flags.json) return printJson(rows);
    if (rows.length === 0) return print("There is nothing to show. Load a statement with `lifepanel import FILE`.");
    printGaps(rows, flags.total ?? false);
    noteWarnings(rows.map(withAllWarnings), flags);
  }),
);
