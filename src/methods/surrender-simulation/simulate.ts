import { indexRanges } from "../../math/chunked.js";
import { runEach, type RunEachOptions } from "../../runtime/run-each.js";
import { threads } from "../../runtime/threads.js";
import type { MissedTarget } from "./calibration.js";
import { keptPaths } from "./markets.js";
import { percentileBand, OUTPUTS, type Band, type OutputName } from "./outputs.js";
import type { GivenPath, SurrenderParameters } from "./parameters.js";
import {
  bandsTask,
  drawnPathsTask,
  finalRatesTask,
  givenPathTask,
  openTask,
  tailTask,
  type Projection,
} from "./tasks.js";

/** Checked parameters, and either one given path or the seed of the random ones. */
export interface Scenario {
  readonly parameters: SurrenderParameters;
  readonly seed: number;
  readonly path?: GivenPath | null;
}

export interface Simulation {
  /** As run: any targets have been turned into the parameters that meet them. */
  readonly parameters: SurrenderParameters;
  readonly missedTargets: readonly MissedTarget[];
  /** In year 0, over policies. */
  readonly meanGuarantee: number;
  readonly meanYearsLeft: number;
  /** From year 0: the kept paths that have not failed. */
  readonly livePaths: readonly number[];
  /** From year 0. */
  readonly bands: Readonly<Record<OutputName, readonly (Band | null)[]>>;
}

// Parts take a few hundredths of a second, so threads finish together and other work gets its turn between them.
const RATES_PER_PART = 20_000;
const PATHS_PER_PART = 200;

/** The result depends on the scenario alone, never on the number of threads. */
export async function simulate(scenario: Scenario, options: RunEachOptions = {}): Promise<Simulation> {
  const { pool = threads } = options;
  const { position, missed, ...opening } = await pool.run(openTask, scenario.parameters);
  const { parameters } = opening;
  const { years } = parameters;
  const projections = scenario.path
    ? [await pool.run(givenPathTask, { parameters, path: scenario.path })]
    : await projectTail(parameters, scenario.seed, options);

  const outputs = OUTPUTS.map((_, i) => ({ columns: projections.map(({ columns }) => columns[i]), years }));
  const later = await runEach(bandsTask, outputs, "taking percentiles", options);
  const inYearZero = new Map(Object.entries(position));
  const bands = OUTPUTS.map(({ name }, i) => {
    const first = inYearZero.get(name) ?? null;
    return [name, [first === null ? null : percentileBand(Float64Array.of(first)), ...later[i]]];
  });

  const kept = scenario.path ? 1 : keptPaths(parameters);
  const failures = projections.flatMap((projection) => projection.failures);
  return {
    ...opening,
    missedTargets: missed,
    livePaths: Array.from({ length: years + 1 }, (_, year) => kept - failures.filter((at) => at <= year).length),
    bands: Object.fromEntries(bands) as Simulation["bands"],
  };
}

/** Only the paths on which rates rise most need their other shocks and a balance sheet. */
async function projectTail(
  parameters: SurrenderParameters,
  seed: number,
  options: RunEachOptions,
): Promise<Projection[]> {
  const { pool = threads } = options;
  const draws = indexRanges(parameters.paths, RATES_PER_PART).map((range) => ({ parameters, seed, ...range }));
  const parts = await runEach(finalRatesTask, draws, "drawing rates", options);
  const kept = await pool.run(tailTask, { parts, count: keptPaths(parameters) });
  const batches = indexRanges(kept.length, PATHS_PER_PART).map(({ from, to }) => kept.slice(from, to));
  const inputs = batches.map((paths) => ({ parameters, seed, paths }));
  return runEach(drawnPathsTask, inputs, "simulating balance sheets", options);
}
