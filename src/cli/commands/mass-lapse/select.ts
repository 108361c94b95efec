import type { SelectionTest } from "../../../methods/mass-lapse/selection.js";
import type { ThresholdTrial } from "../../../methods/mass-lapse/threshold.js";
import type { Unavailable } from "../../../methods/unavailable.js";
import { chooseInsurers } from "../../choose-insurers.js";
import { withClient } from "../../client.js";
import { command, integer, list, number } from "../../flags.js";
import { runJob } from "../../run-job.js";
import { fixed } from "../../table.js";
import { printJson } from "../../terminal.js";
import { variablesFor } from "../../variables.js";
import { LEVEL_TYPES, type ModelFlags, panelIn, withLevels } from "./model-flags.js";
import {
  printModel,
  printOutcome,
  printScan,
  printSection,
  printYears,
  type Tail,
  TAIL_FIELDS,
  TRIAL_FIELDS,
} from "./print-tail.js";

const { declared, passed } = variablesFor({
  ...LEVEL_TYPES,
  controls: "[String!]",
  covariates: "[String!]",
  maxDf: "Int",
  significance: "Float",
});

const START = `mutation (${declared}) { job: startLapseSelection(${passed}) { id } }`;

const RESULT = `lapseSelection {
  thresholdLevel terms { rho xi nu } unavailable { reason message }
  tests { parameter term likelihoodRatio df pValue aic accepted }
  thresholdScan { ${TRIAL_FIELDS} }
  tail { ${TAIL_FIELDS} }
}`;

interface Selection {
  tests: SelectionTest[];
  thresholdScan: ThresholdTrial[];
  tail: Tail | null;
  unavailable: Unavailable | null;
}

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
  command("lapse-select", "select the terms and the threshold of a lapse tail"),
)
  .option("--shock <value>", "give the level that this value implies (default 0.4)", number)
  .option(
    "--control <term>",
    "a term that always stays; repeat for more (default shareIssued, shareTerm, yieldChange)",
    list,
  )
  .option("--no-controls", "start from no terms")
  .option("--covariate <name>", "a variable to try; repeat for more (default lapseSize, year)", list)
  .option("--max-df <count>", "the most degrees of freedom of a spline (default 10)", integer)
  .option("--significance <fraction>", "the p-value below which a term is taken (default 0.01)", number)
  .action((flags: SelectFlags) =>
    withClient(flags, async (client) => {
      await chooseInsurers(client, undefined, flags.asOf);
      const { thresholdLevel, level, shock, maxDf, significance, asOf } = flags;
      const terms = { controls: flags.control ?? (flags.controls ? null : []), covariates: flags.covariate };
      const variables = { ...panelIn(flags), ...terms, thresholdLevel, level, shock, maxDf, significance, asOf };
      const { lapseSelection } = await runJob<{ lapseSelection: Selection }>(client, START, variables, RESULT);
      return flags.json ? printJson(lapseSelection) : printSelection(lapseSelection);
    }),
  );
