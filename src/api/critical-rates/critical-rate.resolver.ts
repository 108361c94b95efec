import { Args, ArgsType, Field, FieldResolver, Float, Query, Resolver, Root } from "type-graphql";
import { byYear } from "../../analysis/estimates/cohort.js";
import { runEstimator, type RunChoice } from "../../analysis/critical-rates/estimate.js";
import type { ShockMethod } from "../../methods/critical-rates/critical-shock.js";
import { runModel } from "../../methods/critical-rates/run-model.js";
import { isUnavailable } from "../../methods/unavailable.js";
import { YearsArgs } from "../common/args.js";
import { enumOf } from "../common/enums.js";
import { Cost, perYear } from "../cost.js";
import { about, nullable, requireAtMost } from "../fields.js";
import { BookType } from "../insurers/insurer.types.js";
import { CriticalRateType } from "./critical-rate.types.js";
import { MOST_CONTRACTS, RunModelArgs, RunOutcomeType } from "./run-model.types.js";

const ShockMethodEnum = enumOf<ShockMethod>("ShockMethod", "How a loss on the assets is turned into a rise in rates.", {
  LINEAR: "By assetDuration, as in the paper.",
  CONVEXITY: "By assetDuration and assetConvexity.",
  CASH_FLOWS: "By revaluing the bonds, with all other assets held fixed.",
});

@ArgsType()
class CriticalRateArgs extends YearsArgs implements RunChoice {
  @Field(() => ShockMethodEnum, nullable("LINEAR by default.")) method?: ShockMethod | null;
  @Field(() => Float, nullable("The fraction of a surrender value that a leaver forfeits; 0 by default."))
  surrenderPenalty?: number | null;
  @Field(
    () => Float,
    nullable("The fraction of a loss on the assets that is passed on to surrender values; 0 by default."),
  )
  lossPassThrough?: number | null;
  @Field(
    () => Float,
    nullable("Only insurers whose premiumReserve, failing that surrender value, is above this, in money."),
  )
  minReserve?: number | null;
}

@Resolver(() => BookType)
export class CriticalRateResolver {
  @Cost({ size: perYear, valuation: 100_000 })
  @FieldResolver(
    () => [CriticalRateType],
    about("Its buffer against a policyholder run, for each year with any stored fact."),
  )
  async criticalRates(@Root() { portfolio }: BookType, @Args(() => CriticalRateArgs) args: CriticalRateArgs) {
    const estimates = await byYear(
      portfolio,
      args,
      await runEstimator(portfolio.snapshot, args.assumptions ?? {}, args),
    );
    return estimates.map((estimate) => new CriticalRateType(portfolio.snapshot, estimate, args.assumptions));
  }

  @Cost({ fit: 5_000 })
  @Query(() => RunOutcomeType, about("The model of a policyholder run, contract by contract. Needs no stored data."))
  runModel(@Args(() => RunModelArgs) model: RunModelArgs): RunOutcomeType {
    requireAtMost("The number of contracts", model.contracts.length, MOST_CONTRACTS);
    const outcome = runModel(model);
    return isUnavailable(outcome) ? { unavailable: outcome } : outcome;
  }
}
