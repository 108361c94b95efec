import type { MissedTarget } from "../methods/surrender-simulation/calibration.js";
import { withOverrides } from "../methods/surrender-simulation/checks.js";
import type { Band, OutputName } from "../methods/surrender-simulation/outputs.js";
import type { SurrenderParameters } from "../methods/surrender-simulation/parameters.js";
import { simulate } from "../methods/surrender-simulation/simulate.js";

// Not the method's own type, whose module would ask every user for Node's type definitions.
export interface Simulation {
  /** As run: any targets have been turned into the parameters that meet them. */
  readonly parameters: SurrenderParameters;
  readonly missedTargets: readonly MissedTarget[];
  /** From year 0: the kept paths that have not failed. */
  readonly livePaths: readonly number[];
  /** From year 0. */
  readonly bands: Readonly<Record<OutputName, readonly (Band | null)[]>>;
}

/** The surrender simulation, on worker threads. Parameters that are left out take their defaults. */
export async function simulateSurrenders(overrides: Partial<SurrenderParameters> = {}, seed = 1): Promise<Simulation> {
  const { parameters, missedTargets, livePaths, bands } = await simulate({
    parameters: withOverrides(overrides),
    seed,
  });
  return { parameters, missedTargets, livePaths, bands };
}
