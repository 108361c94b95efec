import { Field, Float, Int, ObjectType } from "type-graphql";
import type { ValuedBond } from "../../analysis/assets/bond-page.js";
import type { AssetEstimate } from "../../analysis/assets/estimate.js";
import type { AssetSource } from "../../methods/assets/asset-duration.js";
import { type Tally, UNCOVERED_CAUSES, type UncoveredCause } from "../../methods/assets/holdings.js";
import { DateScalar } from "../common/date.js";
import { enumOf } from "../common/enums.js";
import { Cost } from "../cost.js";
import { EstimateFields } from "../estimates/estimate.types.js";
import { about, nullable } from "../fields.js";

export const AssetSourceEnum = enumOf<AssetSource>(
  "AssetSource",
  "Where an asset duration comes from. The first that an insurer has is used.",
  {
    REPORTED: "The stored figure assetDuration.",
    HOLDINGS: "The insurer's list of bonds (Schedule D, Part 1).",
    MATURITY_DISTRIBUTION: "Its bonds by band of maturity (Schedule D, Part 1A).",
  },
);

export const UncoveredCauseEnum = enumOf("UncoveredCause", "Why a bond cannot be valued.", UNCOVERED_CAUSES);

@ObjectType("BondTally", { description: "Some bonds, added up.", simpleResolvers: true })
class TallyType implements Tally {
  @Field(() => Int, about("How many rows of the lists.")) count!: number;
  @Field(() => Float, about("Fair value, failing that book value, in money.")) value!: number;
  @Field(() => Float, about("Book value, failing that fair value, in money.")) bookValue!: number;
}

@ObjectType("UncoveredBonds", {
  description: "The bonds that cannot be valued for one cause. The query `holdings` lists them.",
  simpleResolvers: true,
})
class UncoveredType extends TallyType {
  @Field(() => UncoveredCauseEnum, about("The first that applies.")) cause!: UncoveredCause;
}

@ObjectType("HoldingsCoverage", { description: "How much of the listed bonds can be valued.", simpleResolvers: true })
export class HoldingsCoverageType {
  @Field(() => TallyType, about("Every bond listed.")) all!: Tally;
  @Field(() => TallyType, about("Those that are valued.")) covered!: Tally;
  @Field(() => TallyType, about("Those of the covered bonds that state their own duration.")) stated!: Tally;
  @Field(() => TallyType, about("Those of the covered bonds that count as one payment at their next reset."))
  floating!: Tally;
  @Field(() => TallyType, about("Those that seem to float by name or class. `inferFloating` treats them so."))
  looksFloating!: Tally;
  @Field(() => [UncoveredType], about("The rest, by cause.")) uncovered!: UncoveredType[];
  @Field(
    () => Float,
    nullable("The covered value as a fraction of all; null if that is not positive, or there is no curve."),
  )
  coverage!: number | null;
}

@ObjectType("AssetEstimate", {
  description: "The duration of the assets in one year. Insurers are weighted by their assets.",
  simpleResolvers: true,
})
export class AssetEstimateType extends EstimateFields<AssetEstimate> {
  @Field(() => Float, nullable("Years: the relative fall in value for a parallel rise in continuous zero rates."))
  duration!: number | null;
  @Field(() => Float, nullable("Years squared.")) convexity!: number | null;
  @Field(
    () => Float,
    nullable("The book value of the bonds measured, as a fraction of the assetsBook that they stand for."),
  )
  measuredShare!: number | null;
}

@ObjectType("Holding", { description: "One bond, as listed and as valued.", simpleResolvers: true })
export class HoldingType {
  @Field(() => String, nullable("As filed. Lots of one bond repeat it.")) cusip!: string | null;
  @Field(() => String, nullable("As filed.")) description!: string | null;
  @Field(() => Float, nullable("In money.")) par!: number | null;
  @Field(() => Float, nullable("A yearly fraction of par.")) coupon!: number | null;
  @Field(() => DateScalar, nullable("The final maturity.")) maturity!: string | null;
  @Field(() => Float, nullable("In money.")) bookValue!: number | null;
  @Field(() => Float, nullable("In money.")) fairValue!: number | null;
  @Field(() => Float, nullable("The duration that the list states, in years.")) duration!: number | null;
  @Field(() => Boolean, nullable("Whether its rate floats; null where the list does not say.")) floating!:
    boolean | null;
  @Field(() => String, nullable("As filed.")) assetClass!: string | null;
  @Field(() => Boolean, about("Whether only its name or class suggests that it floats.")) looksFloating!: boolean;
  @Field(() => Float, nullable("The value with accrued interest, in money: the bond's weight.")) price!: number | null;
  @Field(() => Float, nullable("The duration that is used, in years.")) estimatedDuration!: number | null;
  @Field(() => UncoveredCauseEnum, nullable("Why the bond cannot be valued.")) cause!: UncoveredCause | null;
}

@ObjectType("HoldingPage", { description: "Some of an insurer's bonds, in filed order." })
export class HoldingPageType {
  @Field(() => Int, about("How many bonds match, on all pages.")) totalCount!: number;
  @Cost({ size: 1 })
  @Field(() => [HoldingType], about("This page's bonds."))
  nodes!: ValuedBond[];
  @Field(() => [String], about("The assumptions that had no effect.")) warnings!: readonly string[];
}
