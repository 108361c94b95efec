import { type Command, InvalidArgumentError, Option } from "commander";
import { ESTIMATORS, VCOVS } from "../../../methods/regressions/specification.js";
import { graphql, type Part, type ResultOf, type SchemaType, type VariablesOf } from "../../../requests/graphql.js";
import { Refusal } from "../../../runtime/refusal.js";
import { type Client, withClient } from "../../client.js";
import {
  assumptionsIn,
  choice,
  command,
  type EstimateFlags,
  integer,
  list,
  number,
  withAssumptions,
} from "../../flags.js";
import { type Fit, FIT, formatRegression, PUBLISHED } from "./table.js";
import { note, print, printJson } from "../../terminal.js";

const REGRESSION = graphql(
  `
  query Regression(
    $formula: String!, $estimator: Estimator, $weights: String, $vcov: Vcov, $cluster: [String!], $lag: Int,
    $where: String, $confidence: Float, $assumptions: Assumptions, $asOf: Int
  ) {
    regression(
      formula: $formula, estimator: $estimator, weights: $weights, vcov: $vcov, cluster: $cluster, lag: $lag,
      where: $where, confidence: $confidence, assumptions: $assumptions, asOf: $asOf
    ) { ...Fit }
  }`,
  [FIT],
);

const STUDY = graphql(
  `
  query Study($name: String!, $parameters: [StudyParameterInput!], $where: String, $assumptions: Assumptions, $asOf: Int) {
    study(name: $name, parameters: $parameters, where: $where, assumptions: $assumptions, asOf: $asOf) {
      name title source formula where
      definitions { name expression } needs { name description } parameters { name value default description }
      regression { ...Fit } published { ...Published }
    }
  }`,
  [FIT, PUBLISHED],
);

const STUDIES = graphql(`
  query Studies {
    studies {
      name title source formula where
      definitions { name expression } needs { name description } parameters { name value default description }
    }
  }`);

type Parameter = SchemaType<"StudyParameterInput">;

interface RegressFlags extends EstimateFlags, Omit<VariablesOf<typeof REGRESSION>, "formula" | "asOf"> {
  readonly study?: string;
  readonly set?: Parameter[];
  readonly list?: boolean;
}

function parameter(text: string, earlier: Parameter[] = []): Parameter[] {
  // The value can hold a comparison, so only the first "=" counts.
  const at = text.indexOf("=");
  if (at < 1) throw new InvalidArgumentError("Expected NAME=VALUE.");
  return [...earlier, { name: text.slice(0, at).trim(), value: text.slice(at + 1) }];
}

/** Without a fit the command fails, so that a script does not carry on as if it had one. */
function finish({ warnings, unavailable }: Fit): void {
  for (const warning of warnings) note(`warning: ${warning}`);
  if (unavailable) throw new Refusal(`${unavailable.reason}: ${unavailable.message}`);
}

/** `--json` has the provenance beside the figures. */
const flatten = ({ provenance, ...fit }: Fit) => ({ ...fit, ...provenance });

async function runFormula(client: Client, formula: string, flags: RegressFlags): Promise<void> {
  // Each other argument has a flag of its own name.
  const { regression } = await client.request(REGRESSION, { ...flags, formula, assumptions: assumptionsIn(flags) });
  if (flags.json) printJson(flatten(regression));
  else if (!regression.unavailable) print(formatRegression(regression));
  finish(regression);
}

function heading({ title, source, formula, definitions }: Part<ResultOf<typeof STUDIES>, "studies">): string[] {
  return [title, source, formula, ...definitions.map(({ name, expression }) => `  ${name} = ${expression}`)];
}

async function runStudy(client: Client, name: string, flags: RegressFlags): Promise<void> {
  const { set: parameters, where, asOf } = flags;
  const variables = { name, parameters, where, asOf, assumptions: assumptionsIn(flags) };
  const { study } = await client.request(STUDY, variables);
  if (flags.json) printJson({ ...study, regression: flatten(study.regression) });
  else print([...heading(study), "", formatRegression(study.regression, study.published)].join("\n"));
  finish(study.regression);
}

async function listStudies(client: Client, { json }: RegressFlags): Promise<void> {
  const { studies } = await client.request(STUDIES);
  if (json) return printJson(studies);
  const entries = studies.map((study) => {
    const needs = study.needs.map(({ name, description }) => `needs ${name}: ${description}`);
    const parameters = study.parameters.map(
      ({ name, value, description }) => `--set ${name}="${value}": ${description}`,
    );
    return [study.name, ...heading(study), ...needs, ...parameters].join("\n    ");
  });
  print(entries.join("\n\n"));
}

const OF_A_FORMULA = ["estimator", "weights", "vcov", "cluster", "lag", "confidence"];

const regressCommand = withAssumptions(
  command("regress", "fit a panel regression, or run a ready-made study")
    .argument("[formula]", "write the model as in R's fixest: 'y ~ terms | fixed effects | endogenous ~ instruments'")
    .addOption(choice("--estimator <estimator>", "fit with this estimator", ESTIMATORS, "ols"))
    .option("--weights <expression>", "weight each row by this expression")
    .addOption(choice("--vcov <errors>", "compute this kind of standard error", VCOVS, "iid"))
    .option("--cluster <variable>", "cluster the errors by this variable, or by two, as in insurer,year", list)
    .option("--lag <years>", "use this many lags for newey-west and driscoll-kraay errors", integer)
    .option("--where <condition>", "keep only the rows that meet this condition, such as 'year >= 2010'")
    .option("--confidence <fraction>", "use this confidence level for the intervals in --json (default: 0.95)", number)
    .addOption(
      new Option("--study <name>", "run this study and show the published results beside it").conflicts(OF_A_FORMULA),
    )
    .option("--set <name=value>", "change a parameter of the study (repeatable)", parameter)
    .option("--list", "list the studies"),
).action((formula: string | undefined, flags: RegressFlags, self: Command) => {
  if ([formula, flags.study, flags.list].filter((given) => given !== undefined).length !== 1) {
    self.error("error: give one of a formula, --study or --list");
  }
  if (flags.set && flags.study === undefined) self.error("error: --set needs --study");
  return withClient(flags, (client) => {
    if (formula !== undefined) return runFormula(client, formula, flags);
    return flags.study === undefined ? listStudies(client, flags) : runStudy(client, flags.study, flags);
  });
});

export const REGRESSION_COMMANDS: readonly Command[] = [regressCommand];
