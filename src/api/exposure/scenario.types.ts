import { Field, Float, Int, ObjectType } from "type-graphql";
import type { Exclusion } from "../../analysis/estimates/cohort.js";
import type { ValuedBook } from "../../analysis/exposure/estimate.js";
import type { DatedChange } from "../../analysis/exposure/scenarios.js";
import type { ByClass } from "../../methods/exposure/balance-sheet.js";
import type { Driver, ViewChanges } from "../../methods/exposure/scenarios.js";
import type { Unavailable } from "../../methods/unavailable.js";
import { DateScalar } from "../common/date.js";
import { UnavailableType } from "../common/unavailable.js";
import { ExclusionType } from "../estimates/estimate.types.js";
import { about, nullable } from "../fields.js";
import { ClassEffectType } from "./class.types.js";

@ObjectType("ExposureScenario", {
  description: "The whole balance sheet after the curve moves at once. Spreads stay as they are.",
  simpleResolvers: true,
})
export class ExposureScenarioType {
  @Field(() => Float, about("The parallel part of the move, a fraction.")) shift!: number;
  @Field(() => Float, about("The change in net assets before tax, in money. Negative is a loss.")) change!: number;
  @Field(() => Float, nullable("change over surplus, a fraction. Null where surplus is not positive."))
  shareOfSurplus!: number | null;
  @Field(
    () => Float,
    about(
      "The lowest change as one assumption at a time takes its other views, in money. It is not a confidence interval.",
    ),
  )
  low?: number;
  @Field(() => Float, about("The highest such change, in money.")) high?: number;
  @Field(() => Float, about("The change if surrenders did not respond to rates, in money.")) withoutSurrenders?: number;
  book!: ValuedBook;
  changes!: ByClass;
  /** Absent, like the range, unless the request asks for a field that needs it. */
  views?: ViewChanges;
}

@ObjectType("ExposureDriver", { description: "How far one assumption moves a scenario.", simpleResolvers: true })
export class DriverType implements Driver {
  @Field(() => String, about("Its name in ExposureModel.")) assumption!: Driver["assumption"];
  @Field(() => Float, about("The lowest change over its views and the chosen case, in money.")) low!: number;
  @Field(() => Float, about("The highest, in money.")) high!: number;
}

@ObjectType("ExposureMove", {
  description: "The book as it was filed, on a later curve. It knows of no trade, sale or payment since.",
  simpleResolvers: true,
})
export class MoveType implements DatedChange {
  @Field(() => DateScalar, about("The later curve's date.")) date!: string;
  @Field(() => Float, about("The change in net assets since the statement, in money.")) change!: number;
}

@ObjectType("ExposureAttribution", {
  description: "Why a figure differs from last year's. `curve` and the classes add up to `after` less `before`.",
  simpleResolvers: true,
})
export class AttributionType {
  @Field(() => Float, about("Last year's figure, in money.")) before!: number;
  @Field(() => Float, about("This year's figure, in money.")) after!: number;
  @Field(() => Float, about("What moving last year's book to this year's curve adds, in money.")) curve!: number;
  @Field(() => [ClassEffectType], about("What each class adds: this year's less last year's, on this year's curve."))
  classes!: ClassEffectType[];
}

@ObjectType("ExposureChange", {
  description: "An exposure against last year's. Both years are of the members that have an exposure in both.",
  simpleResolvers: true,
})
export class YearChangeType {
  @Field(() => Int, about("Last year.")) fromYear!: number;
  @Field(() => Float, about("The scenario's parallel move, a fraction.")) shift!: number;
  @Field(() => Int, about("How many members have both years.")) insurerCount!: number;
  @Field(() => [ExclusionType], about("This year's members that have no exposure for last year."))
  excluded!: readonly Exclusion[];
  @Field(() => AttributionType, nullable("Of net assets.")) netAssets?: AttributionType;
  @Field(() => AttributionType, nullable("Of the scenario's change.")) scenario?: AttributionType;
  @Field(() => [String], about("Says where the figures are of fewer insurers than the exposure.")) warnings!: string[];
  @Field(() => UnavailableType, nullable("Why the figures are null.")) unavailable?: Unavailable;
}
