import { normalCdf, normalQuantile, tQuantile, tUpperTail } from "../../math/distributions.js";
import { type Unavailable, unavailable } from "../unavailable.js";
import type { DroppedRows } from "./dropped-rows.js";
import type { Estimator, Specification, Vcov } from "./specification.js";
import type { Symmetric } from "./symmetric.js";

/** All but the estimate are null where the standard error is zero, as in an exact fit. */
export interface Coefficient {
  readonly term: string;
  readonly estimate: number;
  readonly standardError: number | null;
  readonly statistic: number | null;
  readonly pValue: number | null;
  readonly lower: number | null;
  readonly upper: number | null;
}

export interface FirstStage {
  readonly endogenous: string;
  /** Of the instruments. */
  readonly coefficients: readonly Coefficient[];
  /** Null where the instruments fit exactly. */
  readonly f: number | null;
  readonly pValue: number | null;
  readonly df1: number;
  readonly df2: number;
  /** Under the regression's own kind of errors. Null where there are too few clusters to test all instruments. */
  readonly waldF: number | null;
}

export interface GroupCount {
  readonly name: string;
  readonly groups: number;
}

/** What an estimator finds. What is particular to another estimator is absent. */
export interface Estimates {
  readonly coefficients: readonly Coefficient[];
  readonly droppedTerms: readonly string[];
  /** K, as the standard errors count it. */
  readonly parameters: number;
  /** Of the t tests; absent where tests are normal. */
  readonly degreesOfFreedom?: number;
  readonly r2?: number;
  readonly adjustedR2?: number;
  readonly withinR2?: number;
  readonly residualStandardError?: number;
  readonly fixedEffects?: readonly GroupCount[];
  readonly clusters?: readonly GroupCount[];
  readonly lag?: number;
  readonly firstStages?: readonly FirstStage[];
  readonly huber?: { readonly scale: number; readonly iterations: number };
  readonly randomEffects?: {
    readonly groups: number;
    readonly idiosyncraticVariance: number;
    readonly insurerVariance: number;
    readonly hausman: { readonly statistic: number; readonly df: number; readonly pValue: number } | null;
  };
  readonly warnings: readonly string[];
}

/** What is known of a regression whether or not it can be fitted. */
interface Setting {
  readonly specification: Specification;
  readonly outcome: string;
  readonly estimator: Estimator;
  readonly vcov: Vcov;
  readonly confidence: number;
  readonly observations: number;
  readonly droppedRows: DroppedRows;
  readonly warnings: readonly string[];
}

export type Fit = Setting & Estimates;
export type FailedFit = Setting & Unavailable & Partial<Pick<Estimates, "droppedTerms">>;

/** Two-sided tests and intervals from Student's t, or from the normal where there is no `df`. */
export function coefficientTable(
  terms: readonly { readonly name: string }[],
  beta: Float64Array,
  { matrix, df }: { matrix: Symmetric; df?: number },
  confidence: number,
): Coefficient[] {
  const tail = (1 - confidence) / 2;
  const critical = -(df === undefined ? normalQuantile(tail) : tQuantile(tail, df));
  return terms.map(({ name: term }, j) => {
    const [estimate, standardError] = [beta[j], Math.sqrt(matrix[j][j])];
    if (!(standardError > 0 && Number.isFinite(standardError))) {
      return { term, estimate, standardError: null, statistic: null, pValue: null, lower: null, upper: null };
    }
    const statistic = estimate / standardError;
    const pValue = 2 * (df === undefined ? normalCdf(-Math.abs(statistic)) : tUpperTail(Math.abs(statistic), df));
    const margin = critical * standardError;
    return { term, estimate, standardError, statistic, pValue, lower: estimate - margin, upper: estimate + margin };
  });
}

export function tooFewRows(n: number, parameters: number): Unavailable {
  return unavailable("TOO_FEW", `${n} rows are too few for ${parameters} parameters. Drop terms or load more rows.`);
}
