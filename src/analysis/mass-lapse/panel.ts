import { createHash } from "node:crypto";
import { count } from "../../math/format.js";
import { groupBy } from "../../math/group.js";
import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { applyFilters, type FilterStep } from "../../methods/mass-lapse/filters.js";
import { isRate, lapseFigureNamed } from "../../methods/mass-lapse/rates.js";
import type { Cell, TailSample } from "../../methods/mass-lapse/sample.js";
import { isUnavailable, unavailable, type Unavailable, valueOrNull } from "../../methods/unavailable.js";
import { pacedMap } from "../../runtime/pace.js";
import { Refusal } from "../../runtime/refusal.js";
import { FACT_KINDS } from "../../store/fact-tables.js";
import { loadInsurers, loadInsurerYears, mixedCurrencies } from "../facts/insurers.js";
import { findMetric, loadCatalogue } from "../metrics/catalogue.js";
import { metricValues } from "../metrics/values.js";
import { inRange, type PortfolioChoice, choosePortfolio, type YearRange } from "../portfolio.js";
import { cached, type Snapshot } from "../snapshot.js";
import { inPercent, loadLapseFigures } from "./figures.js";
import { evaluatedOn, type InsurerYear, type Variable, loadVariable } from "./variables.js";

export const DEFAULT_METRIC = "lapseRate";
export const MOST_ROWS = 200_000;

/** Which rows a tail is fitted to. Absent and null both mean the default. */
export interface PanelChoice extends PortfolioChoice, YearRange {
  readonly metric?: string | null;
  readonly isRate?: boolean | null;
  readonly applyFilters?: boolean | null;
  readonly assumptions?: Assumptions | null;
}

export interface LapsePanel {
  readonly metric: string;
  readonly isRate: boolean;
  /** Before the filters: every year of the insurers that have the metric in some year. */
  readonly candidateRows: number;
  readonly candidateInsurers: number;
  readonly filters: readonly FilterStep[];
  /** Each row that was dropped counts under the first variable that it lacks. */
  readonly missing: readonly { readonly variable: string; readonly rowCount: number; readonly example: Unavailable }[];
  /** By insurer, then year. */
  readonly keys: readonly InsurerYear[];
  readonly sample: TailSample;
  /** Of the sample: a fit is cached by it, and so outlives every import that leaves its rows alone. */
  readonly hash: string;
  /** Set where the rows are of insurers with several currencies. */
  readonly mixed: Unavailable | null;
  /** Why nothing can be fitted to the rows, or none is left. */
  readonly unavailable: Unavailable | null;
}

/** The rows of the choice that have its metric and every one of `variables`. */
export function lapsePanel(snapshot: Snapshot, choice: PanelChoice, variables: readonly string[]): Promise<LapsePanel> {
  const { metric, isRate, applyFilters, assumptions, insurers, group, currency, from, to } = choice;
  const key = { metric, isRate, applyFilters, assumptions, insurers, group, currency, from, to };
  return cachedPanel(snapshot, key, [...new Set(variables)].sort());
}

const cachedPanel = cached({ method: "lapse-panel", reads: FACT_KINDS }, buildPanel);

async function buildPanel(snapshot: Snapshot, choice: PanelChoice, names: readonly string[]): Promise<LapsePanel> {
  const metric = choice.metric ?? DEFAULT_METRIC;
  const isLapseRate = lapseFigureNamed(metric) === "lapseRate";
  const [ofMetric, ...ofNames] = await Promise.all(
    [metric, ...names].map((name) => loadVariable(snapshot, name, choice.assumptions)),
  );
  const all = await rowsOf(snapshot, choice);
  const outcome = await evaluatedOn(all, ofMetric);
  const having = new Set(all.filter((row) => typeof outcome(row) === "number").map((row) => row.insurerId));
  const candidates = all.filter((row) => having.has(row.insurerId));
  const filters = (choice.applyFilters ?? isLapseRate) ? await filtersOf(snapshot, candidates) : [];
  const kept = new Set(filters.at(-1)?.insurerIds ?? having);
  const filtered = candidates.filter((row) => kept.has(row.insurerId));

  const variables = await Promise.all(ofNames.map((variable) => evaluatedOn(filtered, variable)));
  const rate = choice.isRate ?? (isLapseRate || filtered.map(outcome).every((v) => typeof v !== "number" || isRate(v)));
  const numeric = numericVariable(metric, outcome, rate ? percentByInsurer(outcome, filtered) : null);
  const { keys, missing } = completeRows(filtered, [metric, ...names], [numeric, ...variables]);
  const values = cellsAt(numeric, keys).map(Number);
  const cells = names.map((name, j) => [name, cellsAt(variables[j], keys)] as const);
  const mixed = mixedCurrencies(await loadInsurers(snapshot), new Set(keys.map((key) => key.insurerId)));
  const isMoney = findMetric(await loadCatalogue(snapshot), metric)?.unit === "money";
  const empty = keys.length === 0 && whyEmpty(metric, all.map(numeric).find(isUnavailable), candidates, missing);
  return {
    metric,
    isRate: rate,
    candidateRows: candidates.length,
    candidateInsurers: having.size,
    filters,
    missing,
    keys,
    sample: { values, variables: new Map(cells) },
    hash: createHash("sha256")
      .update(JSON.stringify([values, cells]))
      .digest("base64url"),
    mixed,
    unavailable: empty || (isMoney ? mixed : null),
  };
}

function cellsAt(variable: Variable, rows: readonly InsurerYear[]): Cell[] {
  return rows.map((row) => valueOrNull(variable(row)));
}

async function rowsOf(snapshot: Snapshot, choice: PanelChoice): Promise<InsurerYear[]> {
  const [portfolio, years] = await Promise.all([choosePortfolio(snapshot, choice), loadInsurerYears(snapshot)]);
  const members = new Map(
    [...new Set([...years.values()].flat())].map((year) => [year, new Set(portfolio.membersIn(year))]),
  );
  const rows = portfolio.insurerIds.flatMap((insurerId) =>
    (years.get(insurerId) ?? [])
      .filter((year) => inRange(year, choice) && members.get(year)?.has(insurerId))
      .map((year) => ({ insurerId, year })),
  );
  if (rows.length <= MOST_ROWS) return rows;
  throw new Refusal(
    `The panel has ${count(rows.length, "row")}, past the limit of ${count(MOST_ROWS, "row")}. Narrow it.`,
  );
}

async function filtersOf(snapshot: Snapshot, rows: readonly InsurerYear[]): Promise<FilterStep[]> {
  const [figures, assumed, revived] = await Promise.all([
    loadLapseFigures(snapshot),
    metricValues(snapshot, "shareAssumed"),
    metricValues(snapshot, "shareRevived"),
  ]);
  return applyFilters(
    await pacedMap(rows, ({ insurerId, year }) => ({
      insurerId,
      directPremiums: figures.of(insurerId, year)("directPremiums") ?? null,
      shareAssumed: valueOrNull(assumed.of(insurerId, year)),
      shareRevived: valueOrNull(revived.of(insurerId, year)),
    })),
  );
}

function percentByInsurer(outcome: Variable, rows: readonly InsurerYear[]): Map<string, Unavailable | null> {
  const rates = (own: InsurerYear[]) => own.map(outcome).filter((value) => typeof value === "number");
  return new Map(
    Array.from(
      groupBy(rows, (row) => row.insurerId),
      ([id, own]) => [id, inPercent(rates(own))],
    ),
  );
}

/** @param percent Given for a rate: the insurers whose values cannot be fractions. */
function numericVariable(name: string, variable: Variable, percent: Map<string, Unavailable | null> | null): Variable {
  const isText = unavailable("NOT_A_NUMBER", `${name} is text.`);
  const notARate = unavailable("OUT_OF_RANGE", `${name} is outside 0 to 1.`);
  return (row) => {
    const value = variable(row);
    if (typeof value !== "number") return typeof value === "string" ? isText : value;
    return percent ? (percent.get(row.insurerId) ?? (isRate(value) ? value : notARate)) : value;
  };
}

function completeRows(rows: readonly InsurerYear[], names: readonly string[], variables: readonly Variable[]) {
  let keys = rows;
  const missing = variables.flatMap((variable, j) => {
    const values = keys.map(variable);
    keys = keys.filter((_, row) => !isUnavailable(values[row]));
    const example = values.find(isUnavailable);
    return example ? [{ variable: names[j], rowCount: values.length - keys.length, example }] : [];
  });
  return { keys, missing };
}

function whyEmpty(
  metric: string,
  absence: Unavailable | undefined,
  candidates: readonly InsurerYear[],
  missing: LapsePanel["missing"],
): Unavailable {
  const last = missing.at(-1);
  if (last) return unavailable("EMPTY_SAMPLE", `No remaining row has ${last.variable}. ${last.example.message}`);
  if (candidates.length > 0)
    return unavailable("FILTERED_OUT", "The sample filters drop every insurer. Turn them off to fit anyway.");
  return unavailable(
    "EMPTY_SAMPLE",
    `No insurer-year of the sample has ${metric}. ${absence?.message ?? "Import figures, or widen the sample."}`,
  );
}
