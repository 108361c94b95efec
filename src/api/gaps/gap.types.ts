import { ArgsType, Field, Float, InputType, Int, ObjectType } from "type-graphql";
import type { GapEstimate } from "../../analysis/gaps/estimate.js";
import type { Interval } from "../../analysis/gaps/range.js";
import type { KeyRateGap, RateMove } from "../../methods/gaps/scenario.js";
import type { DecayModel } from "../../methods/liabilities/assumptions.js";
import type { Unavailable } from "../../methods/unavailable.js";
import { DecayModelEnum } from "../common/assumptions.js";
import { UnavailableType } from "../common/unavailable.js";
import { EstimateFields } from "../estimates/estimate.types.js";
import { about, nullable } from "../fields.js";

@ObjectType("DurationGap", {
  description: "Assets against liabilities in one year. Its gap has the opposite sign to the accounting gap.",
  simpleResolvers: true,
})
export class GapType extends EstimateFields<GapEstimate> {
  @Field(() => Float, nullable("At market value and without funds withheld, in money.")) assets!: number | null;
  @Field(() => Float, nullable("Without funds withheld, and revalued as the valued lines are, in money."))
  liabilities!: number | null;
  @Field(() => Float, nullable("Assets less liabilities, in money. A group's includes `subsidiarySurplus` twice."))
  netAssets!: number | null;
  @Field(() => Float, nullable("Statutory capital and surplus, in money.")) surplus!: number | null;
  @Field(
    () => Float,
    about("What a named group's `surplus` leaves out because members hold it in each other, in money."),
  )
  subsidiarySurplus!: number;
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
}

@ObjectType("GapInterval", {
  description: "From the lowest to the highest of a figure's variants.",
  simpleResolvers: true,
})
class IntervalType implements Interval {
  @Field(() => Float, about("Years.")) low!: number;
  @Field(() => Float, about("Years.")) high!: number;
  @Field(() => Boolean, about("Whether even the sign depends on the view of decay.")) spansZero!: boolean;
}

@ObjectType("GapVariant", { description: "The gap under one other view of decay.", simpleResolvers: true })
class VariantType {
  @Field(() => DecayModelEnum, about("The model.")) decayModel!: DecayModel;
  @Field(() => String, nullable("The imported profile that takes the model's place, if any.")) decayProfile!:
    string | null;
  @Field(() => Float, about("Added to the decay at every age, a fraction.")) decayShift!: number;
  @Field(() => Float, nullable("In money.")) liabilities!: number | null;
  @Field(() => Float, nullable("Years.")) liabilityDuration!: number | null;
  @Field(() => Float, nullable("Years.")) gap!: number | null;
}

@ObjectType("GapRange", {
  description: "The liability duration's range, carried through. It is not a confidence interval.",
  simpleResolvers: true,
})
export class GapRangeType {
  @Field(() => IntervalType, nullable("Of the gap.")) gap!: Interval | null;
  @Field(
    () => IntervalType,
    nullable("Null where some variant leaves no net assets: their duration then has no bound."),
  )
  netAssetDuration!: Interval | null;
  @Field(() => IntervalType, nullable("Null without a positive surplus.")) surplusDuration!: Interval | null;
  @Field(
    () => [VariantType],
    about("Each decay model that can be fitted, then the chosen one with its decay 0.01 higher and lower."),
  )
  variants!: VariantType[];
}

@ObjectType("KeyRateGap", {
  description: "The parts of both durations, and of the gap, that belong to one point of the curve.",
  simpleResolvers: true,
})
export class KeyRateGapType implements KeyRateGap {
  @Field(() => Float, about("Years.")) tenor!: number;
  @Field(() => Float, about("Years.")) assetDuration!: number;
  @Field(() => Float, about("Years.")) liabilityDuration!: number;
  @Field(() => Float, about("Years: the assets' part less the liabilities' part times liabilities over assets."))
  gap!: number;
}

@InputType("KeyRateShift", {
  description: "A move at one point of the curve, which fades linearly to the neighbouring keys.",
})
class KeyRateShiftInput {
  @Field(() => Float, about("1, 2, 5, 10, 20 or 30 years.")) tenor!: number;
  @Field(() => Float, about("A fraction: 0.01 is one percentage point.")) shift!: number;
}

@ArgsType()
export class RateMoveArgs implements RateMove {
  @Field(() => Float, nullable("Added to every zero rate, a fraction within ±0.2.")) shift?: number | null;
  @Field(() => [KeyRateShiftInput], nullable("On top of `shift`.")) keyRateShifts?: KeyRateShiftInput[] | null;
}

@ObjectType("RateScenario", {
  description:
    "Both sides' cash flows revalued on a moved curve. Spreads stay as they are, and so do cash flows unless rateSensitivity is assumed.",
  simpleResolvers: true,
})
export class ScenarioType {
  @Field(() => Float, nullable("The change in the assets' value, in money.")) assetChange?: number;
  @Field(() => Float, nullable("The change in the liabilities' value, in money.")) liabilityChange?: number;
  @Field(() => Float, nullable("The first less the second, in money.")) netAssetChange?: number;
  @Field(() => Float, nullable("What the durations alone predict of netAssetChange, in money."))
  firstOrderChange?: number;
  @Field(() => [String], about("The settings that had no effect on the scenario.")) warnings!: string[];
  @Field(() => UnavailableType, nullable("Why the figures are null.")) unavailable?: Unavailable;
}

@ObjectType("Franchise", {
  description: "What the shares are worth beyond net assets, and its duration.",
  simpleResolvers: true,
})
export class FranchiseType {
  @Field(() => Int, about("How many of the insurers have a marketCap and an equityDuration.")) insurerCount!: number;
  @Field(() => Float, nullable("The shares' market value, in money.")) marketCap?: number;
  @Field(() => Float, nullable("The shares' duration, in years.")) equityDuration?: number;
  @Field(() => Float, nullable("marketCap less net assets, in money. It can be negative.")) value?: number;
  @Field(() => Float, nullable("Years.")) duration?: number | null;
  @Field(() => UnavailableType, nullable("Why there is no duration.")) unavailable!: Unavailable | null;
}
