import { isUnavailable, reasonOrNull, type Unavailable, valueOrNull } from "../unavailable.js";
import type { Coefficient, Fitted } from "./design.js";
import { type FigureSpec, type Interval, rhoInterval } from "./intervals.js";
import { impliedLevel, probabilityAbove } from "./pareto.js";
import type { TailSample } from "./sample.js";
import { quantileOf, rowTails, type TailModel } from "./tail-model.js";
import { type Parameter, PARAMETERS } from "./terms.js";

/** What the model says of one row. */
export interface RowFigures {
  readonly rho: number | null;
  readonly rhoInterval: Interval | null;
  readonly xi: number | null;
  readonly beta: number | null;
  readonly quantile: number | null;
  readonly uncappedQuantile: number | null;
  readonly capped: boolean;
  readonly probabilityAboveOne: number | null;
  readonly impliedLevel: number | null;
  readonly unavailable: Unavailable | null;
}

/** A fitted model as plain data. */
export interface TailReport {
  readonly frequency: Fitted;
  readonly severity: Fitted;
  readonly coefficients: readonly (Coefficient & { readonly parameter: Parameter })[];
  readonly splines: readonly { parameter: Parameter; variable: string; knots: readonly number[] }[];
  readonly irregular: Unavailable | null;
  readonly residuals: readonly number[];
  /** In the sample's order. */
  readonly rows: readonly RowFigures[];
}

export function tailReport(model: TailModel, sample: TailSample, spec: FigureSpec): TailReport {
  const { frequency, severity } = model;
  const predictors = { rho: frequency.predictor, xi: severity.xi, nu: severity.nu };
  const fitOf = ({ logLikelihood, parameters, aic }: Fitted) => ({ logLikelihood, parameters, aic });
  return {
    frequency: fitOf(frequency),
    severity: fitOf(severity),
    coefficients: PARAMETERS.flatMap((parameter) =>
      predictors[parameter].coefficients.map((coefficient) => ({ parameter, ...coefficient })),
    ),
    splines: PARAMETERS.flatMap((parameter) =>
      predictors[parameter].bases.flatMap(({ term, knots }) =>
        knots ? [{ parameter, variable: term.variable, knots }] : [],
      ),
    ),
    irregular: severity.irregular,
    residuals: [...severity.residuals],
    rows: rowFigures(model, sample, spec),
  };
}

function rowFigures(model: TailModel, sample: TailSample, spec: FigureSpec): RowFigures[] {
  return rowTails(model, sample).map((result, row) => {
    const tail = valueOrNull(result);
    const quantile = quantileOf(result, spec);
    return {
      rho: tail && tail.rho,
      rhoInterval: tail && rhoInterval(model.frequency, row),
      xi: tail && tail.xi,
      beta: tail && tail.beta,
      quantile: valueOrNull(quantile)?.value ?? null,
      uncappedQuantile: valueOrNull(quantile)?.uncapped ?? null,
      capped: !isUnavailable(quantile) && quantile.value < quantile.uncapped,
      probabilityAboveOne: tail && spec.isRate ? probabilityAbove(tail, 1) : null,
      impliedLevel: tail && impliedLevel(tail, spec.shock),
      unavailable: reasonOrNull(quantile),
    };
  });
}
