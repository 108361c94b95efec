import { Field, Float, ID, Int, ObjectType } from "type-graphql";
import { JOB_STATES } from "../../jobs/job.js";
import { JOB_KINDS } from "../../jobs/kinds/index.js";
import { DateTimeScalar } from "../common/date.js";
import { enumOf } from "../common/enums.js";
import { about, nullable } from "../fields.js";

const JobStateEnum = enumOf("JobState", "Where a job stands.", JOB_STATES);

const JobKindEnum = enumOf(
  "JobKind",
  "What a job does. Later releases may add more.",
  Object.fromEntries(JOB_KINDS.map(({ name, description }) => [name, description])),
);

@ObjectType("JobProgress", { description: "How far a job is through its present stage." })
class JobProgressType {
  @Field(() => String, about("What it is doing, in a few words.")) stage!: string;
  @Field(() => Float, about("Steps of this stage that are done.")) done!: number;
  @Field(() => Float, about("Steps in this stage.")) total!: number;
}

/** Each subject adds a field for the result of its kinds of job. */
@ObjectType("Job", {
  description: "Long work in the background. Each kind has a field for its result, which is null until it succeeds.",
})
export class JobType {
  @Field(() => ID, about("For `job` and `cancelJob`.")) id!: string;
  @Field(() => JobKindEnum, about("What it does.")) kind!: string;
  @Field(() => JobStateEnum, about("Where it stands.")) state!: string;
  @Field(() => String, nullable("Who started it.")) author!: string | null;
  @Field(() => Int, about("The revision that was asked about. An estimate reads it, whatever is imported meanwhile."))
  revision!: number;
  @Field(() => Int, about("How many times a worker has taken it.")) attempts!: number;
  @Field(() => DateTimeScalar, about("When it was asked for.")) createdAt!: Date;
  @Field(() => DateTimeScalar, nullable("When its latest attempt began.")) startedAt!: Date | null;
  @Field(() => DateTimeScalar, nullable("When it succeeded, failed or was cancelled.")) finishedAt!: Date | null;
  @Field(() => JobProgressType, nullable("Null unless it is running and has reported."))
  progress!: JobProgressType | null;
  @Field(() => String, nullable("Why it failed.")) error!: string | null;
}
