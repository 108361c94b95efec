import { mean } from "../../math/sum.js";
import type { RowFigures } from "../../methods/mass-lapse/report.js";
import { decilesOf } from "../../methods/mass-lapse/sample.js";
import { medianOf, quantilesOf, quartilesOf, type RowGroup, rowGroups } from "../../methods/mass-lapse/summaries.js";
import { valueOrNull } from "../../methods/unavailable.js";
import { pacedMap } from "../../runtime/pace.js";
import { Refusal } from "../../runtime/refusal.js";
import { inRange, choosePortfolio, type YearRange } from "../portfolio.js";
import type { Snapshot } from "../snapshot.js";
import type { LapsePanel } from "./panel.js";
import type { LapseTail } from "./tail.js";
import { type InsurerYear, loadVariable } from "./variables.js";

export function sampleSummary(panel: LapsePanel) {
  const values = panel.unavailable ? [] : panel.sample.values;
  return {
    ...panel,
    observations: panel.keys.length,
    insurerCount: new Set(panel.keys.map((key) => key.insurerId)).size,
    mean: values.length > 0 ? mean(values) : null,
    median: medianOf(values),
  };
}

export interface RowChoice extends YearRange {
  readonly insurers?: readonly string[] | null;
}

/** An unknown insurer is refused. */
export async function chosenRows<Row extends InsurerYear>(snapshot: Snapshot, rows: readonly Row[], choice: RowChoice) {
  const ids = new Set((await choosePortfolio(snapshot, { insurers: choice.insurers })).insurerIds);
  return rows.filter((row) => ids.has(row.insurerId) && inRange(row.year, choice));
}

export interface TailRow extends InsurerYear, RowFigures {
  readonly value: number;
  readonly exceeds: boolean;
}

/** None without a fit. */
export function tailRows({ panel, report, threshold }: LapseTail): TailRow[] {
  return (report?.rows ?? []).map((figures, row) => {
    const value = panel.sample.values[row];
    return { ...panel.keys[row], value, exceeds: value > (threshold ?? Infinity), ...figures };
  });
}

export function summariseRows(rows: readonly RowFigures[]) {
  const quantiles = rows.map((row) => row.quantile);
  return {
    rowCount: quantiles.filter((quantile) => quantile !== null).length,
    ...quartilesOf(quantiles),
    impliedLevel: medianOf(rows.map((row) => row.impliedLevel)),
  };
}

function summariseGroups<Group extends RowGroup>({ report }: LapseTail, groups: readonly Group[]) {
  return report
    ? groups.map((group) => ({ ...group, ...summariseRows(group.rows.map((row) => report.rows[row])) }))
    : [];
}

export function yearSummaries(tail: LapseTail) {
  const groups = rowGroups(tail.panel.keys.map((row) => row.year));
  return summariseGroups(tail, groups).map((summary) => ({ year: summary.key, ...summary }));
}

/** Any numeric variable, whether or not the model has it. A row without it is in no decile. */
export async function numericCells({ snapshot, choice, panel }: LapseTail, name: string): Promise<(number | null)[]> {
  const variable = await loadVariable(snapshot, name, choice.assumptions);
  return pacedMap(panel.keys, (row) => {
    const cell = valueOrNull(variable(row));
    if (typeof cell === "string") throw new Refusal(`${name} holds text, so it has no deciles.`);
    return cell;
  });
}

export async function decileSummaries(tail: LapseTail, covariate: string) {
  const cells = await numericCells(tail, covariate);
  return summariseGroups(tail, rowGroups(decilesOf(cells))).map((summary) => {
    const values = summary.rows.map((row) => cells[row]);
    const [from, to] = quantilesOf(values, [0, 1]) ?? [];
    return { decile: summary.key, from, to, ...summary };
  });
}
