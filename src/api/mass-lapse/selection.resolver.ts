import {
  Args,
  ArgsType,
  Ctx,
  Field,
  FieldResolver,
  Float,
  Int,
  Mutation,
  ObjectType,
  Resolver,
  Root,
} from "type-graphql";
import {
  DEFAULT_SELECTION,
  type LapseSelection,
  planSelection,
  selectedTail,
  type SelectionChoice,
} from "../../analysis/mass-lapse/selection.js";
import type { Job } from "../../jobs/job.js";
import { lapseSelectionJob } from "../../jobs/kinds/mass-lapse.js";
import type { SelectionTest } from "../../methods/mass-lapse/selection.js";
import type { Parameter } from "../../methods/mass-lapse/terms.js";
import type { Unavailable } from "../../methods/unavailable.js";
import { AsOf } from "../common/args.js";
import { UnavailableType } from "../common/unavailable.js";
import type { Context } from "../context.js";
import { about, nullable } from "../fields.js";
import { JobType } from "../jobs/job.types.js";
import { FittedTermsType, TailParameterEnum, ThresholdFields } from "./model.types.js";
import { LapseFigureArgs } from "./tail.args.js";
import { LapseTailType } from "./tail.types.js";

const { controls, covariates, maxDf, significance } = DEFAULT_SELECTION;

@ArgsType()
class SelectionArgs extends LapseFigureArgs implements SelectionChoice {
  @Field(
    () => [String],
    nullable(`Terms that all three parameters keep. By default those of ${controls.join(", ")} that any row has.`),
  )
  controls?: string[] | null;
  @Field(
    () => [String],
    nullable(`The variables to try, in order. By default those of ${covariates.join(", ")} that any row has.`),
  )
  covariates?: string[] | null;
  @Field(() => Int, nullable(`The most degrees of freedom of a spline. The default is ${maxDf}.`)) maxDf?:
    number | null;
  @Field(() => Float, nullable(`A term is taken if its p-value is below this. The default is ${significance}.`))
  significance?: number | null;
  @Field(() => Float, nullable("Selects at this one pooled quantile.")) thresholdLevel?: number | null;
  @Field(() => [Float], nullable("Selects at each, then chooses one. By default 0, 0.1, … 0.5, 0.55, … 0.95."))
  thresholdLevels?: number[] | null;
}

@ObjectType("SelectionTest", { description: "A likelihood-ratio test of one term against the model so far." })
class SelectionTestType implements SelectionTest {
  @Field(() => TailParameterEnum, about("Whose term it would be.")) parameter!: Parameter;
  @Field(() => String, about("The linear term, or the spline with the lowest AIC.")) term!: string;
  @Field(() => Float, about("Twice the gain in log-likelihood.")) likelihoodRatio!: number;
  @Field(() => Int, about("How many coefficients it adds.")) df!: number;
  @Field(() => Float, about("From the chi-squared distribution.")) pValue!: number;
  @Field(() => Float, about("With the term: of the frequency for rho, of the severity for xi and nu.")) aic!: number;
  @Field(() => Boolean, about("Whether it was taken. A spline replaces its linear term.")) accepted!: boolean;
}

@ObjectType("SelectionTrial", { description: "The model selected at one threshold level." })
class SelectionTrialType extends ThresholdFields {
  @Field(() => [SelectionTestType], about("In the order made.")) tests!: SelectionTest[];
}

@ObjectType("LapseSelection", { description: "The terms and the threshold that the data choose." })
class SelectionType {
  @Field(() => Float, nullable("The lowest level with an A² of at most 1, or else the one with the smallest."))
  thresholdLevel!: number | null;
  @Field(() => FittedTermsType, nullable("Those selected at that level.")) terms!: FittedTermsType | null;
  @Field(() => [SelectionTestType], about("The tests at that level, in the order made.")) tests!: SelectionTest[];
  @Field(() => [SelectionTrialType], about("Every level, ascending.")) thresholdScan!: SelectionTrialType[];
  @Field(() => UnavailableType, nullable("Why no level has a fit.")) unavailable!: Unavailable | null;
}

type Finished = LapseSelection & Pick<Job, "revision">;

@Resolver(() => JobType)
export class SelectionJobResolver {
  @Mutation(() => JobType, about("Selects a lapse tail's terms by forward likelihood-ratio tests, and its threshold."))
  async startLapseSelection(
    @Args(() => SelectionArgs) args: SelectionArgs,
    @AsOf() asOf: number | null,
    @Ctx() context: Context,
  ) {
    await planSelection(context.snapshot(asOf), args);
    return context.startJob(lapseSelectionJob, args, asOf);
  }

  @FieldResolver(() => SelectionType, nullable("The result of `startLapseSelection`."))
  async lapseSelection(@Root() job: Job, @Ctx() { jobs }: Context): Promise<Finished | null> {
    const result = await jobs.result(job, lapseSelectionJob);
    return result && { ...result, revision: job.revision };
  }
}

@Resolver(() => SelectionType)
export class SelectionResolver {
  @FieldResolver(
    () => LapseTailType,
    nullable("The selected model, on the rows that have every control and covariate."),
  )
  async tail(@Root() selection: Finished, @Ctx() { analysis }: Context) {
    return selectedTail(await analysis.snapshot(selection.revision), selection);
  }
}
