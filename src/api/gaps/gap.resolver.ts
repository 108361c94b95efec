import { Args, Ctx, FieldResolver, Resolver, Root } from "type-graphql";
import { measuredShare } from "../../analysis/assets/estimate.js";
import { insurerIdsOf } from "../../analysis/estimates/cohort.js";
import { noEffect } from "../../analysis/estimates/unused-settings.js";
import { projectBothSides, projectRespondingFlows } from "../../analysis/gaps/both-sides.js";
import {
  assetPart,
  GAP_METHOD,
  type GapEstimate,
  gapEstimator,
  paymentWarnings,
  valuedShare,
} from "../../analysis/gaps/estimate.js";
import { franchiseFinder } from "../../analysis/gaps/franchise.js";
import { gapInterval, gapVariants, rangeWarnings } from "../../analysis/gaps/range.js";
import { estimateLiabilities } from "../../analysis/liabilities/estimate.js";
import { rangePanels } from "../../analysis/liabilities/range.js";
import { combineAll } from "../../methods/balance-sheet/combine.js";
import { exposure, netAssets } from "../../methods/gaps/gap.js";
import { decayResponse, keyRateGaps, rateScenario, shiftsAtKeys } from "../../methods/gaps/scenario.js";
import { isUnavailable, reasonOrNull, unavailable, valueOrNull } from "../../methods/unavailable.js";
import { presentAssets } from "../assets/asset.resolver.js";
import { AssetEstimateType } from "../assets/asset.types.js";
import { YearsArgs } from "../common/args.js";
import { Context } from "../context.js";
import { Cost, perYear } from "../cost.js";
import { estimateWarnings, presentEstimate, presentYears } from "../estimates/estimate.resolver.js";
import type { EstimateRoot } from "../estimates/estimate.types.js";
import { about, nullable } from "../fields.js";
import { BookType } from "../insurers/insurer.types.js";
import { presentLiabilities } from "../liabilities/estimate.resolver.js";
import { LiabilityEstimateType } from "../liabilities/estimate.types.js";
import { FranchiseType, GapRangeType, GapType, KeyRateGapType, RateMoveArgs, ScenarioType } from "./gap.types.js";

const LARGEST_DECAY_SHIFT = 0.5;
const DECAY_TOO_FAR = unavailable("OUT_OF_RANGE", `rateSensitivity × the move is outside ±${LARGEST_DECAY_SHIFT}.`);

async function loadVariants({ snapshot, estimate }: GapType, context: Context) {
  return (
    estimate.unavailable ??
    gapVariants(estimate, await context.once(rangePanels, snapshot, estimate.basis.panel.assumptions))
  );
}

function presentGap(root: EstimateRoot<GapEstimate>): GapType {
  const { gap, members, subsidiarySurplus } = root.estimate;
  return presentEstimate(GAP_METHOD, root, {
    ...gap,
    subsidiarySurplus,
    netAssets: netAssets(gap),
    dv01: combineAll([exposure(gap)], ([moneyYears]) => moneyYears / 10_000),
    measuredAssetShare: measuredShare(assetPart(root.estimate)),
    valuedLiabilityShare: valuedShare(members),
  });
}

@Resolver(() => BookType)
export class BookGapResolver {
  @Cost({ size: perYear, valuation: 100_000 })
  @FieldResolver(
    () => [GapType],
    about("Its duration gap, for each year with any stored fact. The default basis here is NET."),
  )
  gaps(@Root() { portfolio }: BookType, @Args(() => YearsArgs) args: YearsArgs) {
    return presentYears(portfolio, args, gapEstimator, presentGap);
  }
}

@Resolver(() => GapType)
export class GapResolver {
  @FieldResolver(
    () => GapRangeType,
    nullable("The results under other views of decay. Null where there is no gap, or it is reported."),
  )
  async range(@Root() root: GapType, @Ctx() context: Context): Promise<GapRangeType | null> {
    const variants = await loadVariants(root, context);
    if (isUnavailable(variants)) return null;
    return {
      gap: valueOrNull(gapInterval(variants, "gap")),
      netAssetDuration: valueOrNull(gapInterval(variants, "netAssetDuration")),
      surplusDuration: valueOrNull(gapInterval(variants, "surplusDuration")),
      variants: variants.map(({ gap, ...variant }) => ({
        ...variant,
        liabilities: valueOrNull(gap.liabilities),
        liabilityDuration: valueOrNull(gap.liabilityDuration),
        gap: valueOrNull(gap.gap),
      })),
    };
  }

  @FieldResolver(
    () => [KeyRateGapType],
    nullable("At 1, 2, 5, 10, 20 and 30 years. Null where there is no gap, or one is reported."),
  )
  async keyRates(@Root() { snapshot, estimate }: GapType, @Ctx() context: Context) {
    const sides = await context.load(projectBothSides, snapshot, estimate);
    return isUnavailable(sides) ? null : keyRateGaps(sides);
  }

  @FieldResolver(() => ScenarioType, about("The change in net assets when the curve moves."))
  async scenario(
    @Root() { snapshot, estimate }: GapType,
    @Args(() => RateMoveArgs) move: RateMoveArgs,
    @Ctx() context: Context,
  ): Promise<ScenarioType> {
    const shifts = shiftsAtKeys(move);
    const sides = await context.load(projectBothSides, snapshot, estimate);
    if (isUnavailable(sides)) return { unavailable: sides, warnings: [] };
    const { rateSensitivity } = estimate.basis.panel.assumptions;
    const decayShift = decayResponse(shifts, rateSensitivity);
    if (decayShift === 0) {
      const warnings = noEffect({ rateSensitivity: rateSensitivity !== 0 && "the 10-year rate does not move" });
      return { ...rateScenario(sides, shifts), warnings };
    }
    if (Math.abs(decayShift) > LARGEST_DECAY_SHIFT) return { unavailable: DECAY_TOO_FAR, warnings: [] };
    const responding = await context.load(projectRespondingFlows, snapshot, { estimate, decayShift });
    return {
      ...(isUnavailable(responding) ? { unavailable: responding } : rateScenario(sides, shifts, responding)),
      warnings: [],
    };
  }

  @FieldResolver(() => FranchiseType, about("From the metrics marketCap and equityDuration."))
  async franchise(@Root() { snapshot, estimate }: GapType, @Ctx() context: Context): Promise<FranchiseType> {
    const findFranchise = await context.once(franchiseFinder, snapshot, estimate.basis.panel.assumptions);
    const franchise = findFranchise(estimate);
    if (isUnavailable(franchise)) return { insurerCount: 0, unavailable: franchise };
    return { ...franchise, duration: valueOrNull(franchise.duration), unavailable: reasonOrNull(franchise.duration) };
  }

  @FieldResolver(
    () => AssetEstimateType,
    about("The same insurers' assets, with the source and coverage of their duration."),
  )
  assetEstimate(@Root() { snapshot, estimate }: GapType) {
    return presentAssets({ snapshot, estimate: assetPart(estimate) });
  }

  @FieldResolver(
    () => LiabilityEstimateType,
    about("The same insurers' valued lines, before they are scaled up to all liabilities."),
  )
  liabilityEstimate(@Root() { snapshot, estimate }: GapType) {
    const { basis, members, year } = estimate;
    return presentLiabilities({ snapshot, estimate: estimateLiabilities(basis.panel, insurerIdsOf(members), year) });
  }

  @FieldResolver(
    () => [String],
    about("What to know before relying on the gap. `liabilityEstimate` has warnings of its own."),
  )
  async warnings(@Root() root: GapType, @Ctx() context: Context) {
    return [
      ...rangeWarnings(await loadVariants(root, context)),
      ...(await paymentWarnings(root.snapshot, root.estimate)),
      ...estimateWarnings(root),
    ];
  }
}
