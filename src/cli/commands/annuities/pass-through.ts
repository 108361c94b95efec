import { someOf } from "../../../formats/reading.js";
import { graphql, type Part, type ResultOf } from "../../../requests/graphql.js";
import { chooseInsurer } from "../../choose-insurers.js";
import { annuityCommand, type AnnuityFlags } from "./flags.js";
import { withClient } from "../../client.js";
import { date } from "../../flags.js";
import { fixed, formatTable } from "../../table.js";
import { note, print, printJson } from "../../terminal.js";

const QUERY = graphql(`
  query PassThrough(
    $horizons: [Float!]!, $insurer: ID, $from: Date, $to: Date, $annuityCurve: String, $treasuryCurve: String,
    $levelInteraction: Boolean, $asOf: Int
  ) {
    passThrough(
      horizons: $horizons, insurer: $insurer, from: $from, to: $to, annuityCurve: $annuityCurve,
      treasuryCurve: $treasuryCurve, levelInteraction: $levelInteraction, asOf: $asOf
    ) {
      horizon beta standardError gamma gammaStandardError r2 observations: observationCount annuityCurve mortality droppedDates
      unavailable { reason message }
    }
  }`);

type Row = Part<ResultOf<typeof QUERY>, "passThrough">;

interface Flags extends AnnuityFlags {
  readonly from?: string;
  readonly to?: string;
  readonly levelInteraction?: boolean;
}

function printRows(rows: readonly Row[], levelInteraction = false): void {
  const gamma = [
    { title: "gamma", cell: (row: Row) => fixed(row.gamma, 4) },
    { title: "std error", cell: (row: Row) => fixed(row.gammaStandardError, 4) },
  ];
  print(
    formatTable(rows, [
      { title: "years", cell: ({ horizon }) => horizon },
      { title: "beta", cell: ({ beta }) => fixed(beta, 4) },
      { title: "std error", cell: ({ standardError }) => fixed(standardError, 4) },
      ...(levelInteraction ? gamma : []),
      { title: "R²", cell: ({ r2 }) => fixed(r2) },
      { title: "pairs", cell: ({ observations }) => observations },
    ]),
  );
  const reasons = rows.flatMap(({ unavailable }) =>
    unavailable ? `${unavailable.reason}: ${unavailable.message}` : [],
  );
  for (const reason of new Set(reasons)) print(`\n${reason}`);
  const [{ droppedDates }] = rows;
  if (droppedDates.length > 0) note(`warning: no annuity curve or no Treasury curve for ${someOf(droppedDates)}.`);
}

export const passThroughCommand = annuityCommand("pass-through", "print how far annuity rates follow Treasury rates")
  .option("--from <date>", "start on this date", date)
  .option("--to <date>", "end on this date", date)
  .option("--level-interaction", "let the pass-through depend on the Treasury rate's earlier level")
  .action((wanted: string | undefined, flags: Flags) =>
    withClient(flags, async (client) => {
      const { horizons, from, to, annuityCurve, treasuryCurve, levelInteraction, asOf } = flags;
      const insurer = await chooseInsurer(client, wanted, asOf);
      const variables = { horizons, insurer, from, to, annuityCurve, treasuryCurve, levelInteraction, asOf };
      const { passThrough } = await client.request(QUERY, variables);
      if (flags.json) printJson(passThrough);
      else printRows(passThrough, levelInteraction);
    }),
  );
