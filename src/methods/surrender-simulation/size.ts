import { sumBy } from "../../math/sum.js";
import { DEFAULTS } from "./defaults.js";
import { keptPaths } from "./markets.js";
import type { SurrenderParameters } from "./parameters.js";
import type { Scenario } from "./simulate.js";

/** Roughly, in microseconds. Valuing the policies grows with the square of their term. */
function effort(parameters: SurrenderParameters): number {
  const { paths, years, term, issuers } = parameters;
  const perYear = 5 + term / 10 + term ** 2 / 400 + sumBy(issuers, ({ maturity }) => maturity) / 20;
  return years * (paths / 25 + keptPaths(parameters) * perYear);
}

/** The work of a scenario, as a multiple of the default one's. Even the smallest has its year 0 to calibrate. */
export function simulationSize({ parameters, path }: Scenario): number {
  return Math.max(0.05, path ? 0 : effort(parameters) / effort(DEFAULTS));
}
