import { Args, ArgsType, Ctx, Field, FieldResolver, ID, Int, Mutation, ObjectType, Resolver, Root } from "type-graphql";
import {
  type BootstrapChoice,
  DEFAULT_DRAWS,
  DRAW_LIMITS,
  type LapseBootstrap,
  planBootstrap,
  STRATA_COVARIATES,
} from "../../analysis/mass-lapse/bootstrap.js";
import { chosenRows } from "../../analysis/mass-lapse/summaries.js";
import { massLapse } from "../../analysis/mass-lapse/tail.js";
import type { Job } from "../../jobs/job.js";
import { lapseBootstrapJob } from "../../jobs/kinds/mass-lapse.js";
import { grouped } from "../../math/format.js";
import type { Interval } from "../../methods/mass-lapse/intervals.js";
import type { Unavailable } from "../../methods/unavailable.js";
import { AsOf } from "../common/args.js";
import { enumOf } from "../common/enums.js";
import { UnavailableType } from "../common/unavailable.js";
import type { Context } from "../context.js";
import { Cost, perInsurerYear } from "../cost.js";
import { about, nullable } from "../fields.js";
import { JobType } from "../jobs/job.types.js";
import { LapseRowArgs, LapseTailArgs } from "./tail.args.js";
import { LapseTailType, TailIntervalType } from "./tail.types.js";

const StrataEnum = enumOf("BootstrapStrata", "Among which exceedances the residuals are drawn.", {
  POOLED: "All of them. The default.",
  PAPER:
    "Those of the same year and the same decile of each stratum covariate. Most are then alone, and intervals too narrow.",
});

const { fewest, most, timesRows } = DRAW_LIMITS;

@ArgsType()
class BootstrapArgs extends LapseTailArgs implements BootstrapChoice {
  @Field(
    () => Int,
    nullable(
      `${DEFAULT_DRAWS} by default; ${fewest} to ${grouped(most)}, and times the rows at most ${grouped(timesRows)}.`,
    ),
  )
  draws?: number | null;
  @Field(() => Int, nullable("The same seed gives the same result. The default is 1.")) seed?: number | null;
  @Field(() => StrataEnum, nullable("The default is POOLED.")) strata?: BootstrapChoice["strata"];
  @Field(() => [String], nullable(`For PAPER strata. The default is ${STRATA_COVARIATES.join(", ")}.`))
  strataCovariates?: string[] | null;
  @Field(() => [String], nullable("The covariates whose deciles get intervals too.")) deciles?: string[] | null;
}

@ObjectType()
abstract class IntervalFields {
  @Field(() => TailIntervalType, nullable("Of the capped quantile; for several rows, of their median."))
  quantile!: Interval | null;
  @Field(() => TailIntervalType, nullable("Of the shock's implied level; for several rows, of their median."))
  impliedLevel!: Interval | null;
}

@ObjectType("LapseRowIntervals", { description: "The intervals of one insurer-year.", simpleResolvers: true })
class RowIntervalsType extends IntervalFields {
  @Field(() => ID, about("The insurer.")) insurerId!: string;
  @Field(() => Int, about("The year.")) year!: number;
  @Field(() => TailIntervalType, nullable("Of the shape.")) xi!: Interval | null;
  @Field(() => TailIntervalType, nullable("Of the scale.")) beta!: Interval | null;
}

@ObjectType("LapseYearIntervals", { description: "The intervals of one year's medians." })
class YearIntervalsType extends IntervalFields {
  @Field(() => Int, about("The year.")) year!: number;
}

@ObjectType("LapseDecileIntervals", { description: "The intervals of one decile's medians." })
class DecileIntervalsType extends IntervalFields {
  @Field(() => String, about("Whose decile it is.")) covariate!: string;
  @Field(() => Int, about("From 1, the lowest, to 10.")) decile!: number;
}

@ObjectType("LapseBootstrap", {
  description:
    "Intervals from resampled residuals, with the threshold and rho held fixed. They take rows as independent.",
})
class BootstrapType {
  @Field(() => Int, about("How many refits were tried.")) draws!: number;
  @Field(() => Int, about("How many of them failed and are left out.")) failedDraws!: number;
  @Field(() => Int, about("The seed that was used.")) seed!: number;
  @Field(() => Int, about("How many strata the exceedances fall in.")) strataCount!: number;
  @Field(() => Int, about("How many exceedances have a stratum to themselves.")) aloneInStratum!: number;
  @Field(() => [YearIntervalsType], about("By year.")) years!: YearIntervalsType[];
  @Field(() => [DecileIntervalsType], about("For the covariates asked for.")) deciles!: DecileIntervalsType[];
  @Field(() => [String], about("What to know before using the intervals.")) warnings!: string[];
  @Field(() => UnavailableType, nullable("Why there are no intervals.")) unavailable!: Unavailable | null;
}

type Finished = LapseBootstrap & Pick<Job, "revision">;

@Resolver(() => JobType)
export class BootstrapJobResolver {
  @Mutation(() => JobType, about("Bootstraps the model that `massLapse` fits with the same arguments."))
  async startLapseBootstrap(
    @Args(() => BootstrapArgs) args: BootstrapArgs,
    @AsOf() asOf: number | null,
    @Ctx() context: Context,
  ) {
    await planBootstrap(context.snapshot(asOf), args);
    return context.startJob(lapseBootstrapJob, args, asOf);
  }

  @FieldResolver(() => BootstrapType, nullable("The result of `startLapseBootstrap`."))
  async lapseBootstrap(@Root() job: Job, @Ctx() { jobs }: Context): Promise<Finished | null> {
    const result = await jobs.result(job, lapseBootstrapJob);
    return result && { ...result, revision: job.revision };
  }
}

@Resolver(() => BootstrapType)
export class BootstrapResolver {
  @FieldResolver(() => LapseTailType, about("The model, with the estimates that the intervals belong to."))
  async tail(@Root() { choice, revision }: Finished, @Ctx() { analysis }: Context) {
    return massLapse(await analysis.snapshot(revision), choice);
  }

  @Cost({ size: perInsurerYear })
  @FieldResolver(() => [RowIntervalsType], about("By insurer, then year."))
  async rows(
    @Root() { rows, revision }: Finished,
    @Args(() => LapseRowArgs) args: LapseRowArgs,
    @Ctx() { analysis }: Context,
  ) {
    return chosenRows(await analysis.snapshot(revision), rows, args);
  }
}
