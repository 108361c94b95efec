import { Field, Float, Int, ObjectType } from "type-graphql";
import {
  assetInputs,
  assetWarnings,
  sideUse,
  bondShareOf,
  convexityOf,
  durationOf,
  flowsOf,
  holdingsCoverageOf,
  holdingsOf,
  sourcesOf,
  type AssetEstimate,
} from "../../analysis/assets/estimate.js";
import { ASSETS_VERSION } from "../../analysis/assets/holdings.js";
import type { Snapshot } from "../../analysis/snapshot.js";
import type { AssetSource } from "../../methods/assets/asset-duration.js";
import { keyRateDurations } from "../../methods/assets/discounted-flows.js";
import { UNCOVERED_CAUSES, type Tally, type UncoveredCause } from "../../methods/assets/holdings.js";
import { isUnavailable, valueOrNull } from "../../methods/unavailable.js";
import { KEY_TENORS } from "../../methods/curves/key-rates.js";
import { enumOf } from "../common/enums.js";
import { about, nullable } from "../fields.js";
import { KeyRateDurationType } from "../liabilities/part.types.js";
import { CohortFields, MethodProvenanceType, provenanceOf } from "../estimates/cohort.types.js";
import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { unusedAssumptions } from "../../analysis/estimates/unused-settings.js";

const AssetSourceEnum = enumOf<AssetSource>(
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
class HoldingsCoverageType {
  @Field(() => TallyType, about("Every bond listed.")) all!: Tally;
  @Field(() => TallyType, about("Those that are valued.")) covered!: Tally;
  @Field(() => TallyType, about("Those of the covered bonds that state their own duration.")) stated!: Tally;
  @Field(() => [UncoveredType], about("The rest, by cause.")) uncovered!: UncoveredType[];
  @Field(
    () => Float,
    nullable("The covered value as a fraction of all; null if that is not positive, or there is no curve."),
  )
  coverage!: number | null;
}

@ObjectType("AssetEstimate", {
  description: "The duration of the assets in one year. Insurers are weighted by their assets.",
})
export class AssetEstimateType extends CohortFields<AssetEstimate> {
  @Field(() => Float, nullable("Years: the relative fall in value for a parallel rise in continuous zero rates."))
  duration!: number | null;
  @Field(() => Float, nullable("Years squared.")) convexity!: number | null;
  @Field(
    () => Float,
    nullable("The book value of the bonds measured, as a fraction of the assetsBook that they stand for."),
  )
  measuredShare!: number | null;

  constructor(snapshot: Snapshot, estimate: AssetEstimate, assumptions?: Assumptions | null) {
    super(snapshot, estimate, assumptions);
    this.present<AssetEstimateType>({
      duration: durationOf(estimate),
      convexity: convexityOf(estimate),
      measuredShare: bondShareOf(estimate),
    });
  }

  protected sourcedInputs() {
    return assetInputs(this.estimate);
  }

  @Field(
    () => [AssetSourceEnum],
    about("Where the duration comes from: one source for an insurer, and each that occurs for a portfolio."),
  )
  sources() {
    return sourcesOf(this.estimate);
  }

  @Field(() => [KeyRateDurationType], nullable("At 1, 2, 5, 10, 20 and 30 years. They add up to the duration."))
  keyRateDurations() {
    const flows = flowsOf(this.estimate);
    return isUnavailable(flows)
      ? null
      : keyRateDurations(flows).map((duration, key) => ({ tenor: KEY_TENORS[key], duration }));
  }

  @Field(() => HoldingsCoverageType, nullable("Null where no list of bonds is stored."))
  holdings() {
    const holdings = holdingsOf(this.estimate);
    return holdings && { ...holdings, coverage: valueOrNull(holdingsCoverageOf(this.estimate)) };
  }

  @Field(() => [String], about("What to know before relying on the estimate."))
  warnings() {
    return [
      ...assetWarnings(this.estimate),
      ...unusedAssumptions(this.assumptions, this.estimate.members.map(sideUse)),
    ];
  }

  @Field(() => MethodProvenanceType, about("What the estimate was made from."))
  provenance() {
    return provenanceOf(this.snapshot, ASSETS_VERSION, valueOrNull(this.estimate.members.at(0)?.curve));
  }
}
