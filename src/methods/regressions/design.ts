import { sumBy } from "../../math/sum.js";
import { isUnavailable, type Unavailable, unavailable } from "../unavailable.js";
import { groupRows } from "./groups.js";
import { type Part, type Term, termKey } from "./language/formula.js";
import { zip } from "./language/functions.js";
import type { Model } from "./model.js";
import { checkSize, type Sample } from "./sample.js";
import { isFactor } from "./table.js";

export const INTERCEPT = "(Intercept)";

export interface Regressor {
  readonly name: string;
  readonly values: Float64Array;
}

/** The columns of a fit on the sample's rows. They belong to the fit, which may transform them in place. */
export interface Design {
  readonly y: Float64Array;
  /** The intercept comes first, where there is one. */
  readonly exogenous: readonly Regressor[];
  readonly endogenous: readonly Regressor[];
  readonly instruments: readonly Regressor[];
}

/** A column that is not built yet, so that too many can be refused before they fill the memory. */
interface Planned {
  readonly name: string;
  readonly build: () => Float64Array;
}

export function buildDesign(model: Model, sample: Sample): Design | Unavailable {
  const roles = [model.terms, model.endogenous, model.instruments];
  const present = new Set(["", ...roles.flat().map(termKey)]);
  const plans: Planned[][] = [];
  for (const terms of roles) {
    const plan: Planned[] = [];
    for (const term of terms) {
      const columns = planTerm(term, sample, present);
      if (isUnavailable(columns)) return columns;
      plan.push(...columns);
    }
    plans.push(plan);
  }
  if (model.fixedEffects.length === 0) {
    plans[0].unshift({ name: INTERCEPT, build: () => new Float64Array(sample.size).fill(1) });
  }
  checkSize(
    sample.size,
    sumBy(plans, (plan) => plan.length),
  );
  const [exogenous, endogenous, instruments] = plans.map((plan) =>
    plan.map(({ name, build }) => ({ name, values: build() })),
  );
  return { y: sample.numbers(model.outcome), exogenous, endogenous, instruments };
}

function planTerm(term: Term, sample: Sample, present: ReadonlySet<string>): Planned[] | Unavailable {
  let columns: Planned[] | undefined;
  for (const part of term) {
    // As in R, dummies leave out a value only where the model holds the term without them, which stands in for it.
    const hasBase = present.has(termKey(term.filter((other) => other !== part))) && !part.dummies?.times;
    const next = planPart(part, sample, hasBase);
    if (isUnavailable(next)) return next;
    checkSize(sample.size, (columns?.length ?? 1) * next.length);
    columns = columns?.flatMap((a) => next.map((b) => product(a, b))) ?? next;
  }
  return columns ?? [];
}

function product(a: Planned, b: Planned): Planned {
  return { name: `${a.name}:${b.name}`, build: () => zip(a.build(), b.build(), (x, y) => x * y) };
}

function planPart({ written, variable, dummies }: Part, sample: Sample, hasBase: boolean): Planned[] | Unavailable {
  if (!dummies && !sample.isText(variable)) return [{ name: written.text, build: () => sample.numbers(variable) }];

  const column = sample.column(variable);
  const { codes, values } = groupRows(column);
  const labels = Array.from(values, (value) => (isFactor(column) ? column.levels[value] : String(value)));
  const { times, reference } = dummies ?? {};
  if (reference !== undefined && !labels.includes(String(reference))) {
    const message = `No row left has the reference value of ${written.text}. Choose one such as ${labels[0]}.`;
    return unavailable("UNSEEN_LEVEL", message);
  }
  const omitted = reference !== undefined ? labels.indexOf(String(reference)) : hasBase ? 0 : -1;
  // With one value there is no dummy. A column of zeros in its place is dropped and named like any constant.
  if (labels.length === 1 && omitted === 0) return [{ name: written.text, build: () => new Float64Array(sample.size) }];
  return labels
    .map((label, code) => {
      const dummy = { name: `${variable.text}::${label}`, build: () => indicator(codes, code) };
      return times ? product(dummy, { name: times.text, build: () => sample.numbers(times) }) : dummy;
    })
    .filter((_, code) => code !== omitted);
}

function indicator(codes: Int32Array, code: number): Float64Array {
  const dummy = new Float64Array(codes.length);
  for (let row = 0; row < codes.length; row++) if (codes[row] === code) dummy[row] = 1;
  return dummy;
}
