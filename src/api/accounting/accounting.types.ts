import { Field, Float, ObjectType } from "type-graphql";
import type { AccountingEstimate } from "../../analysis/accounting/estimate.js";
import type { Bin, Summary } from "../../math/summary.js";
import type { Sensitivities, SideWarning } from "../../methods/accounting/estimator.js";
import { enumOf } from "../common/enums.js";
import { BinType, SpreadType } from "../common/summary.js";
import { EstimateFields } from "../estimates/estimate.types.js";
import { about, nullable } from "../fields.js";

const WarningEnum = enumOf<SideWarning>("AccountingWarning", "Why an accounting duration may mislead.", {
  SMALL_RATE_CHANGE: "The book and market rates are less than 0.005 apart.",
  NON_POSITIVE_DURATION:
    "The value did not move against the rate, as is usual once the market rate tops the guarantee.",
});

@ObjectType("AccountingSensitivities", {
  description: "The change in a duration, in years; null where the moved input is invalid.",
  simpleResolvers: true,
})
class SensitivitiesType implements Sensitivities {
  @Field(() => Float, nullable("With a market rate 0.001 lower.")) marketRateDown!: number | null;
  @Field(() => Float, nullable("With a market rate 0.001 higher.")) marketRateUp!: number | null;
  @Field(() => Float, nullable("With an age one year less.")) ageDown!: number | null;
  @Field(() => Float, nullable("With an age one year more.")) ageUp!: number | null;
  @Field(() => Float, nullable("With timePassing NONE.")) noTimePassing!: number | null;
}

@ObjectType("AccountingSide", {
  description: "The assets or the liabilities. A portfolio's rates and age are weighted by book value.",
  simpleResolvers: true,
})
class SideType {
  @Field(() => Float, about("The modified duration when the items were booked, in years.")) duration!: number;
  @Field(() => Float, about("The book value, in money.")) book!: number;
  @Field(() => Float, about("The market value, in money.")) market!: number;
  @Field(() => Float, about("The rate behind the book value, a yearly fraction.")) bookRate!: number;
  @Field(() => Float, about("The rate behind the market value, a yearly fraction.")) marketRate!: number;
  @Field(() => Float, nullable("Years since booking; null under timePassing NONE, which needs none.")) age!:
    number | null;
  @Field(() => SensitivitiesType, nullable("Null under the pooling WEIGHTED.")) sensitivities!: Sensitivities | null;
  @Field(() => [WarningEnum], about("For programs.")) warningCodes!: readonly SideWarning[];
}

@ObjectType("AccountingGapDistribution", { description: "The insurers' own accounting gaps.", simpleResolvers: true })
class DistributionType {
  @Field(() => SpreadType, about("In years.")) gaps!: Summary;
  @Field(() => [BinType], about("Each whole year of gap that has any, ascending. None includes its end."))
  histogram!: readonly Bin[];
  @Field(() => Float, about("Of the ten with the largest liabilitiesBook, in years.")) medianGapOfTenLargest!: number;
}

@ObjectType("AccountingDuration", {
  description: "Durations that book and market values imply. They are historical: as of the day of booking.",
  simpleResolvers: true,
})
export class AccountingDurationType extends EstimateFields<AccountingEstimate> {
  @Field(() => SideType, nullable("The investments.")) assets!: SideType | null;
  @Field(() => SideType, nullable("The guaranteed benefits.")) liabilities!: SideType | null;
  @Field(() => Float, nullable("Years: the liabilities' duration less the assets'. The opposite sign to durationGap."))
  gap!: number | null;
  @Field(
    () => Float,
    nullable(
      "Years: the gap with the liabilities' duration scaled by their market value over the assets'. The opposite sign to durationGap.",
    ),
  )
  weightedGap!: number | null;
  @Field(() => Float, nullable("The duration of assets less liabilities, in years.")) equityDuration!: number | null;
  @Field(() => DistributionType, nullable("Over the insurers that have a gap.")) distribution!: DistributionType | null;
}
