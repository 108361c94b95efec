import { Arg, Field, Float, ID, ObjectType } from "type-graphql";
import {
  assumptionUses,
  inputsOf,
  RUN_VERSION,
  warningsOf,
  type RunEstimate,
} from "../../analysis/critical-rates/estimate.js";
import type { Snapshot } from "../../analysis/snapshot.js";
import type { Summary } from "../../math/summary.js";
import type { ShockParts } from "../../methods/critical-rates/critical-shock.js";
import { shareBelow, type RunMember, type ShareBelow } from "../../methods/critical-rates/group.js";
import { isUnavailable, valueOrNull } from "../../methods/unavailable.js";
import { Cost, perItem } from "../cost.js";
import { CohortFields, MethodProvenanceType, provenanceOf } from "../estimates/cohort.types.js";
import { SpreadType } from "../common/summary.js";
import { about, nullable, requireAtMost } from "../fields.js";
import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { unusedAssumptions } from "../../analysis/estimates/unused-settings.js";

const MOST_SHOCKS = 1000;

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
class ShareBelowType implements ShareBelow {
  @Field(() => Float, about("The rise, a fraction.")) shock!: number;
  @Field(() => Float, about("A fraction of the insurers in the result.")) shareOfInsurers!: number;
  @Field(() => Float, about("A fraction of their assets.")) shareOfAssets!: number;
}

@ObjectType("InsurerShock", {
  description: "One insurer in the distribution of critical shocks.",
  simpleResolvers: true,
})
class InsurerShockType {
  @Field(() => ID, about("The company code.")) insurerId!: string;
  @Field(() => Float, about("At market value, in money.")) assets!: number;
  @Field(() => Float, about("A fraction of assets.")) bufferShare!: number;
  @Field(() => Float, about("A fraction.")) criticalShock!: number;
  @Field(() => Float, nullable("A fraction; null without a referenceYield.")) criticalRate!: number | null;
}

@ObjectType("CriticalRateDistribution", { description: "The insurers' own results." })
class DistributionType {
  @Field(() => SpreadType, about("Fractions.")) criticalShocks!: Summary;
  @Field(() => SpreadType, nullable("Fractions; null if no insurer has a referenceYield."))
  criticalRates!: Summary | null;
  @Field(() => SpreadType, about("Fractions of assets.")) bufferShares!: Summary;
  private readonly members: readonly (RunMember & { readonly insurerId: string })[];

  constructor(group: Exclude<RunEstimate["group"], { reason: unknown }>) {
    ({
      criticalShocks: this.criticalShocks,
      criticalRates: this.criticalRates,
      bufferShares: this.bufferShares,
      members: this.members,
    } = group);
  }

  @Cost({ size: (_, { insurers }) => insurers })
  @Field(() => [InsurerShockType], about("From the lowest critical shock to the highest."))
  insurers(): InsurerShockType[] {
    const rows = this.members.flatMap(
      ({ insurerId, sheet: { assets }, result: { bufferShare, criticalShock, criticalRate } }) =>
        isUnavailable(criticalShock)
          ? []
          : { insurerId, assets, bufferShare, criticalShock, criticalRate: valueOrNull(criticalRate) },
    );
    return rows.sort((a, b) => a.criticalShock - b.criticalShock);
  }

  @Cost({ size: perItem("shocks", 10) })
  @Field(() => [ShareBelowType], about("Who would face a run after each of these rises in rates."))
  below(
    @Arg("shocks", () => [Float], about(`Fractions: 0.02 is two percentage points. At most ${MOST_SHOCKS}.`))
    shocks: number[],
  ) {
    requireAtMost("The number of shocks", shocks.length, MOST_SHOCKS);
    return shocks.map((shock) => shareBelow(this.members, shock));
  }
}

@ObjectType("CriticalRate", {
  description: "How far rates must jump before assets stop covering surrender values, and a run is rational.",
})
export class CriticalRateType extends CohortFields<RunEstimate> {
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
  @Field(() => DistributionType, nullable("Over the insurers that are in the result."))
  distribution!: DistributionType | null;

  constructor(snapshot: Snapshot, estimate: RunEstimate, assumptions?: Assumptions | null) {
    super(snapshot, estimate, assumptions);
    const { run, group } = estimate;
    this.present<CriticalRateType>({ distribution: isUnavailable(group) ? group : new DistributionType(group) });
    if (isUnavailable(run)) {
      this.present<CriticalRateType>({ buffer: run, bufferShare: run, criticalShock: run, criticalRate: run });
    } else {
      const { assets, surrenderValue, otherLiabilities, duration, referenceYield } = run.sheet;
      this.present<CriticalRateType>({
        assets,
        surrenderValue,
        otherLiabilities,
        assetDuration: duration,
        referenceYield,
        ...run.result,
      });
    }
  }

  protected sourcedInputs() {
    return inputsOf(this.estimate);
  }

  @Field(() => [String], about("What to know before relying on the estimate."))
  warnings() {
    return [...warningsOf(this.estimate), ...unusedAssumptions(this.assumptions, assumptionUses(this.estimate))];
  }

  @Field(() => MethodProvenanceType, about("What the estimate was made from."))
  provenance() {
    const valued = this.estimate.members.find(({ side }) => side.holdings);
    return provenanceOf(this.snapshot, RUN_VERSION, valueOrNull(valued?.side.curve));
  }
}
