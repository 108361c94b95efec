import { Args, ArgsType, Ctx, Field, FieldResolver, ID, Int, Query, Resolver, Root } from "type-graphql";
import { type BondChoice, bondPage, type ValuedBond } from "../../analysis/assets/bond-page.js";
import {
  ASSET_METHOD,
  type AssetEstimate,
  assetEstimator,
  measuredShare,
  weightedConvexity,
  weightedDuration,
  weightedFlows,
  holdingsCoverage,
  tallyHoldings,
  durationSources,
} from "../../analysis/assets/estimate.js";
import { DEFAULT_PAGE } from "../../analysis/paging/page.js";
import { keyRateDurations } from "../../methods/assets/discounted-flows.js";
import { KEY_TENORS } from "../../methods/curves/key-rates.js";
import { isUnavailable, valueOrNull } from "../../methods/unavailable.js";
import { AS_OF, ASSUMPTIONS, YearsArgs } from "../common/args.js";
import { AssumptionsInput } from "../common/assumptions.js";
import { loadSource, SourceType } from "../common/source.js";
import type { Context } from "../context.js";
import { Cost, perPage, perYear } from "../cost.js";
import { presentEstimate, presentYears } from "../estimates/estimate.resolver.js";
import type { EstimateRoot } from "../estimates/estimate.types.js";
import { about, nullable, requireAtMost } from "../fields.js";
import { BookType } from "../insurers/insurer.types.js";
import { KeyRateDurationType } from "../liabilities/part.types.js";
import {
  AssetEstimateType,
  AssetSourceEnum,
  HoldingPageType,
  HoldingsCoverageType,
  HoldingType,
} from "./asset.types.js";

export const MOST_BONDS = 1000;

@ArgsType()
export class BondArgs implements BondChoice {
  @Field(() => ID, about("The company code.")) insurer!: string;
  @Field(() => Int, about("The statement year.")) year!: number;
  @Field(() => Boolean, nullable("Only the bonds that cannot be valued.")) uncovered?: boolean | null;
  @Field(() => AssumptionsInput, ASSUMPTIONS) assumptions?: AssumptionsInput | null;
  @Field(() => Int, AS_OF) asOf?: number | null;
}

@ArgsType()
class HoldingsArgs extends BondArgs {
  @Field(() => Int, nullable(`How many bonds: ${DEFAULT_PAGE} by default, and at most ${MOST_BONDS}.`))
  first?: number | null;
  @Field(() => Int, nullable("How many bonds to skip.")) offset?: number | null;
}

export function presentAssets(root: EstimateRoot<AssetEstimate>): AssetEstimateType {
  return presentEstimate(ASSET_METHOD, root, {
    duration: weightedDuration(root.estimate),
    convexity: weightedConvexity(root.estimate),
    measuredShare: measuredShare(root.estimate),
  });
}

@Resolver(() => BookType)
export class BookAssetResolver {
  @Cost({ size: perYear, valuation: 50_000 })
  @FieldResolver(() => [AssetEstimateType], about("The duration of its assets, for each year with any stored fact."))
  assets(@Root() { portfolio }: BookType, @Args(() => YearsArgs) args: YearsArgs) {
    return presentYears(portfolio, args, assetEstimator, presentAssets);
  }
}

@Resolver(() => AssetEstimateType)
export class AssetResolver {
  @FieldResolver(
    () => [AssetSourceEnum],
    about("Where the duration comes from: one source for an insurer, and each that occurs for a portfolio."),
  )
  sources(@Root() { estimate }: AssetEstimateType) {
    return durationSources(estimate);
  }

  @FieldResolver(() => [KeyRateDurationType], nullable("At 1, 2, 5, 10, 20 and 30 years. They add up to the duration."))
  keyRateDurations(@Root() { estimate }: AssetEstimateType) {
    const flows = weightedFlows(estimate);
    return isUnavailable(flows)
      ? null
      : keyRateDurations(flows).map((duration, key) => ({ tenor: KEY_TENORS[key], duration }));
  }

  @FieldResolver(() => HoldingsCoverageType, nullable("Null where no list of bonds is stored."))
  holdings(@Root() { estimate }: AssetEstimateType) {
    const holdings = tallyHoldings(estimate);
    return holdings && { ...holdings, coverage: valueOrNull(holdingsCoverage(estimate)) };
  }
}

@Resolver(() => HoldingType)
export class HoldingResolver {
  @Cost({ size: perPage(DEFAULT_PAGE, MOST_BONDS), valuation: 50_000 })
  @Query(() => HoldingPageType, nullable("An insurer's bonds at the end of a year; null if no list is stored."))
  async holdings(@Args(() => HoldingsArgs) args: HoldingsArgs, @Ctx() context: Context) {
    const page = { first: args.first ?? DEFAULT_PAGE, offset: args.offset ?? 0 };
    requireAtMost("first", page.first, MOST_BONDS);
    requireAtMost("offset", page.offset, Infinity);
    return bondPage(context.snapshot(args.asOf), args, page);
  }

  @FieldResolver(() => SourceType, nullable("The file and row that list it."))
  source(@Root() bond: ValuedBond, @Ctx() context: Context) {
    return loadSource(context, bond);
  }
}
