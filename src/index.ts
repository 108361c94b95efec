// The library: methods on plain data, with no database. A name exported here is kept in every later release.
export { type AnnuityQuote, fitAnnuityCurve, type FittedAnnuityCurve } from "./library/annuities.js";
export { estimateExposure, type Exposure, type ExposureInput } from "./library/exposure.js";
export { type ReserveBlock, type ReserveValue, valueReserves } from "./library/liabilities.js";
export { simulateSurrenders, type Simulation } from "./library/surrender-simulation.js";
export { type LapseCapital, lapseCapital, type LapseShocks, STANDARD_SHOCKS } from "./methods/lapse-capital/capital.js";
export type { TermPolicy } from "./methods/lapse-capital/term-policy.js";
export { type Tail, tailQuantile } from "./methods/mass-lapse/pareto.js";
export { type RunModel, runModel, type RunOutcome } from "./methods/critical-rates/run-model.js";
export {
  type FailedFit,
  type Fit,
  regress,
  type Specification,
  type Table,
  tableOf,
} from "./methods/regressions/index.js";
export type { SurrenderParameters } from "./methods/surrender-simulation/parameters.js";
export { isUnavailable, type Reason, type Unavailable } from "./methods/unavailable.js";
export {
  classify,
  type Reading,
  readStandard,
  reserveRate,
  type ReserveType,
  type StandardParts,
} from "./methods/valuation-standards/index.js";
export { bootstrap as bootstrapCurve } from "./methods/curves/bootstrap.js";
export { discountFactor, flatCurve, shiftCurve, type ZeroCurve, zeroRate } from "./methods/curves/zero-curve.js";
export { Refusal } from "./runtime/refusal.js";
