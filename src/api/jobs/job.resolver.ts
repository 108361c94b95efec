import { Arg, Args, Ctx, FieldResolver, ID, Int, Mutation, Query, Resolver, Root } from "type-graphql";
import type { Job } from "../../jobs/job.js";
import { importJob } from "../../jobs/kinds/imports.js";
import { KEPT_DAYS, MOST_KEPT } from "../../jobs/records.js";
import { Refusal } from "../../runtime/refusal.js";
import type { Context } from "../context.js";
import { Cost, LOOKUP, perPage } from "../cost.js";
import { about, nullable, requireAtMost } from "../fields.js";
import { ImportArgs, importRequest } from "../imports/import.args.js";
import { ImportReportType } from "../imports/report.types.js";
import { JobType } from "./job.types.js";

const JobId = () => Arg("id", () => ID, about("As its start gave it."));

@Resolver(() => JobType)
export class JobResolver {
  @Cost(LOOKUP)
  @Query(() => JobType, nullable(`Null for an unknown id. A finished job is kept for ${KEPT_DAYS} days.`))
  job(@JobId() id: string, @Ctx() { jobs }: Context) {
    return jobs.find(id);
  }

  @Cost({ size: perPage(20, 1000) })
  @Query(() => [JobType], about("The latest jobs, newest first."))
  jobs(
    @Arg("first", () => Int, nullable(`How many: 20 by default, at most ${MOST_KEPT}.`)) first: number | null,
    @Ctx() { jobs }: Context,
  ) {
    requireAtMost("`first`", first ?? 0, MOST_KEPT);
    return jobs.latest(first ?? 20);
  }

  @Mutation(() => JobType, about("Stops a job. One that has finished, or has stored its revision, stays as it is."))
  async cancelJob(@JobId() id: string, @Ctx() { jobs }: Context) {
    const job = await jobs.cancel(id);
    if (!job) throw new Refusal(`There is no job "${id}". The query \`jobs\` lists them.`);
    return job;
  }

  @Mutation(() => JobType, about("`importFiles` as a job. A refused file fails the job, and nothing is stored."))
  startImport(@Args(() => ImportArgs) args: ImportArgs, @Ctx() context: Context) {
    return context.startJob(importJob, importRequest(args));
  }

  @FieldResolver(() => ImportReportType, nullable("The result of `startImport`."))
  async importReport(@Root() job: Job, @Ctx() { jobs }: Context) {
    const report = await jobs.result(job, importJob);
    // A report that version 0.1 stored has no such lists.
    return report && Object.assign({ doubtfulTexts: [], insurers: [], keptPdfs: [] }, report);
  }
}
