import { Arg, Args, Ctx, FieldResolver, Float, ID, Int, Query, Resolver, Root } from "type-graphql";
import { germanInputs, planSimulation, usedInputs } from "../../analysis/surrender-simulation/plan.js";
import {
  failedPaths,
  outputSeries,
  SIMULATION_VERSION,
  type SimulationRun,
  surrenderDriven,
  simulationWarnings,
} from "../../analysis/surrender-simulation/simulation.js";
import { Simulator } from "../../analysis/surrender-simulation/simulator.js";
import { unusedParameters } from "../../analysis/surrender-simulation/unused-parameters.js";
import { OUTPUTS, requireOutput } from "../../methods/surrender-simulation/outputs.js";
import { replacedBy } from "../common/renamed.js";
import type { Context } from "../context.js";
import { Cost } from "../cost.js";
import { presentProvenance } from "../estimates/estimate.resolver.js";
import { MethodProvenanceType } from "../estimates/estimate.types.js";
import { about, nullable } from "../fields.js";
import { SimulationArgs, SurrenderParametersInput } from "./simulation.args.js";
import {
  MissedTargetType,
  PercentileBandType,
  SimulationInputType,
  SimulationOutputType,
  SurrenderDrivenType,
  SurrenderSimulationType,
} from "./simulation.types.js";

const simulators = new WeakMap<Context, Simulator>();

function simulatorOf(context: Context): Simulator {
  const simulator = simulators.get(context) ?? new Simulator(context.snapshot());
  simulators.set(context, simulator);
  return simulator;
}

const OutputName = () => Arg("name", () => String, about("One of `outputs`, such as surrenderRate or impactBps."));

@Resolver(() => SurrenderSimulationType)
export class SurrenderSimulationResolver {
  @Cost({ fit: 250_000 })
  @Query(() => SurrenderSimulationType, about("Surrenders and forced sales as rates rise. Run a large one as a job."))
  async surrenderSimulation(@Args(() => SimulationArgs) args: SimulationArgs, @Ctx() context: Context) {
    return simulatorOf(context).run(await planSimulation(context.snapshot(args.asOf), args));
  }

  @Cost({ size: 100 })
  @FieldResolver(() => [PercentileBandType], about("One output, from year 0. Flows start in year 1."))
  series(@Root() run: SimulationRun, @OutputName() name: string) {
    return outputSeries(run, name);
  }

  @Cost({ fit: 250_000 })
  @FieldResolver(() => SurrenderSimulationType, about("The same paths and calibration, with some parameters changed."))
  counterfactual(
    @Root() run: SimulationRun,
    @Arg("parameters", () => SurrenderParametersInput, about("Any but those of the short rate's paths."))
    changes: object,
    @Ctx() context: Context,
  ) {
    return simulatorOf(context).counterfactual(run, changes);
  }

  @FieldResolver(() => [SurrenderDrivenType], about("One output's DYNAMIC median less its CONSTANT one, from year 0."))
  async surrenderDriven(@Root() run: SimulationRun, @OutputName() name: string, @Ctx() context: Context) {
    requireOutput(name);
    const [dynamic, constant] = await Promise.all(
      ["DYNAMIC", "CONSTANT"].map((surrenderModel) => simulatorOf(context).counterfactual(run, { surrenderModel })),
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
    return usedInputs(plan, simulation).map(({ value, ...input }) => {
      return { ...input, value: typeof value === "number" ? value : null, json: JSON.stringify(value) };
    });
  }

  @FieldResolver(
    () => [String],
    about("The parameters that describe Germany in 2015: wholly, or but for a level that was solved."),
  )
  germanInputs(@Root() { plan, simulation }: SimulationRun) {
    return germanInputs(plan, simulation);
  }

  @FieldResolver(
    () => Float,
    nullable("The duration of the life and annuity lines in the insurer's exposure, in years, to set beside year 0's."),
  )
  exposureDuration(@Root() { plan }: SimulationRun) {
    return plan.stored.exposureDuration;
  }

  @FieldResolver(() => [MissedTargetType], about("The targets that are out of the model's reach."))
  missedTargets(@Root() { simulation }: SimulationRun) {
    return simulation.missedTargets;
  }

  @FieldResolver(() => [String], about("What to know before using the figures."))
  warnings(@Root() run: SimulationRun) {
    return [...simulationWarnings(run), ...unusedParameters(run.plan)];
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

  @FieldResolver(() => MethodProvenanceType, about("What the simulation was made from."))
  async provenance(@Root() { plan }: SimulationRun, @Ctx() context: Context) {
    return presentProvenance(await context.snapshotEvenIfLater(plan.revision), SIMULATION_VERSION);
  }

  @FieldResolver(() => String, {
    ...about("It changes whenever the same inputs would give other figures."),
    ...replacedBy("provenance.methodVersion"),
  })
  methodVersion() {
    return SIMULATION_VERSION;
  }
}
