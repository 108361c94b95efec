import { sumBy } from "../../math/sum.js";
import { addScaled, combine, dot } from "../../math/vector.js";
import { Refusal } from "../../runtime/refusal.js";
import { type Unavailable, unavailable } from "../unavailable.js";
import { type Groups, groupRows, groupSums, isNested, pairs } from "./groups.js";
import { zip } from "./language/functions.js";
import type { Model } from "./model.js";
import { Panel } from "./panel.js";
import type { NamedGroups, Sample } from "./sample.js";
import { isPositiveDefinite, scaled, type Symmetric, withPositiveEigenvalues } from "./symmetric.js";
import { isFactor } from "./table.js";

/** What the covariance of a least-squares fit is made from: X, e and B = (X′X)⁻¹. */
interface Ingredients {
  readonly x: readonly Float64Array[];
  readonly e: Float64Array;
  readonly bread: Symmetric;
}

interface Covariance {
  readonly matrix: Symmetric;
  /** Of the t tests. */
  readonly df: number;
  readonly warning?: string;
}

/** One kind of standard errors on one sample. */
export interface Errors {
  /** What the fixed effects add to K, the count of parameters. */
  readonly absorbed: number;
  readonly clusters?: readonly NamedGroups[];
  readonly lag?: number;
  covariance(fit: Ingredients, parameters: number): Covariance;
}

/** 1 + Σ(L − 1) over the effects that count, or 0 without fixed effects. */
export function absorbedBy(effects: readonly Groups[], counts: (effect: Groups) => boolean = () => true): number {
  return effects.length === 0 ? 0 : 1 + sumBy(effects.filter(counts), ({ values }) => values.length - 1);
}

export function chooseErrors(model: Model, sample: Sample, effects: readonly Groups[]): Errors | Unavailable {
  const n = sample.size;
  const absorbed = absorbedBy(effects);
  switch (model.vcov) {
    case "IID":
      return { absorbed, covariance: ({ e, bread }, K) => ({ matrix: scaled(bread, dot(e, e) / (n - K)), df: n - K }) };
    case "HC1":
      return { absorbed, covariance: (fit, K) => ({ matrix: scaled(cross(influence(fit)), n / (n - K)), df: n - K }) };
    case "CLUSTER": {
      const named = model.clusters.map((cluster) => sample.groups(cluster));
      return clustered(named.length > 0 ? named : [unitsOf(sample, "Name a variable to cluster by.")], effects);
    }
    case "NEWEY_WEST":
    case "DRISCOLL_KRAAY":
      return serial(model, sample, absorbed);
  }
}

export function unitsOf(sample: Sample, advice: string): NamedGroups {
  const unit = sample.index("unit");
  if (!unit) throw new Refusal(`These rows are a single series, not a panel. ${advice}`);
  return { name: unit.name, ...groupRows(unit.column) };
}

/**
 * The columns of S·B, for the scores S of each row or summed by group. Their cross product is B·M·B, and taking it in
 * this order keeps the digits that M itself would lose when regressors are nearly collinear.
 */
function influence({ x, e, bread }: Ingredients, groups?: Groups): Float64Array[] {
  const scores = x.map((column) => (groups ? groupSums(groups, column, e) : zip(column, e, (a, b) => a * b)));
  return bread.map((row) => combine(scores, row));
}

/** A′B, where that is known to be symmetric. */
function cross(a: readonly Float64Array[], b = a): Symmetric {
  const matrix = a.map(() => new Float64Array(a.length));
  for (let i = 0; i < a.length; i++) for (let j = 0; j <= i; j++) matrix[i][j] = matrix[j][i] = dot(a[i], b[j]);
  return matrix;
}

function smallSample(groups: number, n: number, K: number): number {
  return ((groups / (groups - 1)) * (n - 1)) / (n - K);
}

const REPAIRED =
  "The two-way clustered covariance was not positive definite, so its negative eigenvalues were raised to zero. " +
  "Its standard errors are doubtful; this happens with few clusters.";

function clustered(clusters: readonly NamedGroups[], effects: readonly Groups[]): Errors | Unavailable {
  const single = clusters.find(({ values }) => values.length < 2);
  if (single) {
    const message = `All rows are in one cluster of ${single.name}. Cluster by something else, or use HC1 errors.`;
    return unavailable("TOO_FEW_CLUSTERS", message);
  }
  const G = Math.min(...clusters.map(({ values }) => values.length));
  const [a, b] = clusters;
  const both = clusters.length === 2 ? pairs(a, b) : undefined;
  return {
    clusters,
    absorbed: absorbedBy(effects, (effect) => !clusters.some((cluster) => isNested(effect, cluster))),
    covariance(fit, K) {
      const sandwich = cross(influence(fit, a));
      if (both) {
        cross(influence(fit, b)).forEach((row, i) => addScaled(sandwich[i], 1, row));
        cross(influence(fit, both)).forEach((row, i) => addScaled(sandwich[i], -1, row));
      }
      const matrix = scaled(sandwich, smallSample(G, fit.e.length, K));
      // Only the subtraction can make an eigenvalue negative.
      if (!both || isPositiveDefinite(matrix)) return { matrix, df: G - 1 };
      return { matrix: withPositiveEigenvalues(matrix), df: G - 1, warning: REPAIRED };
    },
  };
}

/** Newey–West within each unit, or Driscoll–Kraay on the one series of each period's summed scores. */
function serial(model: Model, sample: Sample, absorbed: number): Errors | Unavailable {
  const time = sample.index("time")?.column;
  if (!time || isFactor(time))
    throw new Refusal(`These rows are not ordered in time, which ${model.vcov} errors need.`);
  const periods = groupRows(time);
  const T = periods.values.length;
  if (T < 2) return unavailable("TOO_FEW_CLUSTERS", `${model.vcov} errors need two periods or more. Use HC1 errors.`);
  const lag = model.lag ?? Math.floor(Math.sqrt(Math.sqrt(T)));
  const summed = model.vcov === "DRISCOLL_KRAAY";
  const panel = summed ? new Panel(undefined, periods.values) : new Panel(sample.index("unit")?.column, time);
  return {
    absorbed,
    lag,
    covariance(fit, K) {
      const scores = influence(fit, summed ? periods : undefined);
      const smoothed = scores.map((column) => bartlett(column, panel, lag));
      return { matrix: scaled(cross(scores, smoothed), smallSample(T, fit.e.length, K)), df: T - 1 };
    },
  };
}

/** Each score plus its unit's scores l periods before and after, weighted by 1 − l ÷ (lag + 1). */
function bartlett(scores: Float64Array, { order, units, times }: Panel, lag: number): Float64Array {
  const smoothed = scores.slice();
  order.forEach((row, position) => {
    for (let back = position - 1; back >= 0; back--) {
      const earlier = order[back];
      const distance = times.codes[row] - times.codes[earlier];
      if (units.codes[earlier] !== units.codes[row] || distance > lag) break;
      const weight = 1 - distance / (lag + 1);
      smoothed[row] += weight * scores[earlier];
      smoothed[earlier] += weight * scores[row];
    }
  });
  return smoothed;
}
