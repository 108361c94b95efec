import { Field, Float, ID, ObjectType } from "type-graphql";
import type { CriticalRateEstimate } from "../../analysis/critical-rates/estimate.js";
import type { Summary } from "../../math/summary.js";
import type { ShockParts } from "../../methods/critical-rates/critical-shock.js";
import type { ShockedSheet, ShareBelow } from "../../methods/critical-rates/group.js";
import { SpreadType } from "../common/summary.js";
import { EstimateFields } from "../estimates/estimate.types.js";
import { about, nullable } from "../fields.js";

@ObjectType("ShockParts", {
  description: "The critical shock split by what absorbs it. The four fractions add up to it.",
  simpleResolvers: true,
})
class ShockPartsType implements ShockParts {
  @Field(() => Float, about("Absorbed by the investments' market value above book.")) hiddenReserves!: number;
  @Field(() => Float, about("Absorbed by own funds.")) ownFunds!: number;
  @Field(() => Float, about("Absorbed by the additional interest provision.")) additionalInterestProvision!: number;
  @Field(() => Float, about("The rest, a surrender penalty included.")) other!: number;
}

@ObjectType("ShareBelowShock", {
  description: "Those whose critical shock is strictly below a rise in rates.",
  simpleResolvers: true,
})
export class ShareBelowType implements ShareBelow {
  @Field(() => Float, about("The rise, a fraction.")) shock!: number;
  @Field(() => Float, about("A fraction of the insurers in the result.")) shareOfInsurers!: number;
  @Field(() => Float, about("A fraction of their assets.")) shareOfAssets!: number;
}

@ObjectType("InsurerShock", {
  description: "One insurer in the distribution of critical shocks.",
  simpleResolvers: true,
})
export class InsurerShockType {
  @Field(() => ID, about("The company code.")) insurerId!: string;
  @Field(() => Float, about("At market value, in money.")) assets!: number;
  @Field(() => Float, about("A fraction of assets.")) bufferShare!: number;
  @Field(() => Float, about("A fraction.")) criticalShock!: number;
  @Field(() => Float, nullable("A fraction; null without a referenceYield.")) criticalRate!: number | null;
}

@ObjectType("CriticalRateDistribution", { description: "The insurers' own results." })
export class ShockDistributionType {
  @Field(() => SpreadType, about("Fractions.")) criticalShocks!: Summary;
  @Field(() => SpreadType, nullable("Fractions; null if no insurer has a referenceYield."))
  criticalRates!: Summary | null;
  @Field(() => SpreadType, about("Fractions of assets.")) bufferShares!: Summary;
  members!: readonly (ShockedSheet & { readonly insurerId: string })[];
}

@ObjectType("CriticalRate", {
  description: "How far rates must jump before assets stop covering surrender values, and a run is rational.",
  simpleResolvers: true,
})
export class CriticalRateType extends EstimateFields<CriticalRateEstimate> {
  @Field(() => Float, nullable("Investments at market value and all other assets, in money.")) assets!: number | null;
  @Field(() => Float, nullable("Before any penalty, in money.")) surrenderValue!: number | null;
  @Field(() => Float, nullable("In money.")) otherLiabilities!: number | null;
  @Field(() => Float, nullable("Years.")) assetDuration!: number | null;
  @Field(() => Float, nullable("A fraction.")) referenceYield!: number | null;
  @Field(() => Float, nullable("Assets less surrender values after any penalty, less other liabilities, in money."))
  buffer!: number | null;
  @Field(() => Float, nullable("The buffer as a fraction of assets.")) bufferShare!: number | null;
  @Field(() => Boolean, nullable("Whether the buffer is negative, so that a run is rational now.")) underwater!:
    boolean | null;
  @Field(
    () => Float,
    nullable("The parallel rise in rates that uses up the buffer, a fraction. Under water, the fall that restores it."),
  )
  criticalShock!: number | null;
  @Field(() => Float, nullable("referenceYield plus the critical shock, a fraction.")) criticalRate!: number | null;
  @Field(() => ShockPartsType, nullable("Only under the method LINEAR.")) shockParts!: ShockParts | null;
  @Field(() => ShockDistributionType, nullable("Over the insurers that are in the result."))
  distribution!: ShockDistributionType | null;
}
