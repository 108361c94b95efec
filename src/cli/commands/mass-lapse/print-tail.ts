import { count, percent } from "../../../math/format.js";
import type { Interval } from "../../../methods/mass-lapse/intervals.js";
import type { Unavailable } from "../../../methods/unavailable.js";
import { graphql, type Part, type ResultOf } from "../../../requests/graphql.js";
import { type Column, fixed, formatTable } from "../../table.js";
import { note, print } from "../../terminal.js";

export const TAIL = graphql(`
  fragment Tail on LapseTail {
    revision metric isRate level shock observations: observationCount thresholdLevel threshold exceedances andersonDarling
    frequency { logLikelihood aic } severity { logLikelihood aic }
    coefficients { parameter term estimate standardError }
    years { year rowCount lowerQuartile: p25 median: p50 upperQuartile: p75 impliedLevel } warnings unavailable { reason message }
  }`);

export const TRIAL = graphql(`
  fragment Trial on ThresholdTrial {
    thresholdLevel threshold exceedances andersonDarling terms { rho xi nu } unavailable { reason message }
    meanExcess { estimate standardError }
    classic { xi { estimate standardError } modifiedScale { estimate standardError } }
  }`);

type Tail = ResultOf<typeof TAIL>;
type Trial = ResultOf<typeof TRIAL>;
type Summary = Omit<Part<Tail, "years">, "year">;

type Maybe = number | null | undefined;

/** Five significant digits, since a metric can be of any size. */
export const digits = (value: Maybe) => (typeof value === "number" ? String(Number(value.toPrecision(5))) : null);

/** How the tail's own metric is shown. */
export const shown = ({ isRate }: Tail) => (isRate ? (value: Maybe) => percent(value, 2) : digits);

export function intervalColumn<Row>(tail: Tail, findInterval: (row: Row) => Interval | null | undefined): Column<Row> {
  const cell = (row: Row) => {
    const interval = findInterval(row);
    return interval && `${shown(tail)(interval.lower)} to ${shown(tail)(interval.upper)}`;
  };
  return { title: "95% interval", cell };
}

export function impliedLevelColumn(tail: Tail): Column<{ impliedLevel: number | null }> {
  return { title: `level of ${shown(tail)(tail.shock)}`, cell: (row) => percent(row.impliedLevel, 3) };
}

export function summaryColumns(tail: Tail): Column<Summary>[] {
  const show = shown(tail);
  return [
    { title: "rows", cell: (row) => row.rowCount },
    impliedLevelColumn(tail),
    { title: "lower quartile", cell: (row) => show(row.lowerQuartile) },
    { title: "upper quartile", cell: (row) => show(row.upperQuartile) },
    { title: "median", cell: (row) => show(row.median) },
  ];
}

export function printSection<Row>(title: string, rows: readonly Row[], columns: readonly Column<Row>[]): void {
  if (rows.length > 0) print(`\n${title}\n${formatTable(rows, columns)}`);
}

export function printOutcome(result: { warnings?: readonly string[]; unavailable: Unavailable | null }): void {
  if (result.unavailable) print(`${result.unavailable.reason}: ${result.unavailable.message}`);
  for (const warning of result.warnings ?? []) note(`warning: ${warning}`);
}

export function printModel(tail: Tail): void {
  const { thresholdLevel, threshold, frequency, severity } = tail;
  // That reason gives the count itself, and a threshold in too small a sample means nothing.
  if (threshold !== null && tail.unavailable?.reason !== "TOO_FEW_EXCEEDANCES") {
    const level = thresholdLevel === null ? "" : `, the ${digits(100 * thresholdLevel)}% quantile`;
    const rows = `${count(tail.exceedances, "exceedance")} in ${count(tail.observations, "row")}`;
    print(`${tail.metric} above ${shown(tail)(threshold)}${level}: ${rows}`);
  }
  if (frequency && severity) {
    const aic = `AIC ${fixed(frequency.aic, 1)} for rho and ${fixed(severity.aic, 1)} for xi and nu`;
    print(`A² ${fixed(tail.andersonDarling)}; ${aic}`);
  }
  printOutcome(tail);
  printSection("Coefficients", tail.coefficients, [
    { title: "of", cell: (row) => row.parameter, text: true },
    { title: "term", cell: (row) => row.term, text: true },
    { title: "estimate", cell: (row) => digits(row.estimate) },
    { title: "std. error", cell: (row) => digits(row.standardError) },
  ]);
}

export function quantileTitle(tail: Tail, by: string): string {
  return `The ${digits(100 * tail.level)}% quantile by ${by}`;
}

export function printYears(tail: Tail, more: readonly Column<{ year: number }>[] = []): void {
  const year: Column<{ year: number }> = { title: "year", cell: (row) => row.year };
  printSection<Part<Tail, "years">>(quantileTitle(tail, "year"), tail.years, [year, ...summaryColumns(tail), ...more]);
}

export function printScan(trials: readonly Trial[]): void {
  const withError = (value: Trial["meanExcess"]) =>
    value && `${value.estimate.toPrecision(3)} (${value.standardError?.toPrecision(2) ?? "–"})`;
  printSection("Thresholds, with the classic fit's figures and their standard errors", trials, [
    { title: "level", cell: (row) => row.thresholdLevel && `${digits(100 * row.thresholdLevel)}%` },
    { title: "threshold", cell: (row) => digits(row.threshold) },
    { title: "exceedances", cell: (row) => row.exceedances },
    { title: "mean excess", cell: (row) => withError(row.meanExcess) },
    { title: "xi", cell: (row) => withError(row.classic.xi) },
    { title: "modified scale", cell: (row) => withError(row.classic.modifiedScale) },
    { title: "model's A²", cell: (row) => fixed(row.andersonDarling) ?? row.unavailable?.reason },
  ]);
}
