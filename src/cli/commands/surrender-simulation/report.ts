import { count, percent } from "../../../math/format.js";
import type { Output, OutputName } from "../../../methods/surrender-simulation/outputs.js";
import { graphql, type Part, type ResultOf, type SchemaType } from "../../../requests/graphql.js";
import type { Client } from "../../client.js";
import { jobResult } from "../../run-job.js";
import { type Column, fixed, formatTable, money } from "../../table.js";
import { note, print, printJson } from "../../terminal.js";

export const DEFAULT_SERIES = [
  "rate10",
  "creditingRate",
  "surrenderRate",
  "liabilityDuration",
  "capitalRatio",
  "freeCashFlowRatio",
  "salesRatio",
  "impactBps",
];

const PERCENTILES = ["p5", "p25", "p50", "p75", "p95"] as const;

const SUMMARY = graphql(`
  query Simulation($id: ID!, $versus: SurrenderParameters!, $compare: Boolean!) {
    job(id: $id) {
      result: surrenderSimulation {
        seed revision keptPaths moneyUnit scaledTo insurerId germanInputs inputs { name source json year note }
        failedPaths warnings
        versus: counterfactual(parameters: $versus) @include(if: $compare) { failedPaths warnings }
      }
    }
  }`);

const SERIES = graphql(`
  query SimulatedSeries($id: ID!, $name: String!, $versus: SurrenderParameters!, $compare: Boolean!) {
    job(id: $id) {
      result: surrenderSimulation {
        series(name: $name) { ...Band }
        versus: counterfactual(parameters: $versus) @include(if: $compare) { series(name: $name) { ...Band } }
      }
    }
  }
  fragment Band on PercentileBand { year p5 p25 p50 p75 p95 mean }`);

type Summary = Part<ResultOf<typeof SUMMARY>, "job.result">;
type YearBand = Part<ResultOf<typeof SERIES>, "job.result.series">;
type Series = Record<OutputName, YearBand[]>;
type Report = Summary & Series & { versus?: Series };

/** A finished job's summary, with each output's series under its name. */
export async function requestReport(
  client: Client,
  id: string,
  outputs: readonly Output[],
  changes?: SchemaType<"SurrenderParameters">,
): Promise<Report> {
  const variables = { id, versus: changes ?? {}, compare: changes !== undefined };
  const { versus, ...summary } = jobResult(await client.request(SUMMARY, variables));
  const [ours, theirs] = [{} as Series, {} as Series];
  for (const { name } of outputs) {
    const result = jobResult(await client.request(SERIES, { ...variables, name }));
    ours[name] = result.series;
    theirs[name] = result.versus?.series ?? [];
  }
  return { ...summary, ...ours, versus: versus && { ...versus, ...theirs } };
}

function formatter({ unit }: Output, { scaledTo }: Report): (value?: number | null) => string | null | undefined {
  if (unit === "fraction") return (value) => percent(value, 2);
  if (unit === "money" && scaledTo) return money;
  return (value) => fixed(value, unit === "basis points" ? 1 : 2);
}

type Median = (year: number, name: OutputName) => number | undefined;

const medianIn =
  (series: Series): Median =>
  (year, name) =>
    series[name][year].p50 ?? undefined;

function medianTable(report: Report, outputs: readonly Output[], median: Median): string {
  const columns = outputs.map((output): Column<YearBand> => ({
    title: output.name,
    cell: ({ year }) => formatter(output, report)(median(year, output.name)),
  }));
  return formatTable(report[outputs[0].name], [{ title: "year", cell: ({ year }) => year }, ...columns]);
}

function bandTable(report: Report, output: Output): string {
  const format = formatter(output, report);
  const columns = [...PERCENTILES, "mean" as const].map((key): Column<YearBand> => ({
    title: key,
    cell: (band) => format(band[key]),
  }));
  const table = formatTable(report[output.name], [{ title: "year", cell: ({ year }) => year }, ...columns]);
  return `${output.name}: ${output.description}\n${table}`;
}

function comparison(report: Report, versus: Series, outputs: readonly Output[]): string[] {
  const [ours, theirs] = [medianIn(report), medianIn(versus)];
  const difference: Median = (year, name) => {
    const [one, other] = [ours(year, name), theirs(year, name)];
    return one === undefined || other === undefined ? undefined : one - other;
  };
  return [
    `Medians of the counterfactual\n${medianTable(report, outputs, theirs)}`,
    `The simulation's medians less the counterfactual's\n${medianTable(report, outputs, difference)}`,
  ];
}

function inputTable(inputs: Summary["inputs"]): string {
  const shown = (json: string) =>
    json.replace(/\d+\.\d{7,}/g, (digits) => String(Number(Number(digits).toPrecision(4))));
  return formatTable(inputs, [
    { title: "parameter", cell: ({ name }) => name, text: true },
    { title: "source", cell: ({ source, year }) => `${source.toLowerCase()} ${year ?? ""}`, text: true },
    {
      title: "value",
      cell: ({ json, note }) => `${shown(json).length > 100 ? "(--json has it)" : shown(json)}  ${note ?? ""}`,
      text: true,
    },
  ]);
}

export function printSimulation(
  report: Report,
  outputs: readonly Output[],
  flags: { json?: boolean; series?: string[]; inputs?: boolean },
): void {
  const { seed, keptPaths, versus, warnings } = report;
  for (const warning of warnings) note(`warning: ${warning}`);
  for (const warning of versus?.warnings ?? [])
    if (!warnings.includes(warning)) note(`warning: in the counterfactual: ${warning}`);
  if (flags.json) return printJson(report);

  const inputs = report.inputs.filter(({ source }) => flags.inputs || source !== "DEFAULT");
  const paths =
    seed === null ? "the given path" : `the ${count(keptPaths, "path")} where rates rise most (seed ${seed})`;
  const scaled = report.scaledTo ? `, scaled to ${report.scaledTo}` : "";
  const unit = outputs.some((output) => output.unit === "money") ? ` Money is in ${report.moneyUnit}${scaled}.` : "";
  const sections = [
    `Simulated on ${paths}.${unit}`,
    ...(inputs.length > 0 ? [inputTable(inputs)] : []),
    ...(report.insurerId
      ? [`As in Germany in 2015, apart from any level solved above: ${report.germanInputs.join(", ")}.`]
      : []),
    ...(flags.series
      ? outputs.map((output) => bandTable(report, output))
      : [`Medians\n${medianTable(report, outputs, medianIn(report))}`]),
    ...(versus ? comparison(report, versus, outputs) : []),
  ];
  print(sections.join("\n\n"));
}
