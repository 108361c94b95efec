import { Args, Ctx, Field, Float, Int, ObjectType, Query, Resolver } from "type-graphql";
import { computeLapseCapital } from "../../analysis/lapse-capital/capital.js";
import type { ByScenario, PolicyCohort, Scenario } from "../../methods/lapse-capital/capital.js";
import type { TermPolicy } from "../../methods/lapse-capital/term-policy.js";
import type { Unavailable } from "../../methods/unavailable.js";
import { AsOf } from "../common/args.js";
import { DateScalar } from "../common/date.js";
import { enumOf } from "../common/enums.js";
import { UnavailableType } from "../common/unavailable.js";
import type { Context } from "../context.js";
import { Cost } from "../cost.js";
import { about, nullable } from "../fields.js";
import { LapseCapitalArgs } from "./capital.args.js";

const ScenarioEnum = enumOf<Scenario>("LapseScenario", "One of the three lapse shocks.", {
  mass: "The mass lapse event.",
  up: "A lasting rise of all lapse rates.",
  down: "A lasting fall of all lapse rates.",
});

@ObjectType("ByLapseScenario", { description: "An amount of money under each lapse shock." })
class ByScenarioType implements ByScenario {
  @Field(() => Float, about("Under the mass event.")) mass!: number;
  @Field(() => Float, about("Under the lasting rise.")) up!: number;
  @Field(() => Float, about("Under the lasting fall.")) down!: number;
}

@ObjectType("LapseCohort", { description: "The policies of one age." })
class CohortType implements PolicyCohort {
  @Field(() => Int, about("Years since issue, from 0.")) duration!: number;
  @Field(() => Float, about("How many are in force.")) policies!: number;
  @Field(() => Float, about("Benefits less premiums to come, in money per policy. Negative if it is profitable."))
  provision!: number;
  @Field(() => ByScenarioType, about("The stressed provision less the base one, per policy."))
  provisionChange!: ByScenario;
}

@ObjectType("TermPolicy", { description: "The inputs that lapse capital was computed from. Lists run by policy year." })
class TermPolicyType implements TermPolicy {
  @Field(() => Float, about("In money.")) sumInsured!: number;
  @Field(() => Float, about("Annually compounded, as a fraction.")) pricingRate!: number;
  @Field(() => [Float], about("Yearly death probabilities.")) pricingMortality!: number[];
  @Field(() => [Float], about("Yearly death probabilities.")) bestEstimateMortality!: number[];
  @Field(() => [Float], about("Fractions.")) lapseRates!: number[];
  @Field(() => [Float], about("Annually compounded fractions, for 1, 2, … years.")) spotRates!: number[];
}

@ObjectType("LapseCapital", { description: "The lapse risk capital of a book of term policies." })
class LapseCapitalType {
  @Field(() => Float, nullable("The largest of the three charges, in money.")) capital?: number;
  @Field(() => ScenarioEnum, nullable("The shock with that charge; null if none causes a loss.")) binding?: Scenario;
  @Field(() => ByScenarioType, nullable("The losses of the cohorts that lose, added up.")) charges?: ByScenario;
  @Field(() => Float, nullable("The mass shock that was used, as a fraction.")) massShock!: number | null;
  @Field(() => Float, nullable("The level yearly premium of one policy, in money.")) premium?: number;
  @Field(() => [CohortType], nullable("By years since issue.")) cohorts?: PolicyCohort[];
  @Field(() => TermPolicyType, nullable("With what the tables and the curve gave.")) policy?: TermPolicy;
  @Field(() => DateScalar, nullable("The date of the stored curve, if one was used.")) curveDate?: string;
  @Field(() => [String], about("What to know before using the figures.")) warnings!: string[];
  @Field(() => UnavailableType, nullable("Why the capital is null.")) unavailable!: Unavailable | null;
}

@Resolver()
export class LapseCapitalResolver {
  @Cost({ fit: 5_000 })
  @Query(
    () => LapseCapitalType,
    about("Solvency II's lapse capital for term policies. The defaults are a published example."),
  )
  lapseCapital(
    @Args(() => LapseCapitalArgs) args: LapseCapitalArgs,
    @AsOf() asOf: number | null,
    @Ctx() context: Context,
  ) {
    return computeLapseCapital(context.snapshot(asOf), args);
  }
}
