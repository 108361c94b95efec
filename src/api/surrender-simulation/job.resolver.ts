import { Args, Ctx, FieldResolver, Mutation, Resolver, Root } from "type-graphql";
import { planCounterfactual, planSimulation } from "../../analysis/surrender-simulation/plan.js";
import type { Job } from "../../jobs/job.js";
import { surrenderJob } from "../../jobs/kinds/surrender-simulation.js";
import type { Context } from "../context.js";
import { about, nullable, requireAtMost } from "../fields.js";
import { JobType } from "../jobs/job.types.js";
import { MOST_COUNTERFACTUALS, SimulationJobArgs } from "./simulation.args.js";
import { SurrenderSimulationType } from "./simulation.types.js";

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
