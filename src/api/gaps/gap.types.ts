import { Args, Ctx, Field, Float, ObjectType } from "type-graphql";
import { insurerIdsOf } from "../../analysis/estimates/cohort.js";
import { bondShareOf } from "../../analysis/assets/estimate.js";
import { bothSidesOf, respondingFlowsOf } from "../../analysis/gaps/both-sides.js";
import {
  assetEstimateOf,
  GAP_VERSION,
  gapInputs,
  gapUses,
  gapWarnings,
  valuedShare,
  type GapEstimate,
} from "../../analysis/gaps/estimate.js";
import { franchiseFinder } from "../../analysis/gaps/franchise.js";
import { gapVariants, intervalOf, rangeWarnings } from "../../analysis/gaps/range.js";
import { estimateOf } from "../../analysis/liabilities/estimate.js";
import type { Panel } from "../../analysis/liabilities/panel.js";
import { rangePanels } from "../../analysis/liabilities/range.js";
import type { Snapshot } from "../../analysis/snapshot.js";
import { combineAll } from "../../methods/balance-sheet/combine.js";
import { exposure, netAssets } from "../../methods/gaps/gap.js";
import { decayResponse, keyRateGaps, rateScenario, shiftsAtKeys } from "../../methods/gaps/scenario.js";
import { isUnavailable, reasonOrNull, unavailable, valueOrNull } from "../../methods/unavailable.js";
import { AssetEstimateType } from "../assets/asset.types.js";
import { CohortFields, MethodProvenanceType, provenanceOf } from "../estimates/cohort.types.js";
import type { Context } from "../context.js";
import { about, nullable } from "../fields.js";
import { EstimateType, type EstimateRoot } from "../liabilities/estimate.types.js";
import { FranchiseType, GapRangeType, KeyRateGapType, RateMoveArgs, ScenarioType } from "./part.types.js";
import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { noEffect, unusedAssumptions } from "../../analysis/estimates/unused-settings.js";

const LARGEST_DECAY_SHIFT = 0.5;
const DECAY_TOO_FAR = unavailable("OUT_OF_RANGE", `rateSensitivity × the move is outside ±${LARGEST_DECAY_SHIFT}.`);

const rangeBatch = (snapshot: Snapshot, panels: readonly Panel[]) =>
  Promise.all(panels.map(({ assumptions }) => rangePanels(snapshot, assumptions)));

const franchiseBatch = (snapshot: Snapshot, panels: readonly Panel[]) =>
  Promise.all(panels.map(({ assumptions }) => franchiseFinder(snapshot, assumptions)));

@ObjectType("DurationGap", {
  description: "Assets against liabilities in one year. Its gap has the opposite sign to the accounting gap.",
})
export class GapType extends CohortFields<GapEstimate> {
  @Field(() => Float, nullable("At market value and without funds withheld, in money.")) assets!: number | null;
  @Field(() => Float, nullable("Without funds withheld, and revalued as the valued lines are, in money."))
  liabilities!: number | null;
  @Field(() => Float, nullable("Assets less liabilities, in money.")) netAssets!: number | null;
  @Field(() => Float, nullable("Statutory capital and surplus, in money.")) surplus!: number | null;
  @Field(() => Float, nullable("Years.")) assetDuration!: number | null;
  @Field(() => Float, nullable("Years; net of reinsurance unless another basis is assumed.")) liabilityDuration!:
    number | null;
  @Field(
    () => Float,
    nullable(
      "Years: assetDuration − liabilities ÷ assets × liabilityDuration. Negative where falling rates cost net assets: the opposite sign to accountingGap.",
    ),
  )
  gap!: number | null;
  @Field(() => Float, nullable("Years: assets × gap ÷ netAssets.")) netAssetDuration!: number | null;
  @Field(() => Float, nullable("Years: assets × gap ÷ surplus.")) surplusDuration!: number | null;
  @Field(() => Float, nullable("The rise in net assets when all rates fall by 0.0001, in money.")) dv01!: number | null;
  @Field(() => Float, nullable("The bonds measured, as a fraction of the assets that they stand for."))
  measuredAssetShare!: number | null;
  @Field(() => Float, nullable("The valued reserve, as a fraction of the liabilities that it stands for."))
  valuedLiabilityShare!: number | null;

  constructor(snapshot: Snapshot, estimate: GapEstimate, assumptions?: Assumptions | null) {
    super(snapshot, estimate, assumptions);
    this.present<GapType>({
      ...estimate.gap,
      netAssets: netAssets(estimate.gap),
      dv01: combineAll([exposure(estimate.gap)], ([moneyYears]) => moneyYears / 10_000),
      measuredAssetShare: bondShareOf(assetEstimateOf(estimate)),
      valuedLiabilityShare: valuedShare(estimate.members),
    });
  }

  protected sourcedInputs() {
    return gapInputs(this.estimate);
  }

  private async variants(context: Context) {
    if (this.unavailable) return this.unavailable;
    return gapVariants(this.estimate, await context.load(rangeBatch, this.snapshot, this.estimate.basis.panel));
  }

  @Field(
    () => GapRangeType,
    nullable("The results under other views of decay. Null where there is no gap, or it is reported."),
  )
  async range(@Ctx() context: Context): Promise<GapRangeType | null> {
    const variants = await this.variants(context);
    if (isUnavailable(variants)) return null;
    return {
      gap: valueOrNull(intervalOf(variants, "gap")),
      netAssetDuration: valueOrNull(intervalOf(variants, "netAssetDuration")),
      surplusDuration: valueOrNull(intervalOf(variants, "surplusDuration")),
      variants: variants.map(({ gap, ...variant }) => ({
        ...variant,
        liabilities: valueOrNull(gap.liabilities),
        liabilityDuration: valueOrNull(gap.liabilityDuration),
        gap: valueOrNull(gap.gap),
      })),
    };
  }

  @Field(
    () => [KeyRateGapType],
    nullable("At 1, 2, 5, 10, 20 and 30 years. Null where there is no gap, or one is reported."),
  )
  async keyRates(@Ctx() context: Context) {
    const sides = await context.load(bothSidesOf, this.snapshot, this.estimate);
    return isUnavailable(sides) ? null : keyRateGaps(sides);
  }

  @Field(() => ScenarioType, about("The change in net assets when the curve moves."))
  async scenario(@Args(() => RateMoveArgs) move: RateMoveArgs, @Ctx() context: Context): Promise<ScenarioType> {
    const shifts = shiftsAtKeys(move);
    const sides = await context.load(bothSidesOf, this.snapshot, this.estimate);
    if (isUnavailable(sides)) return { unavailable: sides, warnings: [] };
    const { rateSensitivity } = this.estimate.basis.panel.assumptions;
    const decayShift = decayResponse(shifts, rateSensitivity);
    if (decayShift === 0) {
      const warnings = noEffect({ rateSensitivity: rateSensitivity !== 0 && "the 10-year rate does not move" });
      return { ...rateScenario(sides, shifts), warnings };
    }
    if (Math.abs(decayShift) > LARGEST_DECAY_SHIFT) return { unavailable: DECAY_TOO_FAR, warnings: [] };
    const responding = await context.load(respondingFlowsOf, this.snapshot, { estimate: this.estimate, decayShift });
    return {
      ...(isUnavailable(responding) ? { unavailable: responding } : rateScenario(sides, shifts, responding)),
      warnings: [],
    };
  }

  @Field(() => FranchiseType, about("From the metrics marketCap and equityDuration."))
  async franchise(@Ctx() context: Context): Promise<FranchiseType> {
    const franchise = (await context.load(franchiseBatch, this.snapshot, this.estimate.basis.panel))(this.estimate);
    if (isUnavailable(franchise)) return { insurerCount: 0, unavailable: franchise };
    return { ...franchise, duration: valueOrNull(franchise.duration), unavailable: reasonOrNull(franchise.duration) };
  }

  @Field(() => AssetEstimateType, about("The same insurers' assets, with the source and coverage of their duration."))
  assetEstimate() {
    return new AssetEstimateType(this.snapshot, assetEstimateOf(this.estimate));
  }

  @Field(() => EstimateType, about("The same insurers' valued lines, before they are scaled up to all liabilities."))
  liabilityEstimate(): EstimateRoot {
    const { basis, members, year } = this.estimate;
    return { ...estimateOf(basis.panel, insurerIdsOf(members), year), snapshot: this.snapshot };
  }

  @Field(() => [String], about("What to know before relying on the gap. `liabilityEstimate` has warnings of its own."))
  async warnings(@Ctx() context: Context) {
    return [
      ...rangeWarnings(await this.variants(context)),
      ...gapWarnings(this.estimate),
      ...unusedAssumptions(this.assumptions, gapUses(this.estimate)),
    ];
  }

  @Field(
    () => MethodProvenanceType,
    about("What the estimate was made from. `liabilityEstimate` gives every assumption."),
  )
  provenance() {
    return provenanceOf(this.snapshot, GAP_VERSION, valueOrNull(this.estimate.members.at(0)?.side.curve));
  }
}
