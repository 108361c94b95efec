import { mean, sumBy } from "../../math/sum.js";
import type { Curve } from "./curve.js";
import { MEMORY } from "./history.js";
import type { SurrenderParameters } from "./parameters.js";

export interface Cohorts {
  readonly cashValue: Float64Array;
  readonly guarantee: Float64Array;
  readonly surrenderRate: Float64Array;
  readonly profitRates: Float64Array;
}

const LOG_TIMES = Array.from({ length: MEMORY }, (_, i) => Math.log(i + 1));
const LOG_MEAN = mean(LOG_TIMES);
const LOG_SQUARES = sumBy(LOG_TIMES, (time) => (time - LOG_MEAN) ** 2);

/** The market value and duration of the policies, without future premiums. */
export class Valuation {
  /** L. */
  value = 0;
  /** D, a modified duration. */
  duration = 0;
  /** ln(10 + j) less the mean of ln 1…ln 10, and the profit rate expected j years ahead; both at j − 1. */
  private readonly logAhead: Float64Array;
  private readonly forecast: Float64Array;

  constructor(
    private readonly parameters: SurrenderParameters,
    private readonly curve: Curve,
  ) {
    this.logAhead = Float64Array.from({ length: parameters.term }, (_, i) => Math.log(MEMORY + i + 1) - LOG_MEAN);
    this.forecast = new Float64Array(parameters.term);
  }

  update({ cashValue, guarantee, surrenderRate, profitRates }: Cohorts): void {
    const { discount, rate } = this.curve;
    const forecast = this.extrapolate(profitRates);
    let value = 0;
    let timeWeighted = 0;
    for (let n = 1; n <= cashValue.length; n++) {
      const floor = guarantee[n - 1];
      const staying = 1 - surrenderRate[n - 1];
      let inForce = cashValue[n - 1];
      let exposed = 0;
      let exposedByTime = 0;
      for (let time = 0; time < n; time++) {
        const present = inForce * discount[time];
        exposed += present;
        exposedByTime += time * present;
        inForce *= staying * (1 + (forecast[time] > floor ? forecast[time] : floor));
      }
      const paidOut = surrenderRate[n - 1] * (1 - this.parameters.penalty);
      const atMaturity = inForce * discount[n];
      value += paidOut * exposed + atMaturity;
      timeWeighted += (paidOut * exposedByTime + n * atMaturity) / (1 + rate[n]);
    }
    this.value = value;
    this.duration = timeWeighted / value;
  }

  /** Least squares of the last ten profit rates on log time, carried forward. */
  private extrapolate(profitRates: Float64Array): Float64Array {
    const { forecast, logAhead } = this;
    const level = mean(profitRates);
    let slope = 0;
    for (let i = 0; i < MEMORY; i++) slope += ((LOG_TIMES[i] - LOG_MEAN) * profitRates[i]) / LOG_SQUARES;
    for (let j = 0; j < forecast.length; j++) forecast[j] = level + slope * logAhead[j];
    return forecast;
  }
}
