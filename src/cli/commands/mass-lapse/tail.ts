import { Option } from "commander";
import { percent } from "../../../math/format.js";
import { graphql, type Part, type ResultOf, type SchemaType } from "../../../requests/graphql.js";
import { Refusal } from "../../../runtime/refusal.js";
import { chooseInsurers } from "../../choose-insurers.js";
import { type Client, withClient } from "../../client.js";
import { choice, command, integer, list, number } from "../../flags.js";
import { jobResult, runJob } from "../../run-job.js";
import { fixed } from "../../table.js";
import { printJson } from "../../terminal.js";
import { type ModelFlags, modelIn, withModel } from "./model-flags.js";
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
  summaryColumns,
  TAIL,
  TRIAL,
} from "./print-tail.js";

const QUERY = graphql(
  `
  query MassLapse(
    $metric: String, $from: Int, $to: Int, $group: String, $currency: String, $applyFilters: Boolean,
    $isRate: Boolean, $asOf: Int, $thresholdLevel: Float, $level: Float, $shock: Float, $threshold: Float,
    $terms: TailTerms,
    $shown: [ID!], $covariate: String!, $deciles: Boolean!, $scan: Boolean!, $qq: Boolean!
  ) {
    massLapse(
      metric: $metric, from: $from, to: $to, group: $group, currency: $currency, applyFilters: $applyFilters,
      isRate: $isRate, asOf: $asOf, thresholdLevel: $thresholdLevel, level: $level, shock: $shock,
      threshold: $threshold, terms: $terms
    ) {
      ...Tail
      rows(insurers: $shown) {
        insurerId year value rho rhoInterval { lower: low upper: high } xi beta quantile capped uncappedQuantile
        probabilityAboveOne impliedLevel unavailable { reason message }
      }
      deciles(covariate: $covariate) @include(if: $deciles) {
        decile from to rowCount lowerQuartile: p25 median: p50 upperQuartile: p75 impliedLevel
      }
      thresholdScan @include(if: $scan) { ...Trial }
      qq @include(if: $qq) { theoretical residual }
    }
  }`,
  [TAIL, TRIAL],
);

const START = graphql(`
  mutation StartBootstrap(
    $metric: String, $from: Int, $to: Int, $group: String, $currency: String, $applyFilters: Boolean,
    $isRate: Boolean, $asOf: Int, $thresholdLevel: Float, $level: Float, $shock: Float, $threshold: Float,
    $terms: TailTerms, $draws: Int, $seed: Int, $strata: BootstrapStrata, $strataCovariates: [String!],
    $deciles: [String!]
  ) {
    job: startLapseBootstrap(
      metric: $metric, from: $from, to: $to, group: $group, currency: $currency, applyFilters: $applyFilters,
      isRate: $isRate, asOf: $asOf, thresholdLevel: $thresholdLevel, level: $level, shock: $shock,
      threshold: $threshold, terms: $terms, draws: $draws, seed: $seed, strata: $strata,
      strataCovariates: $strataCovariates, deciles: $deciles
    ) { id }
  }`);

const BOOTSTRAP = graphql(`
  query Bootstrap($id: ID!, $insurers: [ID!]) {
    job(id: $id) {
      result: lapseBootstrap {
        draws failedDraws seed strataCount aloneInStratum warnings unavailable { reason message }
        years { year quantile { lower: low upper: high } impliedLevel { lower: low upper: high } }
        deciles { decile quantile { lower: low upper: high } impliedLevel { lower: low upper: high } }
        rows(insurers: $insurers) { insurerId year quantile { lower: low upper: high } impliedLevel { lower: low upper: high } }
      }
    }
  }`);

type Result = Part<ResultOf<typeof QUERY>, "massLapse"> & {
  bootstrap?: Part<ResultOf<typeof BOOTSTRAP>, "job.result">;
};
type Row = Part<Result, "rows">;
type Decile = Part<Result, "deciles">;

interface TailFlags extends ModelFlags {
  readonly shock?: number;
  readonly rows?: boolean;
  readonly deciles?: string;
  readonly scan?: boolean;
  readonly qq?: boolean;
  readonly bootstrap?: boolean;
  readonly draws?: number;
  readonly seed?: number;
  readonly strata?: SchemaType<"BootstrapStrata">;
  readonly strataCovariate?: string[];
}

async function fit(client: Client, insurer: string | undefined, flags: TailFlags): Promise<Result> {
  const { shock, asOf, deciles, scan = false, qq = false, draws, seed, strata } = flags;
  const insurers = (await chooseInsurers(client, insurer, asOf)) ?? (flags.rows ? null : []);
  const variables = { ...modelIn(flags), shock, asOf };
  const extras = { shown: insurers, covariate: deciles ?? "", deciles: deciles !== undefined, scan, qq };
  const { massLapse } = await client.request(QUERY, { ...variables, ...extras });
  if (!flags.bootstrap || massLapse.unavailable) return massLapse;

  const drawing = { draws, seed, strata, strataCovariates: flags.strataCovariate, deciles: deciles ? [deciles] : null };
  const id = await runJob(client, START, { ...variables, ...drawing, asOf: massLapse.revision });
  return { ...massLapse, bootstrap: jobResult(await client.request(BOOTSTRAP, { id, insurers })) };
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
  const yearInterval = ({ year }: { year: number }) => bootstrap?.years.find((row) => row.year === year)?.quantile;
  const decileInterval = ({ decile }: Decile) => bootstrap?.deciles.find((row) => row.decile === decile)?.quantile;
  printModel(result);
  if (bootstrap) printOutcome(bootstrap);
  printScan(result.thresholdScan ?? []);
  printSection("Residuals against the unit exponential", result.qq ?? [], [
    { title: "theoretical", cell: (point) => fixed(point.theoretical, 4) },
    { title: "residual", cell: (point) => fixed(point.residual, 4) },
  ]);
  if (result.rows.length > 0) printRows(result);
  else printYears(result, bootstrap ? [intervalColumn(result, yearInterval)] : []);
  printSection<Decile>(quantileTitle(result, `decile of ${flags.deciles}`), result.deciles ?? [], [
    { title: "decile", cell: (row) => row.decile },
    { title: "from", cell: (row) => digits(row.from) },
    { title: "to", cell: (row) => digits(row.to) },
    ...summaryColumns(result),
    ...(bootstrap ? [intervalColumn(result, decileInterval)] : []),
  ]);
}

const impliesBootstrap = (option: Option) => option.implies({ bootstrap: true });

export const massLapseCommand = withModel(command("mass-lapse", "estimate how high lapse rates go in an extreme year"))
  .argument("[insurer]", "choose an insurer by company code or part of its name")
  .option("--shock <value>", "show the probability level at which this value is the quantile (default: 0.4)", number)
  .option("--rows", "print a row for every insurer and year")
  .option("--deciles <covariate>", "also summarise by this covariate's deciles")
  .option("--scan", "also print the diagnostics of each threshold level")
  .option("--qq", "also print the points of the QQ plot")
  .option("--bootstrap", "add 95% intervals")
  .addOption(
    impliesBootstrap(
      new Option("--draws <count>", "draw this many bootstrap samples (default: 1000)").argParser(integer),
    ),
  )
  .addOption(
    impliesBootstrap(
      new Option("--seed <number>", "use this random seed for the bootstrap (default: 1)").argParser(integer),
    ),
  )
  .addOption(
    impliesBootstrap(
      choice("--strata <strata>", "draw residuals from the whole sample, or within the paper's strata", [
        "POOLED",
        "PAPER",
      ]),
    ),
  )
  .addOption(
    impliesBootstrap(
      new Option("--strata-covariate <name>", "form the paper's strata from this covariate (repeatable)").argParser(
        list,
      ),
    ),
  )
  .action((insurer: string | undefined, flags: TailFlags) =>
    withClient(flags, async (client) => {
      const result = await fit(client, insurer, flags);
      if (insurer !== undefined && result.rows.length === 0 && !result.unavailable) {
        throw new Refusal(
          `The fitted panel has no row of "${insurer}". \`lifepanel lapse-sample --json\` lists the insurers that the filters drop.`,
        );
      }
      return flags.json ? printJson(result) : printResult(result, flags);
    }),
  );
