import { count } from "../../math/format.js";
import { requireOutput, type Band } from "../../methods/surrender-simulation/outputs.js";
import { simulate, type Scenario, type Simulation } from "../../methods/surrender-simulation/simulate.js";
import { unavailable, type Unavailable } from "../../methods/unavailable.js";
import { cached } from "../snapshot.js";
import type { Plan } from "./plan.js";

export const SIMULATION_VERSION = "1";

/** A scenario holds every input, so no import makes its result stale. */
export const cachedSimulation = cached(
  { method: "surrender-simulation", reads: [], version: SIMULATION_VERSION },
  (_snapshot, scenario: Scenario) => simulate(scenario),
);

export interface SimulationRun {
  readonly plan: Plan;
  readonly simulation: Simulation;
  /** Counterfactuals that are known already, by `scenarioKey` their scenarios. */
  readonly ready: ReadonlyMap<string, Simulation>;
}

export function scenarioKey({ parameters, seed, path }: Scenario): string {
  return JSON.stringify([parameters, seed, path]);
}

/** A simulation is its own counterfactual for no change. */
export function simulationRun(
  plan: Plan,
  simulation: Simulation,
  ready: SimulationRun["ready"] = new Map(),
): SimulationRun {
  const own = scenarioKey({ ...plan.scenario, parameters: simulation.parameters });
  return { plan, simulation, ready: new Map([...ready, [own, simulation]]) };
}

export interface YearBand extends Partial<Band> {
  readonly year: number;
  readonly paths: number;
  readonly unavailable?: Unavailable;
}

/** One output from year 0, with money rescaled to the insurer's assets if they are known. */
export function outputSeries({ plan, simulation }: SimulationRun, name: string): YearBand[] {
  const output = requireOutput(name);
  const { marketSize, capitalRatio } = simulation.parameters;
  const { assets } = plan.stored;
  const scale = output.unit === "money" && assets ? (assets.value * (1 - capitalRatio)) / marketSize : 1;
  return simulation.bands[output.name].map((band, year) => {
    const paths = simulation.livePaths[year];
    if (!band) return { year, paths, unavailable: whyNone(output.name, paths) };
    return { year, paths, ...Object.fromEntries(Object.entries(band).map(([key, value]) => [key, value * scale])) };
  });
}

const ALL_FAILED = unavailable(
  "PATHS_FAILED",
  "Every path has run out of assets or policies. Lower priceImpact or marketSize, or check beta and the volatilities.",
);

function whyNone(name: string, paths: number): Unavailable {
  if (paths === 0) return ALL_FAILED;
  if (name === "bondDuration") return unavailable("ZERO_DENOMINATOR", "The allocation holds no bonds.");
  return unavailable("OUT_OF_RANGE", "Flows start in year 1.");
}

export function failedPaths({ livePaths }: Simulation): number {
  return livePaths[0] - livePaths[livePaths.length - 1];
}

/** The `DYNAMIC` median less the `CONSTANT` one, by year. */
export function surrenderDriven(dynamic: SimulationRun, constant: SimulationRun, name: string) {
  const others = outputSeries(constant, name);
  return outputSeries(dynamic, name).map(({ year, p50, unavailable }) => {
    const other = others[year];
    const difference = p50 === undefined || other.p50 === undefined ? null : p50 - other.p50;
    return { year, dynamic: p50, constant: other.p50, difference, unavailable: unavailable ?? other.unavailable };
  });
}

/** A share of the exposure's duration. */
const DURATION_TOLERANCE = 0.25;

export function* simulationWarnings({ plan, simulation }: SimulationRun): Iterable<string> {
  for (const { name, target, reached } of simulation.missedTargets) {
    yield `${name} is ${target}, but the model ${reached === null ? "holds no bonds" : `reaches ${reached.toPrecision(4)}`}.`;
  }
  const failed = failedPaths(simulation);
  if (failed > 0) {
    yield `${count(failed, "path")} failed. They are left out from then on, so later percentiles look better than they are.`;
  }
  const [first, last] = [simulation.bands.rate10.at(0), simulation.bands.rate10.at(-1)];
  if (!plan.scenario.path && first && last && last.p50 <= first.p50) {
    yield "Rates do not rise on the median kept path. Check r0 against theta, the mean that rates revert to.";
  }
  if (plan.insurerId === null) return;
  const [simulated, { exposureDuration }] = [simulation.bands.liabilityDuration[0]?.p50, plan.stored];
  if (simulated !== undefined && exposureDuration && Math.abs(simulated / exposureDuration - 1) > DURATION_TOLERANCE) {
    yield (
      `The simulation's liability duration is ${simulated.toFixed(1)} years, where the exposure gives ` +
      `${exposureDuration.toFixed(1)} for the life and annuity lines. Its policies are not this insurer's, so read ` +
      "the results as an illustration. The parameter term moves its duration."
    );
  }
  const missing = plan.stored.findings.filter(({ name, value }) => value === undefined && !(name in plan.given));
  for (const { name, note } of missing) yield `${name} keeps its default. ${note}`;
  if (!plan.stored.assets) yield "The insurer's assets are not stored, so money is the whole market's, in EUR billion.";
}
