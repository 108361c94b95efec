import { isUnavailable, unavailable, type Unavailable } from "../unavailable.js";
import { predict } from "./design.js";
import { fitFrequency, type Frequency } from "./frequency.js";
import { scaleOf, type Tail, tailQuantile } from "./pareto.js";
import { exceedancesOf, type TailSample } from "./sample.js";
import { fitSeverity, type Severity } from "./severity.js";
import type { TailTerms } from "./terms.js";

// Biagini, Huber, Jaspersen and Mazzon, "Estimating extreme cancellation rates in life insurance" (2020).

/** Peaks over one pooled threshold. With no terms it is the classic fit. */
export interface TailModel {
  readonly threshold: number;
  readonly frequency: Frequency;
  readonly severity: Severity;
}

export function fitTail(sample: TailSample, threshold: number, terms: TailTerms): TailModel | Unavailable {
  const severity = fitSeverity(exceedancesOf(sample, threshold), terms);
  if (isUnavailable(severity)) return severity;
  const frequency = fitFrequency(sample, threshold, terms.rho);
  return isUnavailable(frequency) ? frequency : { threshold, frequency, severity };
}

/** The terms that were fitted: ρ loses its own where almost every row exceeds the threshold. */
export function termsOf({ frequency, severity }: TailModel): TailTerms {
  const [rho, xi, nu] = [frequency.predictor, severity.xi, severity.nu].map(({ bases }) => bases.map((b) => b.term));
  return { rho, xi, nu };
}

const UNSEEN_LEVEL = unavailable(
  "UNSEEN_LEVEL",
  "No exceedance has this row's factor level. Lower the threshold or merge the level with another.",
);
const SHAPE_TOO_LOW = unavailable(
  "OUT_OF_RANGE",
  "The row's terms lie so far from the exceedances' that its shape is −1 or less, or its scale is out of range.",
);

export function tailOf(threshold: number, rho: number, xi: number, nu: number): Tail | Unavailable {
  if (Number.isNaN(xi + nu)) return UNSEEN_LEVEL;
  const beta = scaleOf(xi, nu);
  return xi > -1 && beta > 0 && beta < Infinity ? { threshold, rho, xi, beta } : SHAPE_TOO_LOW;
}

/** The tail of every row of the sample that was fitted, exceedance or not. */
export function rowTails(model: TailModel, sample: TailSample): (Tail | Unavailable)[] {
  const xi = predict(model.severity.xi, sample);
  const nu = predict(model.severity.nu, sample);
  return sample.values.map((_, row) => tailOf(model.threshold, model.frequency.rho[row], xi[row], nu[row]));
}

export interface QuantileSpec {
  /** 0.995 is once in 200 years. */
  readonly level: number;
  /** A rate cannot exceed 1. */
  readonly isRate: boolean;
}

export interface Quantile {
  readonly value: number;
  readonly uncapped: number;
}

const BELOW_THRESHOLD = unavailable(
  "BELOW_THRESHOLD",
  "The quantile lies below the threshold. Raise the level or lower the threshold.",
);
const OVERFLOW = unavailable("OUT_OF_RANGE", "The row's shape is so large that its quantile overflows.");

export function quantileOf(tail: Tail | Unavailable, { level, isRate }: QuantileSpec): Quantile | Unavailable {
  if (isUnavailable(tail)) return tail;
  const uncapped = tailQuantile(tail, level);
  if (uncapped === null) return BELOW_THRESHOLD;
  return uncapped < Infinity ? { value: isRate ? Math.min(uncapped, 1) : uncapped, uncapped } : OVERFLOW;
}
