import { withOverrides } from "../methods/surrender-simulation/checks.js";
import type { SurrenderParameters } from "../methods/surrender-simulation/parameters.js";
import { simulate, type Simulation } from "../methods/surrender-simulation/simulate.js";

/** The surrender simulation, on worker threads. Parameters that are left out take their defaults. */
export async function simulateSurrenders(overrides: Partial<SurrenderParameters> = {}, seed = 1): Promise<Simulation> {
  return await simulate({ parameters: withOverrides(overrides), seed });
}
