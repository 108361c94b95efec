import type { YearBand } from "../../../analysis/surrender-simulation/simulation.js";
import { count, percent } from "../../../math/format.js";
import type { Output, OutputName } from "../../../methods/surrender-simulation/outputs.js";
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

interface Input {
  readonly name: string;
  readonly source: string;
  readonly json: string;
  readonly year: number | null;
  readonly note: string | null;
}

type Series = Readonly<Record<OutputName, YearBand[]>> & { readonly warnings: string[] };

export interface Report extends Series {
  readonly seed: number | null;
  readonly keptPaths: number;
  readonly moneyUnit: string;
  readonly scaledTo: string | null;
  readonly inputs: Input[];
  readonly versus?: Series;
}

/** Checked parameters as a GraphQL value. Names go bare, and so do the enums, the only texts at the top level. */
function literal(parameters: object): string {
  const fields = Object.entries(parameters).map(([name, value]) => {
    const json = JSON.stringify(value, null, 1).replace(/^(\s*)"(\w+)":/gm, "$1$2:");
    return `${name}: ${typeof value === "string" ? value : json}`;
  });
  return `{ ${fields.join(", ")} }`;
}

/** The fields of a `Report`. */
export function selectionFor(outputs: readonly Output[], versus?: object): string {
  const bands = outputs.map(({ name }) => `${name}: series(name: "${name}") { year ${PERCENTILES.join(" ")} mean }`);
  const series = `failedPaths warnings ${bands.join(" ")}`;
  const other = versus ? `versus: counterfactual(parameters: ${literal(versus)}) { ${series} }` : "";
  return `seed revision keptPaths moneyUnit scaledTo inputs { name source json year note } ${series} ${other}`;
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

function inputTable(inputs: readonly Input[]): string {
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
    ...(flags.series
      ? outputs.map((output) => bandTable(report, output))
      : [`Medians\n${medianTable(report, outputs, medianIn(report))}`]),
    ...(versus ? comparison(report, versus, outputs) : []),
  ];
  print(sections.join("\n\n"));
}
