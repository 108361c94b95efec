import { dot } from "../../math/vector.js";
import { valueOrNull } from "../unavailable.js";
import type { Replicate } from "./bootstrap.js";
import { designColumns, type Predictor } from "./design.js";
import { type Frequency, logistic } from "./frequency.js";
import { impliedLevel, type Tail } from "./pareto.js";
import type { TailSample } from "./sample.js";
import { medianOf, quantilesOf, type RowGroup } from "./summaries.js";
import { quantileOf, type QuantileSpec, type TailModel, tailOf } from "./tail-model.js";

/** Pointwise, at 95%. */
export interface Interval {
  readonly lower: number;
  readonly upper: number;
}

/** From the standard error of logit ρ. Null where every row exceeds the threshold. */
export function rhoInterval({ rho, logitErrors }: Frequency, row: number): Interval | null {
  const logit = Math.log(rho[row] / (1 - rho[row]));
  const margin = 1.96 * logitErrors[row];
  return Number.isFinite(margin) ? { lower: logistic(logit - margin), upper: logistic(logit + margin) } : null;
}

/** A row's tail under a replicate, if it has one. */
type ReplicatedTail = (row: number, replicate: Replicate) => Tail | null;

export function replicatedTail(sample: TailSample, model: TailModel): ReplicatedTail {
  const rowsOf = ({ bases }: Predictor) => {
    const columns = designColumns(bases, sample.variables, sample.values.length);
    return sample.values.map((_, row) => Float64Array.from(columns, (column) => column[row]));
  };
  const xiRows = rowsOf(model.severity.xi);
  const nuRows = rowsOf(model.severity.nu);
  return (row, { xi, nu }) =>
    valueOrNull(tailOf(model.threshold, model.frequency.rho[row], dot(xiRows[row], xi), dot(nuRows[row], nu)));
}

export interface FigureSpec extends QuantileSpec {
  readonly shock: number;
}

type RowIntervals = Readonly<Record<"xi" | "beta" | "quantile" | "impliedLevel", Interval | null>>;
type MedianIntervals = Pick<RowIntervals, "quantile" | "impliedLevel">;

/** Recomputes figures under every replicate, and gives their percentile intervals. */
export class BootstrapIntervals {
  private readonly tailOf: ReplicatedTail;

  constructor(
    sample: TailSample,
    model: TailModel,
    private readonly replicates: readonly Replicate[],
    private readonly spec: FigureSpec,
  ) {
    this.tailOf = replicatedTail(sample, model);
  }

  ofRow(row: number): RowIntervals {
    const tails = this.replicates.map((replicate) => this.tailOf(row, replicate)).filter((tail) => tail !== null);
    return {
      xi: intervalOf(tails.map((tail) => tail.xi)),
      beta: intervalOf(tails.map((tail) => tail.beta)),
      quantile: intervalOf(this.quantiles(tails)),
      impliedLevel: intervalOf(this.impliedLevels(tails)),
    };
  }

  ofMedian({ rows }: RowGroup): MedianIntervals {
    const medians = this.replicates.map((replicate) => {
      const tails = rows.map((row) => this.tailOf(row, replicate)).filter((tail) => tail !== null);
      return { quantile: medianOf(this.quantiles(tails)), impliedLevel: medianOf(this.impliedLevels(tails)) };
    });
    return {
      quantile: intervalOf(medians.map((median) => median.quantile)),
      impliedLevel: intervalOf(medians.map((median) => median.impliedLevel)),
    };
  }

  private quantiles(tails: readonly Tail[]): (number | null)[] {
    return tails.map((tail) => valueOrNull(quantileOf(tail, this.spec))?.value ?? null);
  }

  private impliedLevels(tails: readonly Tail[]): (number | null)[] {
    return tails.map((tail) => impliedLevel(tail, this.spec.shock));
  }
}

function intervalOf(figures: readonly (number | null)[]): Interval | null {
  const bounds = quantilesOf(figures, [0.025, 0.975]);
  return bounds && { lower: bounds[0], upper: bounds[1] };
}
