import { type Assumptions, resolveAssumptions } from "../../methods/liabilities/assumptions.js";
import {
  describeModel,
  type FailedFit,
  type Fit,
  parseModel,
  quoteString,
  regressTask,
  sampleUnitsTask,
  type Specification,
  type Table,
} from "../../methods/regressions/index.js";
import { unknownVariable } from "../../methods/regressions/language/evaluate.js";
import { mistake } from "../../methods/regressions/language/tokens.js";
import type { Model, Variable } from "../../methods/regressions/model.js";
import { checkSize } from "../../methods/regressions/sample.js";
import { isFactor } from "../../methods/regressions/table.js";
import { isUnavailable, unavailable, type Unavailable } from "../../methods/unavailable.js";
import { Refusal } from "../../runtime/refusal.js";
import { threads } from "../../runtime/threads.js";
import { FACT_KINDS } from "../../store/fact-tables.js";
import type { AssumptionUse } from "../estimates/unused-settings.js";
import { loadInsurers, mixedCurrencies } from "../facts/insurers.js";
import { loadSeriesSpans } from "../facts/series.js";
import { unusedInPanel } from "../metrics/assumption-uses.js";
import { choosePortfolio } from "../portfolio.js";
import { cached, type Snapshot } from "../snapshot.js";
import { CURRENCY, insurerYearRows, type Joined, VariableSource } from "./variables.js";

const MOST_SECONDS = 120;

const fitOf = cached(
  { method: "regression", reads: FACT_KINDS },
  async (snapshot, specification: Specification, assumptions: Assumptions): Promise<Fit | FailedFit> => {
    const model = parseModel(specification);
    const rows = await insurerYearRows(snapshot);
    if (rows.rows === 0) {
      return notFitted(
        model,
        unavailable("EMPTY_SAMPLE", "The store has no insurer. Load some with `lifepanel import`."),
      );
    }
    return withUnused(snapshot, await fitRows(snapshot, { rows, specification, assumptions }), model, assumptions);
  },
);

/** A regression on the insurer-years. An unknown variable is refused. */
export async function runRegression(
  snapshot: Snapshot,
  specification: Specification,
  assumptions?: Assumptions | null,
) {
  return fitOf(snapshot, specification, checked(assumptions));
}

/** Refuses wrong assumptions, and keeps those that were given: a metric can have defaults of its own. */
export function checked(assumptions?: Assumptions | null): Assumptions {
  resolveAssumptions(assumptions);
  return Object.fromEntries(
    Object.entries(assumptions ?? {}).filter(([, value]) => value !== null && value !== undefined),
  );
}

/** Adds a warning for each assumption that neither a variable nor the rows themselves depend on. */
export async function withUnused(
  snapshot: Snapshot,
  fit: Fit | FailedFit,
  model: Model,
  assumptions?: Assumptions | null,
  ...ofRows: AssumptionUse[]
): Promise<Fit | FailedFit> {
  const names = model.variables.map(({ name }) => name);
  const unused = await unusedInPanel(await choosePortfolio(snapshot), names, { assumptions }, ...ofRows);
  return { ...fit, warnings: [...fit.warnings, ...unused] };
}

interface FitRequest {
  readonly rows: Table;
  readonly specification: Specification;
  readonly assumptions: Assumptions;
  /** Given for a study, where an unknown variable is an input to be loaded and not a mistake. */
  readonly needs?: ReadonlyMap<string, string>;
}

/** Joins the formula's variables to the rows, and fits it in a worker thread. */
export async function fitRows(snapshot: Snapshot, request: FitRequest): Promise<Fit | FailedFit> {
  const { rows, specification, assumptions, needs } = request;
  const model = parseModel(specification);
  checkSize(rows.rows, model.variables.length);
  const source = new VariableSource(snapshot, rows, assumptions);
  const names = await source.names(model.variables.map(({ name }) => name));
  const unknown = model.variables.filter(({ name, yearly }) => !yearly && !names.has(name));
  if (unknown.length > 0 && !needs) throw await refuseUnknown(snapshot, unknown[0], names);

  const known = model.variables.filter((variable) => !unknown.includes(variable));
  const joined = await Promise.all(known.map((variable) => source.join(variable)));
  const lacking = missingInputs(unknown, joined.filter(isEmpty), needs);
  if (lacking && unknown.length > 0) return notFitted(model, lacking);

  const columns = new Map([...rows.columns, ...joined.map(({ name, column }) => [name, column] as const)]);
  const table = { ...rows, columns };
  const fit = await fitInThread(table, specification);
  const ofCurrencies = await currencyWarnings(snapshot, joined, table, specification);
  const warnings = [...joined.flatMap(({ warning }) => warning ?? []), ...ofCurrencies, ...fit.warnings];
  return { ...fit, warnings, ...(isUnavailable(fit) && fit.observations === 0 ? lacking : undefined) };
}

export function notFitted(model: Model, why: Unavailable): FailedFit {
  const droppedRows = { filtered: 0, missing: 0, zeroWeight: 0, singleton: 0, missingBy: [] };
  return { ...describeModel(model), observations: 0, droppedRows, warnings: [], ...why };
}

async function fitInThread(table: Table, specification: Specification): Promise<Fit | FailedFit> {
  const signal = AbortSignal.timeout(1000 * MOST_SECONDS);
  try {
    return await threads.run(regressTask, { table, specification }, { signal });
  } catch (error) {
    if (!signal.aborted) throw error;
    throw new Refusal(
      `The regression was stopped at the limit of ${MOST_SECONDS} seconds. Absorb dummies as fixed effects.`,
    );
  }
}

async function refuseUnknown(snapshot: Snapshot, { name, place }: Variable, known: Iterable<string>): Promise<Error> {
  if (!(await loadSeriesSpans(snapshot)).some((series) => series.name === name))
    return unknownVariable(name, place, known);
  const advice = `Say which of a year's values is meant, as in yearEnd(${quoteString(name)}) or yearMean(${quoteString(name)}).`;
  return mistake(place, `"${name}" is a market series`, advice);
}

/** Only the rows that are fitted count. Someone who names the currency has already thought of it. */
async function currencyWarnings(
  snapshot: Snapshot,
  joined: readonly Joined[],
  table: Table,
  specification: Specification,
) {
  const names = joined.filter(({ mixedCurrencies }) => mixedCurrencies).map(({ name }) => name);
  if (names.length === 0 || joined.some(({ name }) => name === CURRENCY)) return [];
  const fitted = await threads.run(sampleUnitsTask, { table, specification });
  if (!mixedCurrencies(await loadInsurers(snapshot), fitted)) return [];
  const advice = `Unless they enter as ratios, keep to one with a filter such as ${CURRENCY} == "USD".`;
  return [`Amounts are stored in several currencies and are not converted: ${names.join(", ")}. ${advice}`];
}

function isEmpty({ column }: Joined): boolean {
  return !isFactor(column) && !column.some(Number.isFinite);
}

/** Names every input that has no value on any row, so that one message lists all there is to load. */
function missingInputs(unknown: readonly Variable[], empty: readonly Joined[], needs?: ReadonlyMap<string, string>) {
  const describe = (name: string, source = name) => {
    const meaning = needs?.get(source)?.replace(/\.$/, "");
    return meaning ? `${name} (${meaning})` : name;
  };
  const absent = [...unknown, ...empty.filter(({ gap }) => !gap)].map(({ name }) => describe(name));
  const sentences = [
    ...(absent.length > 0 ? [`Not stored: ${absent.join("; ")}. Load what is missing with \`lifepanel import\`.`] : []),
    ...empty.flatMap(({ name, source, gap }) => (gap ? `${describe(name, source)} has no value. ${gap.message}` : [])),
  ];
  return sentences.length > 0 ? unavailable("MISSING_INPUT", sentences.join("\n")) : undefined;
}
