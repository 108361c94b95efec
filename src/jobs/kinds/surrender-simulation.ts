import { planCounterfactual, type Plan } from "../../analysis/surrender-simulation/plan.js";
import {
  scenarioKey,
  simulationRun,
  cachedSimulation,
  type SimulationRun,
} from "../../analysis/surrender-simulation/simulation.js";
import type { OnProgress } from "../../runtime/task.js";
import { currentWork, runAs } from "../../runtime/work.js";
import { defineJob } from "../job.js";

interface SimulationJob {
  readonly plan: Plan;
  /** Changes of parameters to run on the same paths. */
  readonly counterfactuals: readonly object[];
}

export const surrenderJob = defineJob({
  name: "SURRENDER_SIMULATION",
  description: "A surrender simulation and its counterfactuals. Its result is `surrenderSimulation`.",
  async run({ plan, counterfactuals }: SimulationJob, job): Promise<SimulationRun> {
    const { snapshot } = job;
    const simulation = await cachedSimulation(snapshot, plan.scenario);
    const ready = new Map(simulationRun(plan, simulation).ready);
    for (const [i, changes] of counterfactuals.entries()) {
      const { scenario } = planCounterfactual(plan, simulation.parameters, changes);
      const onProgress: OnProgress = (progress) =>
        job.onProgress({
          ...progress,
          stage: `counterfactual ${i + 1} of ${counterfactuals.length}: ${progress.stage}`,
        });
      const key = scenarioKey(scenario);
      if (!ready.has(key))
        ready.set(key, await runAs({ ...currentWork(), onProgress }, () => cachedSimulation(snapshot, scenario)));
    }
    return { plan, simulation, ready };
  },
});
