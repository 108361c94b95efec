import { Args, ArgsType, Ctx, Field, Float, ID, Int, ObjectType, Query, Resolver } from "type-graphql";
import { estimatePassThrough } from "../../analysis/annuities/pass-through.js";
import { loadInsurers, requireInsurer } from "../../analysis/facts/insurers.js";
import type { PassThrough } from "../../methods/annuities/pass-through.js";
import { describeMortality } from "../../methods/mortality/mortality.js";
import { reasonOrNull, valueOrNull } from "../../methods/unavailable.js";
import { AS_OF } from "../common/args.js";
import { DateScalar } from "../common/date.js";
import { UnavailableType } from "../common/unavailable.js";
import { Renamed } from "../common/renamed.js";
import type { Context } from "../context.js";
import { Cost } from "../cost.js";
import { about, nullable } from "../fields.js";
import { CurveChoiceArgs, requireHorizons, TREASURY_CURVE } from "./args.js";

@ObjectType("StatutoryPassThrough", {
  description: "The yearly change in the statutory reserve rate, regressed on that in the year's mean Treasury rate.",
})
export class SlopeType {
  @Field(() => Float, nullable("The slope on the change in the Treasury rate: 1 is full pass-through.")) beta?: number;
  @Field(() => Float, nullable("Of beta: Newey–West over one lag, with the small-sample factor n ÷ (n − k)."))
  standardError?: number | null;
  @Field(() => Float, nullable("The intercept, as a fraction a year.")) alpha?: number;
  @Field(() => Float, nullable("The fraction of the variance that the fit explains.")) r2?: number | null;
  @Renamed("observationCount", () => Int, about("How many changes over a year were fitted.")) observations!: number;
  @Field(() => UnavailableType, nullable("Why there is no fit.")) unavailable!: UnavailableType | null;
  @Field(() => [String], about("The settings that had no effect.")) warnings!: string[];
}

@ObjectType("PassThrough", {
  description: "The change in the annuity rate over a year, regressed on that in the Treasury rate.",
})
class PassThroughType extends SlopeType {
  @Field(() => Float, about("Years.")) horizon!: number;
  @Field(
    () => Float,
    nullable("With `levelInteraction`, the slope at an earlier Treasury rate r is beta + gamma·r, with r a fraction."),
  )
  gamma?: number;
  @Field(() => Float, nullable("Of gamma.")) gammaStandardError?: number | null;
  @Field(() => String, nullable("The name of the annuity curves used.")) annuityCurve?: string;
  @Field(() => String, nullable("The mortality that they were fitted on; null for imported curves."))
  mortality?: string;
  @Field(() => [DateScalar], about("Dates left out for want of a usable annuity curve or a Treasury curve."))
  droppedDates!: readonly string[];
}

export function presentSlope({ observations, fit: found }: PassThrough): SlopeType {
  const fit = valueOrNull(found);
  return {
    observations,
    warnings: [],
    beta: fit?.beta.estimate,
    standardError: fit?.beta.standardError,
    alpha: fit?.alpha.estimate,
    r2: fit?.r2,
    unavailable: reasonOrNull(found),
  };
}

@ArgsType()
class PassThroughArgs extends CurveChoiceArgs {
  @Field(() => [Float], about("Years.")) horizons!: number[];
  @Field(() => ID, nullable("Fit one insurer's curves instead of the market's.")) insurer?: string | null;
  @Field(() => String, TREASURY_CURVE) treasuryCurve?: string | null;
  @Field(() => Boolean, nullable("Let the slope depend on the Treasury rate's earlier level. The default is false."))
  levelInteraction?: boolean | null;
  @Field(() => Int, AS_OF) asOf?: number | null;
}

@Resolver()
export class PassThroughResolver {
  @Cost({ valuation: 50_000 })
  @Query(() => [PassThroughType], about("How far annuity rates follow Treasury rates, at each horizon."))
  async passThrough(
    @Args(() => PassThroughArgs) { asOf, ...request }: PassThroughArgs,
    @Ctx() context: Context,
  ): Promise<PassThroughType[]> {
    requireHorizons(request.horizons);
    const snapshot = context.snapshot(asOf);
    if (typeof request.insurer === "string") requireInsurer(await loadInsurers(snapshot), request.insurer);
    return (await estimatePassThrough(snapshot, request)).map(({ horizon, sample, droppedDates, ...result }) => {
      const gamma = valueOrNull(result.fit)?.gamma;
      return {
        ...presentSlope(result),
        horizon,
        gamma: gamma?.estimate,
        gammaStandardError: gamma?.standardError,
        annuityCurve: sample?.name,
        mortality: sample?.mortality && describeMortality(sample.mortality),
        droppedDates,
      };
    });
  }
}
