import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { type Coefficient, type FailedFit, type Fit, parseModel } from "../../methods/regressions/index.js";
import { parseExpression } from "../../methods/regressions/language/syntax.js";
import { isUnavailable } from "../../methods/unavailable.js";
import { Refusal } from "../../runtime/refusal.js";
import { didYouMean } from "../../runtime/suggest.js";
import { FACT_KINDS } from "../../store/fact-tables.js";
import { cached, type Snapshot } from "../snapshot.js";
import { checked, fitRows, notFitted, withUnused } from "./regression.js";
import { STUDIES } from "./studies.js";
import { adviseOnStudy } from "./study-advice.js";
import type { ParameterValues, PublishedCoefficient, Study, StudyPlan } from "./study.js";
import { insurerYearRows } from "./variables.js";
import { READS_NONE } from "../estimates/unused-settings.js";

interface StudyRequest {
  readonly name: string;
  readonly parameters?: ParameterValues;
  /** Narrows the study's own sample. */
  readonly where?: string;
  readonly assumptions?: Assumptions | null;
}

export interface Comparison extends PublishedCoefficient {
  /** Null where the regression could not be fitted, or dropped the term. */
  readonly ours: Coefficient | null;
}

interface StudyRun {
  readonly study: Study;
  readonly parameters: ParameterValues;
  readonly plan: StudyPlan;
  readonly fit: Fit | FailedFit;
  readonly comparisons: readonly Comparison[];
}

function requireStudy(name: string): Study {
  const study = STUDIES.find((candidate) => candidate.name === name);
  if (study) return study;
  const names = STUDIES.map((known) => known.name);
  throw new Refusal(`There is no study "${name}".${didYouMean(name, names) || ` There are: ${names.join(", ")}.`}`);
}

/** A study's parameters, each as given or else its default. */
export function studyParameters(study: Study, given: ParameterValues = {}): ParameterValues {
  const defaults = new Map(Object.entries(study.parameters ?? {}).map(([name, { default: value }]) => [name, value]));
  const values = new Map(defaults);
  for (const [name, value] of Object.entries(given)) {
    if (!defaults.has(name)) {
      const known = defaults.size > 0 ? `It has: ${[...defaults.keys()].join(", ")}.` : "It has none.";
      throw new Refusal(`The study ${study.name} has no parameter "${name}". ${known}`);
    }
    const text = String(value).trim();
    const numeric = typeof defaults.get(name) === "number";
    if (numeric && (text === "" || !Number.isFinite(Number(text)))) {
      throw new Refusal(`The parameter ${name} must be a number, not "${text}".`);
    }
    values.set(name, numeric ? Number(text) : text || "1");
  }
  return Object.fromEntries(values);
}

function planOf({ name, parameters, where }: StudyRequest): StudyPlan {
  const plan = requireStudy(name).plan(parameters ?? {});
  if (!where?.trim()) return plan;
  const own = plan.specification.where;
  const { text } = parseExpression({ label: "the filter", text: where });
  return { ...plan, specification: { ...plan.specification, where: own ? `(${own}) & (${text})` : text } };
}

const studyFitOf = cached({ method: "study", reads: FACT_KINDS }, async (snapshot, request: StudyRequest) => {
  const { specification, rows: ownRows = insurerYearRows, rowsUse = READS_NONE, assumptions: own } = planOf(request);
  const assumptions = checked({ ...own, ...request.assumptions });
  const model = parseModel(specification);
  const rows = await ownRows(snapshot, assumptions);
  if (isUnavailable(rows)) return notFitted(model, rows);
  const needs = new Map(Object.entries(requireStudy(request.name).needs ?? {}));
  const fit = await fitRows(snapshot, { rows, specification, assumptions, needs });
  return withUnused(snapshot, fit, model, request.assumptions, rowsUse);
});

/** Runs a ready-made study, and sets its published coefficients beside ours. */
export async function runStudy(snapshot: Snapshot, given: StudyRequest): Promise<StudyRun> {
  const study = requireStudy(given.name);
  const parameters = studyParameters(study, given.parameters);
  const request = { name: study.name, parameters, where: given.where, assumptions: checked(given.assumptions) };
  const plan = planOf(request);
  const tried = await studyFitOf(snapshot, request);
  const fit = isUnavailable(tried)
    ? { ...tried, message: await adviseOnStudy(snapshot, study, parameters, tried) }
    : tried;
  const ours = new Map((isUnavailable(fit) ? [] : fit.coefficients).map((found) => [termKey(found.term), found]));
  const comparisons = plan.published.coefficients.map((published) => ({
    ...published,
    ours: ours.get(termKey(published.term)) ?? null,
  }));
  return { study, parameters, plan, fit, comparisons };
}

function termKey(term: string): string {
  return term.replaceAll(" ", "");
}
