import { Arg, Args, ArgsType, Field, FieldResolver, Float, Query, Resolver, Root } from "type-graphql";
import {
  CRITICAL_RATE_METHOD,
  type CriticalRateChoice,
  type CriticalRateEstimate,
  criticalRateEstimator,
} from "../../analysis/critical-rates/estimate.js";
import type { ShockMethod } from "../../methods/critical-rates/critical-shock.js";
import { shareBelow } from "../../methods/critical-rates/group.js";
import { runModel } from "../../methods/critical-rates/run-model.js";
import { isUnavailable, valueOrNull } from "../../methods/unavailable.js";
import { YearsArgs } from "../common/args.js";
import { enumOf } from "../common/enums.js";
import { Cost, perItem, perYear } from "../cost.js";
import { presentEstimate, presentYears } from "../estimates/estimate.resolver.js";
import type { EstimateRoot } from "../estimates/estimate.types.js";
import { about, nullable, requireAtMost } from "../fields.js";
import { BookType } from "../insurers/insurer.types.js";
import { CriticalRateType, InsurerShockType, ShareBelowType, ShockDistributionType } from "./critical-rate.types.js";
import { MOST_CONTRACTS, RunModelArgs, RunOutcomeType } from "./run-model.types.js";

const MOST_SHOCKS = 1000;

const ShockMethodEnum = enumOf<ShockMethod>("ShockMethod", "How a loss on the assets is turned into a rise in rates.", {
  LINEAR: "By assetDuration, as in the paper.",
  CONVEXITY: "By assetDuration and assetConvexity.",
  CASH_FLOWS: "By revaluing the bonds, with all other assets held fixed; for a US statement, every class of assets.",
});

@ArgsType()
class CriticalRateArgs extends YearsArgs implements CriticalRateChoice {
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

const NO_SHEET = {
  assets: null,
  surrenderValue: null,
  otherLiabilities: null,
  assetDuration: null,
  referenceYield: null,
};

function presentCriticalRate(root: EstimateRoot<CriticalRateEstimate>): CriticalRateType {
  const { run, group: distribution } = root.estimate;
  if (isUnavailable(run)) {
    const results = { buffer: run, bufferShare: run, underwater: null, criticalShock: run, criticalRate: run };
    return presentEstimate(CRITICAL_RATE_METHOD, root, { distribution, ...NO_SHEET, ...results, shockParts: null });
  }
  const { assets, surrenderValue, otherLiabilities, duration: assetDuration, referenceYield } = run.sheet;
  const sheet = { assets, surrenderValue, otherLiabilities, assetDuration, referenceYield };
  return presentEstimate(CRITICAL_RATE_METHOD, root, { distribution, ...sheet, ...run.result });
}

@Resolver(() => BookType)
export class BookCriticalRateResolver {
  @Cost({ size: perYear, valuation: 100_000 })
  @FieldResolver(
    () => [CriticalRateType],
    about("Its buffer against a policyholder run, for each year with any stored fact."),
  )
  criticalRates(@Root() { portfolio }: BookType, @Args(() => CriticalRateArgs) args: CriticalRateArgs) {
    return presentYears(
      portfolio,
      args,
      (snapshot, given) => criticalRateEstimator(snapshot, given, args),
      presentCriticalRate,
    );
  }

  @Cost({ fit: 5_000 })
  @Query(() => RunOutcomeType, about("The model of a policyholder run, contract by contract. Needs no stored data."))
  runModel(@Args(() => RunModelArgs) model: RunModelArgs): RunOutcomeType {
    requireAtMost("The number of contracts", model.contracts.length, MOST_CONTRACTS);
    const outcome = runModel(model);
    return isUnavailable(outcome) ? { unavailable: outcome } : outcome;
  }
}

@Resolver(() => ShockDistributionType)
export class ShockDistributionResolver {
  @Cost({ size: (_, { insurers }) => insurers })
  @FieldResolver(() => [InsurerShockType], about("From the lowest critical shock to the highest."))
  insurers(@Root() { members }: ShockDistributionType): InsurerShockType[] {
    const rows = members.flatMap(
      ({ insurerId, sheet: { assets }, result: { bufferShare, criticalShock, criticalRate } }) =>
        isUnavailable(criticalShock)
          ? []
          : { insurerId, assets, bufferShare, criticalShock, criticalRate: valueOrNull(criticalRate) },
    );
    return rows.sort((a, b) => a.criticalShock - b.criticalShock);
  }

  @Cost({ size: perItem("shocks", 10) })
  @FieldResolver(() => [ShareBelowType], about("Who would face a run after each of these rises in rates."))
  below(
    @Root() { members }: ShockDistributionType,
    @Arg("shocks", () => [Float], about(`Fractions: 0.02 is two percentage points. At most ${MOST_SHOCKS}.`))
    shocks: number[],
  ) {
    requireAtMost("The number of shocks", shocks.length, MOST_SHOCKS);
    return shocks.map((shock) => shareBelow(members, shock));
  }
}
