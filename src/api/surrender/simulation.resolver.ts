import { Arg, Args, Ctx, FieldResolver, Float, ID, Int, Mutation, Query, Resolver, Root } from "type-graphql";
import { inputsOf, planCounterfactual, planSimulation } from "../../analysis/surrender/plan.js";
import {
  failedPaths,
  keyOf,
  runOf,
  seriesOf,
  SIMULATION_VERSION,
  simulationOf,
  type SimulationRun,
  surrenderDriven,
  warningsOf,
} from "../../analysis/surrender/simulation.js";
import type { Job } from "../../jobs/job.js";
import { surrenderJob } from "../../jobs/kinds/surrender.js";
import { sum } from "../../math/sum.js";
import { OUTPUTS, requireOutput } from "../../methods/surrender-simulation/outputs.js";
import type { Scenario } from "../../methods/surrender-simulation/simulate.js";
import { sizeOf } from "../../methods/surrender-simulation/size.js";
import { Refusal } from "../../runtime/refusal.js";
import type { Context } from "../context.js";
import { about, nullable, requireAtMost } from "../fields.js";
import { JobType } from "../jobs/job.types.js";
import {
  MOST_COUNTERFACTUALS,
  SimulationArgs,
  SimulationJobArgs,
  SurrenderParametersInput,
} from "./simulation.args.js";
import {
  MissedTargetType,
  PercentileBandType,
  SimulationInputType,
  SimulationOutputType,
  SurrenderDrivenType,
  SurrenderSimulationType,
} from "./simulation.types.js";

/** As a multiple of the default simulation, over all that one request asks for. */
const MOST_WORK = 8;

const asked = new WeakMap<Context, Map<string, number>>();

function simulateNow(context: Context, scenario: Scenario) {
  const sizes = (asked.get(context) ?? new Map<string, number>()).set(keyOf(scenario), sizeOf(scenario));
  asked.set(context, sizes);
  const work = sum([...sizes.values()]);
  if (work > MOST_WORK) {
    throw new Refusal(
      `This is ${work.toFixed(1)} times the work of the default simulation, and a query's limit is ${MOST_WORK}. ` +
        "Run it as a job with startSurrenderSimulation, listing any `counterfactuals` there.",
    );
  }
  return simulationOf(context.snapshot(), scenario);
}

async function counterfactual(context: Context, base: SimulationRun, changes: object): Promise<SimulationRun> {
  const plan = planCounterfactual(base.plan, base.simulation.parameters, changes);
  const simulation = base.ready.get(keyOf(plan.scenario)) ?? (await simulateNow(context, plan.scenario));
  // What the base could not reach is still out of reach, unless the counterfactual sets that target anew.
  const aimedAt = (name: keyof Scenario["parameters"]) => plan.scenario.parameters[name] !== null;
  const missedTargets = [
    ...base.simulation.missedTargets.filter(({ name }) => !aimedAt(name)),
    ...simulation.missedTargets.filter(({ name }) => aimedAt(name)),
  ];
  return runOf(plan, { ...simulation, missedTargets }, base.ready);
}

const OutputName = () => Arg("name", () => String, about("One of `outputs`, such as surrenderRate or impactBps."));

@Resolver(() => SurrenderSimulationType)
export class SurrenderSimulationResolver {
  @Query(() => SurrenderSimulationType, about("Surrenders and forced sales as rates rise. Run a large one as a job."))
  async surrenderSimulation(@Args(() => SimulationArgs) args: SimulationArgs, @Ctx() context: Context) {
    const plan = await planSimulation(context.snapshot(args.asOf), args);
    return runOf(plan, await simulateNow(context, plan.scenario));
  }

  @FieldResolver(() => [PercentileBandType], about("One output, from year 0. Flows start in year 1."))
  series(@Root() run: SimulationRun, @OutputName() name: string) {
    return seriesOf(run, name);
  }

  @FieldResolver(() => SurrenderSimulationType, about("The same paths and calibration, with some parameters changed."))
  counterfactual(
    @Root() run: SimulationRun,
    @Arg("parameters", () => SurrenderParametersInput, about("Any but those of the short rate's paths."))
    changes: object,
    @Ctx() context: Context,
  ) {
    return counterfactual(context, run, changes);
  }

  @FieldResolver(() => [SurrenderDrivenType], about("One output's DYNAMIC median less its CONSTANT one, from year 0."))
  async surrenderDriven(@Root() run: SimulationRun, @OutputName() name: string, @Ctx() context: Context) {
    requireOutput(name);
    const [dynamic, constant] = await Promise.all(
      ["DYNAMIC", "CONSTANT"].map((surrenderModel) => counterfactual(context, run, { surrenderModel })),
    );
    return surrenderDriven(dynamic, constant, name);
  }

  @FieldResolver(() => [SimulationOutputType], about("The series that it gives."))
  outputs() {
    return OUTPUTS;
  }

  @FieldResolver(() => Int, about("How many paths have a balance sheet."))
  keptPaths(@Root() { simulation }: SimulationRun) {
    return simulation.livePaths[0];
  }

  @FieldResolver(() => Int, about("On how many of them the insurer could not raise the cash that it needed."))
  failedPaths(@Root() { simulation }: SimulationRun) {
    return failedPaths(simulation);
  }

  @FieldResolver(() => Float, about("Over the policies of year 0, a fraction."))
  meanGuarantee(@Root() { simulation }: SimulationRun) {
    return simulation.meanGuarantee;
  }

  @FieldResolver(() => Float, about("Over the policies of year 0, in years."))
  meanYearsLeft(@Root() { simulation }: SimulationRun) {
    return simulation.meanYearsLeft;
  }

  @FieldResolver(() => String, about("`EUR billion` for the market; for an insurer with stored assets, its currency."))
  moneyUnit(@Root() { plan }: SimulationRun) {
    return plan.stored.assets?.currency ?? "EUR billion";
  }

  @FieldResolver(() => String, nullable("The insurer's figure that year 0's assets are rescaled to."))
  scaledTo(@Root() { plan }: SimulationRun) {
    return plan.stored.assets?.note;
  }

  @FieldResolver(() => [SimulationInputType], about("Every parameter as it was run, and where it came from."))
  inputs(@Root() { plan, simulation }: SimulationRun) {
    return inputsOf(plan, simulation).map(({ value, ...input }) => {
      return { ...input, value: typeof value === "number" ? value : null, json: JSON.stringify(value) };
    });
  }

  @FieldResolver(() => [MissedTargetType], about("The targets that are out of the model's reach."))
  missedTargets(@Root() { simulation }: SimulationRun) {
    return simulation.missedTargets;
  }

  @FieldResolver(() => [String], about("What to know before using the figures."))
  warnings(@Root() run: SimulationRun) {
    return [...warningsOf(run)];
  }

  @FieldResolver(() => ID, nullable("The insurer that it is calibrated to."))
  insurerId(@Root() { plan }: SimulationRun) {
    return plan.insurerId;
  }

  @FieldResolver(() => Int, nullable("Null for a given path."))
  seed(@Root() { plan: { scenario } }: SimulationRun) {
    return scenario.path ? null : scenario.seed;
  }

  @FieldResolver(() => Int, about("The revision that the insurer's figures were read from."))
  revision(@Root() { plan }: SimulationRun) {
    return plan.revision;
  }

  @FieldResolver(() => String, about("It changes whenever the same inputs would give other figures."))
  methodVersion() {
    return SIMULATION_VERSION;
  }
}

@Resolver(() => JobType)
export class SurrenderJobResolver {
  @Mutation(() => JobType, about("`surrenderSimulation` as a job, of any size within the limits."))
  async startSurrenderSimulation(@Args(() => SimulationJobArgs) args: SimulationJobArgs, @Ctx() context: Context) {
    const plan = await planSimulation(context.snapshot(args.asOf), args);
    const counterfactuals = args.counterfactuals ?? [];
    requireAtMost("The number of counterfactuals", counterfactuals.length, MOST_COUNTERFACTUALS);
    // Planned here only to refuse a wrong one at once.
    for (const changes of counterfactuals) planCounterfactual(plan, plan.scenario.parameters, changes);
    return context.startJob(surrenderJob, { plan, counterfactuals }, args.asOf);
  }

  @FieldResolver(() => SurrenderSimulationType, {
    name: "surrenderSimulation",
    ...nullable("The result of `startSurrenderSimulation`."),
  })
  result(@Root() job: Job, @Ctx() { jobs }: Context) {
    return jobs.result(job, surrenderJob);
  }
}
