import { Option } from "commander";
import { percent } from "../../../math/format.js";
import type { Interval } from "../../../methods/mass-lapse/intervals.js";
import type { RowFigures } from "../../../methods/mass-lapse/report.js";
import type { ThresholdTrial } from "../../../methods/mass-lapse/threshold.js";
import type { Unavailable } from "../../../methods/unavailable.js";
import { Refusal } from "../../../runtime/refusal.js";
import { chooseInsurers } from "../../choose-insurers.js";
import { type Client, withClient } from "../../client.js";
import { choice, command, integer, list, number } from "../../flags.js";
import { runJob } from "../../run-job.js";
import { fixed } from "../../table.js";
import { printJson } from "../../terminal.js";
import { variablesFor } from "../../variables.js";
import { LEVEL_TYPES, type ModelFlags, modelIn, withModel } from "./model-flags.js";
import {
  digits,
  impliedLevelColumn,
  intervalColumn,
  printModel,
  printOutcome,
  printScan,
  printSection,
  printYears,
  quantileTitle,
  shown,
  type Summary,
  SUMMARY_FIELDS,
  summaryColumns,
  type Tail,
  TAIL_FIELDS,
  TRIAL_FIELDS,
} from "./print-tail.js";

const MODEL_TYPES = { ...LEVEL_TYPES, threshold: "Float", terms: "TailTerms" };
const model = variablesFor(MODEL_TYPES);
const drawn = variablesFor({
  ...MODEL_TYPES,
  draws: "Int",
  seed: "Int",
  strata: "BootstrapStrata",
  strataCovariates: "[String!]",
  deciles: "[String!]",
});

const QUERY = `query (${model.declared}, $shown: [ID!], $covariate: String!, $deciles: Boolean!, $scan: Boolean!, $qq: Boolean!) {
  massLapse(${model.passed}) {
    ${TAIL_FIELDS}
    rows(insurers: $shown) {
      insurerId year value rho rhoInterval { lower upper } xi beta quantile capped uncappedQuantile probabilityAboveOne
      impliedLevel unavailable { reason message }
    }
    deciles(covariate: $covariate) @include(if: $deciles) { decile from to ${SUMMARY_FIELDS} }
    thresholdScan @include(if: $scan) { ${TRIAL_FIELDS} }
    qq @include(if: $qq) { theoretical residual }
  }
}`;

const START = `mutation (${drawn.declared}) { job: startLapseBootstrap(${drawn.passed}) { id } }`;

const INTERVALS = "quantile { lower upper } impliedLevel { lower upper }";

// A JSON list of strings is also a GraphQL one.
const bootstrapFields = (insurers: readonly string[] | null) => `lapseBootstrap {
  draws failedDraws seed strataCount aloneInStratum warnings unavailable { reason message }
  years { year ${INTERVALS} } deciles { decile ${INTERVALS} }
  rows(insurers: ${JSON.stringify(insurers)}) { insurerId year ${INTERVALS} }
}`;

type Row = RowFigures & { insurerId: string; year: number; value: number };
type Decile = Summary & { decile: number; from: number; to: number };

interface Result extends Tail {
  rows: Row[];
  deciles?: Decile[];
  thresholdScan?: ThresholdTrial[];
  qq?: { theoretical: number; residual: number }[];
  bootstrap?: Bootstrap;
}

interface Bootstrap {
  years: { year: number; quantile: Interval | null }[];
  deciles: { decile: number; quantile: Interval | null }[];
  rows: { insurerId: string; year: number; quantile: Interval | null }[];
  warnings: string[];
  unavailable: Unavailable | null;
}

interface TailFlags extends ModelFlags {
  readonly shock?: number;
  readonly rows?: boolean;
  readonly deciles?: string;
  readonly scan?: boolean;
  readonly qq?: boolean;
  readonly bootstrap?: boolean;
  readonly draws?: number;
  readonly seed?: number;
  readonly strata?: string;
  readonly strataCovariate?: string[];
}

async function fit(client: Client, insurer: string | undefined, flags: TailFlags): Promise<Result> {
  const { shock, asOf, deciles, scan = false, qq = false, draws, seed, strata } = flags;
  const insurers = (await chooseInsurers(client, insurer, asOf)) ?? (flags.rows ? null : []);
  const variables = { ...modelIn(flags), shock, asOf };
  const extras = { shown: insurers, covariate: deciles ?? "", deciles: deciles !== undefined, scan, qq };
  const { massLapse } = await client.request<{ massLapse: Result & { revision: number } }>(QUERY, {
    ...variables,
    ...extras,
  });
  if (!flags.bootstrap || massLapse.unavailable) return massLapse;

  const drawing = { draws, seed, strata, strataCovariates: flags.strataCovariate, deciles: deciles && [deciles] };
  const start = { ...variables, ...drawing, asOf: massLapse.revision };
  const job = await runJob<{ lapseBootstrap: Bootstrap }>(client, START, start, bootstrapFields(insurers));
  return { ...massLapse, bootstrap: job.lapseBootstrap };
}

function printRows(result: Result): void {
  const { rows, bootstrap } = result;
  const show = shown(result);
  const intervals = new Map(rows.map((row, i) => [row, bootstrap?.rows[i]?.quantile]));
  printSection<Row>(quantileTitle(result, "insurer and year"), rows, [
    { title: "insurer", cell: (row) => row.insurerId, text: true },
    { title: "year", cell: (row) => row.year },
    { title: "observed", cell: (row) => show(row.value) },
    { title: "rho", cell: (row) => percent(row.rho) },
    { title: "xi", cell: (row) => fixed(row.xi, 3) },
    { title: "beta", cell: (row) => digits(row.beta) },
    impliedLevelColumn(result),
    {
      title: "quantile",
      cell: (row) => row.unavailable?.reason ?? `${row.capped ? "capped " : ""}${show(row.quantile)}`,
    },
    ...(bootstrap ? [intervalColumn<Row>(result, (row) => intervals.get(row))] : []),
  ]);
}

function printResult(result: Result, flags: TailFlags): void {
  const { bootstrap } = result;
  const ofYear = ({ year }: { year: number }) => bootstrap?.years.find((row) => row.year === year)?.quantile;
  const ofDecile = ({ decile }: Decile) => bootstrap?.deciles.find((row) => row.decile === decile)?.quantile;
  printModel(result);
  if (bootstrap) printOutcome(bootstrap);
  printScan(result.thresholdScan ?? []);
  printSection("Residuals against the unit exponential", result.qq ?? [], [
    { title: "theoretical", cell: (point) => fixed(point.theoretical, 4) },
    { title: "residual", cell: (point) => fixed(point.residual, 4) },
  ]);
  if (result.rows.length > 0) printRows(result);
  else printYears(result, bootstrap ? [intervalColumn(result, ofYear)] : []);
  printSection<Decile>(quantileTitle(result, `decile of ${flags.deciles}`), result.deciles ?? [], [
    { title: "decile", cell: (row) => row.decile },
    { title: "from", cell: (row) => digits(row.from) },
    { title: "to", cell: (row) => digits(row.to) },
    ...summaryColumns(result),
    ...(bootstrap ? [intervalColumn(result, ofDecile)] : []),
  ]);
}

const ofBootstrap = (option: Option) => option.implies({ bootstrap: true });

export const massLapseCommand = withModel(command("mass-lapse", "fit the tail of lapse rates, and print its quantiles"))
  .argument("[insurer]", "print this insurer's years: a company code, or part of a name")
  .option("--shock <value>", "give the level that this value implies (default 0.4)", number)
  .option("--rows", "print every insurer's years")
  .option("--deciles <covariate>", "also summarise by this covariate's deciles")
  .option("--scan", "also print the diagnostics of each threshold level")
  .option("--qq", "also print the points of the QQ plot")
  .option("--bootstrap", "add 95% intervals")
  .addOption(ofBootstrap(new Option("--draws <count>", "the bootstrap's draws (default 1000)").argParser(integer)))
  .addOption(ofBootstrap(new Option("--seed <number>", "the bootstrap's seed (default 1)").argParser(integer)))
  .addOption(ofBootstrap(choice("--strata <strata>", "among which residuals are drawn", ["POOLED", "PAPER"])))
  .addOption(ofBootstrap(new Option("--strata-covariate <name>", "for paper strata; repeat for more").argParser(list)))
  .action((insurer: string | undefined, flags: TailFlags) =>
    withClient(flags, async (client) => {
      const result = await fit(client, insurer, flags);
      if (insurer !== undefined && result.rows.length === 0 && !result.unavailable) {
        throw new Refusal(
          `The fitted panel has no row of "${insurer}". \`lifepanel lapse-sample --json\` lists whom the filters drop.`,
        );
      }
      return flags.json ? printJson(result) : printResult(result, flags);
    }),
  );
