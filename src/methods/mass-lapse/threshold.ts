import { isUnavailable, reasonOrNull, type Unavailable } from "../unavailable.js";
import { andersonDarling, classicFit, type ClassicFit, type ParameterEstimate, meanExcess } from "./diagnostics.js";
import { exceedancesOf, type TailSample, thresholdAt } from "./sample.js";
import { fitTail, type TailModel, termsOf } from "./tail-model.js";
import { formatTerm, mapTerms, type TailTerms } from "./terms.js";

export const THRESHOLD_LEVELS = [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95];

/** Roughly the 5% point of A² once the parameters are estimated. */
const ACCEPTED_ANDERSON_DARLING = 1;

export interface Diagnostics {
  readonly threshold: number;
  readonly exceedances: number;
  readonly meanExcess: ParameterEstimate | null;
  readonly classic: ClassicFit;
  /** The model's terms and its A², or why it has no fit. */
  readonly terms: TailTerms<string> | null;
  readonly andersonDarling: number | null;
  readonly unavailable: Unavailable | null;
}

export interface ThresholdTrial extends Diagnostics {
  readonly thresholdLevel: number;
}

export function diagnose(sample: TailSample, threshold: number, model: TailModel | Unavailable): Diagnostics {
  const exceedances = exceedancesOf(sample, threshold);
  return {
    threshold,
    exceedances: exceedances.rows.length,
    meanExcess: meanExcess(exceedances),
    classic: classicFit(exceedances, threshold),
    terms: isUnavailable(model) ? null : mapTerms(termsOf(model), formatTerm),
    andersonDarling: isUnavailable(model) ? null : andersonDarling(model.severity.residuals),
    unavailable: reasonOrNull(model),
  };
}

/** @param terms Or why none could be selected at this level. */
export function tryThreshold(
  sample: TailSample,
  thresholdLevel: number,
  terms: TailTerms | Unavailable,
): ThresholdTrial {
  const threshold = thresholdAt(sample, thresholdLevel);
  const model = isUnavailable(terms) ? terms : fitTail(sample, threshold, terms);
  return { thresholdLevel, ...diagnose(sample, threshold, model) };
}

export function isAccepted(trial: Diagnostics): boolean {
  return (trial.andersonDarling ?? Infinity) <= ACCEPTED_ANDERSON_DARLING;
}

/**
 * Of one or more trials by ascending level: the lowest that is accepted, or else the one with the smallest A².
 * If none has a fit it is the lowest, which says why.
 */
export function chooseThreshold<Trial extends ThresholdTrial>(trials: readonly Trial[]): Trial {
  const statistic = (trial: ThresholdTrial) => trial.andersonDarling ?? Infinity;
  return trials.find(isAccepted) ?? trials.reduce((best, trial) => (statistic(trial) < statistic(best) ? trial : best));
}
