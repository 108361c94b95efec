import { graphql, type Part, type ResultOf } from "../../../requests/graphql.js";
import { chooseInsurers } from "../../choose-insurers.js";
import { withClient } from "../../client.js";
import { command, integer, list, number } from "../../flags.js";
import { jobResult, runJob } from "../../run-job.js";
import { fixed } from "../../table.js";
import { printJson } from "../../terminal.js";
import { type ModelFlags, panelIn, withLevels } from "./model-flags.js";
import { printModel, printOutcome, printScan, printSection, printYears, TAIL } from "./print-tail.js";

const START = graphql(`
  mutation StartSelection(
    $metric: String, $from: Int, $to: Int, $group: String, $currency: String, $applyFilters: Boolean,
    $isRate: Boolean, $asOf: Int, $thresholdLevel: Float, $level: Float, $shock: Float, $controls: [String!],
    $covariates: [String!], $maxDf: Int, $significance: Float
  ) {
    job: startLapseSelection(
      metric: $metric, from: $from, to: $to, group: $group, currency: $currency, applyFilters: $applyFilters,
      isRate: $isRate, asOf: $asOf, thresholdLevel: $thresholdLevel, level: $level, shock: $shock,
      controls: $controls, covariates: $covariates, maxDf: $maxDf, significance: $significance
    ) { id }
  }`);

const RESULT = graphql(
  `
  query Selection($id: ID!) {
    job(id: $id) {
      result: lapseSelection {
        thresholdLevel terms { rho xi nu } unavailable { reason message }
        tests { parameter term likelihoodRatio df pValue aic accepted }
        thresholdScan {
          thresholdLevel threshold exceedances andersonDarling terms { rho xi nu } unavailable { reason message }
          meanExcess { estimate standardError }
          classic { xi { estimate standardError } modifiedScale { estimate standardError } }
        }
        tail { ...Tail }
      }
    }
  }`,
  [TAIL],
);

type Selection = Part<ResultOf<typeof RESULT>, "job.result">;

interface SelectFlags extends ModelFlags {
  readonly shock?: number;
  readonly control?: string[];
  readonly controls: boolean;
  readonly covariate?: string[];
  readonly maxDf?: number;
  readonly significance?: number;
}

function printSelection({ tail, tests, thresholdScan, unavailable }: Selection): void {
  if (tail) printModel(tail);
  printOutcome({ unavailable });
  printSection("Tests at this threshold", tests, [
    { title: "of", cell: (test) => test.parameter, text: true },
    { title: "term", cell: (test) => test.term, text: true },
    { title: "likelihood ratio", cell: (test) => fixed(test.likelihoodRatio) },
    { title: "df", cell: (test) => test.df },
    { title: "p", cell: (test) => fixed(test.pValue, 4) },
    { title: "AIC", cell: (test) => fixed(test.aic, 1) },
    { title: "taken", cell: (test) => (test.accepted ? "yes" : "no"), text: true },
  ]);
  printScan(thresholdScan);
  if (tail) printYears(tail);
}

export const lapseSelectCommand = withLevels(
  command("lapse-select", "choose the terms and the threshold for mass-lapse"),
)
  .option("--shock <value>", "show the probability level at which this value is the quantile (default: 0.4)", number)
  .option("--control <term>", "always keep this term (repeatable; default: shareIssued, shareTerm, yieldChange)", list)
  .option("--no-controls", "start from no terms")
  .option("--covariate <name>", "try this variable (repeatable; default: lapseSize, year)", list)
  .option("--max-df <count>", "give a spline at most this many degrees of freedom (default: 10)", integer)
  .option("--significance <fraction>", "add a term if its p-value is below this (default: 0.01)", number)
  .action((flags: SelectFlags) =>
    withClient(flags, async (client) => {
      await chooseInsurers(client, undefined, flags.asOf);
      const { thresholdLevel, level, shock, maxDf, significance, asOf } = flags;
      const terms = { controls: flags.control ?? (flags.controls ? null : []), covariates: flags.covariate };
      const variables = { ...panelIn(flags), ...terms, thresholdLevel, level, shock, maxDf, significance, asOf };
      const id = await runJob(client, START, variables);
      const selection = jobResult(await client.request(RESULT, { id }));
      return flags.json ? printJson(selection) : printSelection(selection);
    }),
  );
