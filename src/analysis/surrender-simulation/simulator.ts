import { sum } from "../../math/sum.js";
import type { Scenario, Simulation } from "../../methods/surrender-simulation/simulate.js";
import { simulationSize } from "../../methods/surrender-simulation/size.js";
import { Refusal } from "../../runtime/refusal.js";
import type { Snapshot } from "../snapshot.js";
import { type Plan, planCounterfactual } from "./plan.js";
import { scenarioKey, simulationRun, cachedSimulation, type SimulationRun } from "./simulation.js";

/** As a multiple of the default simulation. */
const MOST_WORK = 8;

/** Runs the simulations of one query, and refuses those past its limit of work. */
export class Simulator {
  private readonly sizes = new Map<string, number>();

  constructor(private readonly snapshot: Snapshot) {}

  async run(plan: Plan): Promise<SimulationRun> {
    return simulationRun(plan, await this.simulate(plan.scenario));
  }

  async counterfactual(base: SimulationRun, changes: object): Promise<SimulationRun> {
    const plan = planCounterfactual(base.plan, base.simulation.parameters, changes);
    const simulation = base.ready.get(scenarioKey(plan.scenario)) ?? (await this.simulate(plan.scenario));
    // What the base could not reach is still out of reach, unless the counterfactual sets that target anew.
    const aimedAt = (name: keyof Scenario["parameters"]) => plan.scenario.parameters[name] !== null;
    const missedTargets = [
      ...base.simulation.missedTargets.filter(({ name }) => !aimedAt(name)),
      ...simulation.missedTargets.filter(({ name }) => aimedAt(name)),
    ];
    return simulationRun(plan, { ...simulation, missedTargets }, base.ready);
  }

  private simulate(scenario: Scenario): Promise<Simulation> {
    const work = sum([...this.sizes.set(scenarioKey(scenario), simulationSize(scenario)).values()]);
    if (work <= MOST_WORK) return cachedSimulation(this.snapshot, scenario);
    throw new Refusal(
      `This is ${work.toFixed(1)} times the work of the default simulation, and a query's limit is ${MOST_WORK}. ` +
        "Run it as a job with startSurrenderSimulation, listing any `counterfactuals` there.",
    );
  }
}
