import { Field, Float, Int, ObjectType } from "type-graphql";
import type { DecayCheck, PaymentsCheck } from "../../analysis/liabilities/decay-check.js";
import type { LiabilityEstimate } from "../../analysis/liabilities/estimate.js";
import type { DurationRange, RangePart } from "../../analysis/liabilities/range.js";
import type { Portfolio } from "../../analysis/portfolio.js";
import type { Snapshot } from "../../analysis/snapshot.js";
import type { Assumptions, DecayModel, ResolvedAssumptions } from "../../methods/liabilities/assumptions.js";
import type { Unavailable } from "../../methods/unavailable.js";
import { CurveTimingEnum, DecayModelEnum, ReserveBasisEnum } from "../common/assumptions.js";
import { SourceType } from "../common/source.js";
import { UnavailableType } from "../common/unavailable.js";
import { Renamed } from "../common/renamed.js";
import { Cost } from "../cost.js";
import type { EstimateRoot } from "../estimates/estimate.types.js";
import { ProvenanceFields } from "../estimates/estimate.types.js";
import { about, nullable } from "../fields.js";
import { ValueFields } from "./part.types.js";

@ObjectType("LiabilityEstimate", {
  description: "One row for every year filed, whether or not it can be valued.",
  simpleResolvers: true,
})
export class LiabilityEstimateType extends ValueFields implements EstimateRoot<LiabilityEstimate> {
  @Field(() => Int, about("The statement year.")) year!: number;
  @Field(() => Float, nullable("The reserve of all detail lines on the chosen basis, in money.")) reserve!:
    number | null;
  @Field(() => Float, nullable("The reserve of the lines that are valued, in money.")) valuedReserve!: number | null;
  @Field(() => Float, nullable("The valued reserve as a fraction of the whole.")) coverage!: number | null;
  snapshot!: Snapshot;
  estimate!: LiabilityEstimate;
  assumptions?: Assumptions | null;
  /** Where it is given, its members that filed nothing for the year are `excluded` too. */
  portfolio?: Portfolio;
}

@ObjectType("RangePart", { description: "The duration under one other view of decay.", simpleResolvers: true })
class RangePartType implements RangePart {
  @Field(() => DecayModelEnum, about("The model.")) decayModel!: DecayModel;
  @Field(() => String, nullable("The imported profile that takes the model's place, if any.")) decayProfile!:
    string | null;
  @Field(() => Float, about("Added to the decay at every age, a fraction.")) decayShift!: number;
  @Field(() => Float, nullable("Years.")) duration!: number | null;
  @Field(() => Float, nullable("In money.")) value!: number | null;
  @Field(() => UnavailableType, nullable("Why this part is left out of the range.")) unavailable!: Unavailable | null;
}

@ObjectType("DurationRange", {
  description: "How far a duration depends on the decay profile. It is not a confidence interval.",
  simpleResolvers: true,
})
export class RangeType implements DurationRange {
  @Field(() => Float, about("The lowest part, in years.")) low!: number;
  @Field(() => Float, about("The highest part, in years.")) high!: number;
  @Cost({ size: 5 })
  @Field(
    () => [RangePartType],
    about(
      "Each decay model, then the chosen one with its decay 0.01 higher and lower. FILED is there if any member has product lines, and the others then keep the published profile.",
    ),
  )
  parts!: readonly RangePart[];
  @Field(
    () => Boolean,
    about("Whether any part rests on the book's own experience. If none does, the range may be far too narrow."),
  )
  holdsOwnExperience!: boolean;
}

@ObjectType("PaymentsCheck", {
  description: "The year's annuity payments beside the decay profile's, net of reinsurance. One statement is enough.",
  simpleResolvers: true,
})
export class PaymentsCheckType implements PaymentsCheck {
  @Field(() => Int, about("How many members have both annuity product lines and valued annuities."))
  insurerCount!: number;
  @Field(() => Float, about("The opening reserve of their annuity lines, in money.")) opening!: number;
  @Field(() => Float, about("Those lines' deductions in the year, in money.")) filed!: number;
  @Field(() => Float, about("What that reserve would pay at the predicted pace, in money.")) predicted!: number;
  @Field(() => Float, about("The filed payments, as a fraction of the opening reserve.")) filedPace!: number;
  @Field(() => Float, about("The valued annuities' first projected payments, as a fraction of their reserve."))
  predictedPace!: number;
}

@ObjectType("DecayCheck", {
  description: "The book's own decay beside the profile's, over its positions in the sample.",
  simpleResolvers: true,
})
export class DecayCheckType implements DecayCheck {
  @Renamed("observationCount", () => Int, about("How many position-years.")) observations!: number;
  @Field(() => Float, about("Their mean decay, weighted by reserve: a fraction a year.")) observed!: number;
  @Field(() => Float, about("The profile's mean for the same positions: a fraction a year.")) predicted!: number;
  @Field(() => PaymentsCheckType, nullable("The same as the estimate's `paymentsCheck`, which needs no sample."))
  payments!: PaymentsCheck | null;
}

@ObjectType("Provenance", {
  description: "What an estimate was made from. With these, the same query gives the same figure.",
  implements: ProvenanceFields,
})
export class ProvenanceType extends ProvenanceFields {
  @Field(() => SourceType, nullable("The file that the curve came from.")) curveSource!: SourceType | null;
  @Field(() => CurveTimingEnum, about("As assumed.")) curveTiming!: ResolvedAssumptions["curveTiming"];
  @Field(() => Float, nullable("As assumed, a continuous fraction.")) flatRate!: number | null;
  @Field(() => Float, about("As assumed, a fraction.")) shift!: number;
  @Field(() => Float, about("As assumed: decay per unit of shift.")) rateSensitivity!: number;
  @Field(() => DecayModelEnum, about("As assumed. PUBLISHED where `decayProfile` takes the place of that profile."))
  decayModel!: DecayModel;
  @Field(() => String, nullable("The imported decay profile that was assumed, if any.")) decayProfile!: string | null;
  @Field(() => ReserveBasisEnum, about("As assumed.")) basis!: ResolvedAssumptions["basis"];
  @Field(() => Boolean, about("As assumed.")) imputeMissing!: boolean;
  @Field(() => Int, nullable("As assumed, a year.")) fitThrough!: number | null;
  @Field(
    () => Int,
    about("How many position-years the decay sample has: the panel's, or under INSURER the members' own."),
  )
  sampleSize!: number;
  @Field(() => Int, about("How many insurers they come from.")) sampleInsurers!: number;
}
