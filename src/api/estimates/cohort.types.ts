import { Ctx, Field, Float, ID, Int, ObjectType } from "type-graphql";
import { insurerCount, insurerIdsOf, type Cohort, type Exclusion } from "../../analysis/estimates/cohort.js";
import type { SourcedInput } from "../../analysis/estimates/stored-figures.js";
import type { ValuationCurve } from "../../analysis/curves/valuation-curves.js";
import type { Snapshot } from "../../analysis/snapshot.js";
import type { InputSource } from "../../methods/balance-sheet/figures.js";
import { isUnavailable, valueOrNull, type Reason, type Unavailable } from "../../methods/unavailable.js";
import { DateScalar } from "../common/date.js";
import { enumOf } from "../common/enums.js";
import { sourceOf, SourceType } from "../common/source.js";
import { ReasonEnum, UnavailableType } from "../common/unavailable.js";
import type { Context } from "../context.js";
import { about, nullable } from "../fields.js";
import type { Assumptions } from "../../methods/liabilities/assumptions.js";

const OriginEnum = enumOf<InputSource>("InputOrigin", "How a method came by an input.", {
  REPORTED: "Imported.",
  DERIVED: "Computed from other inputs.",
  ASSUMED: "A stand-in for a figure that is not stored.",
});

@ObjectType("MethodInput", {
  description: "A number that an estimate used, and where it came from.",
  simpleResolvers: true,
})
class InputType {
  @Field(() => ID, about("Whose figure it is.")) insurerId!: string;
  @Field(() => String, about("The figure's name.")) name!: string;
  @Field(() => Float, about("Money, years or a fraction, as the metric of that name.")) value!: number;
  @Field(() => OriginEnum, about("Reported, derived or assumed.")) origin!: InputSource;
  @Field(() => String, nullable("How it was derived or assumed.")) formula!: string | null;
  @Field(() => SourceType, nullable("The file that it was read or measured from.")) source!: SourceType | null;
}

@ObjectType("ExcludedInsurer", { description: "A member that an estimate leaves out.", simpleResolvers: true })
export class ExclusionType implements Exclusion {
  @Field(() => ID, about("The company code.")) insurerId!: string;
  @Field(() => UnavailableType, about("Why.")) unavailable!: Unavailable;
}

@ObjectType("UnavailableField", { description: "Why one field is null.", simpleResolvers: true })
class UnavailableFieldType implements Unavailable {
  @Field(() => String, about("The field's name.")) field!: string;
  @Field(() => ReasonEnum, about("For programs.")) reason!: Reason;
  @Field(() => String, about("For people: what to load or change.")) message!: string;
}

@ObjectType("MethodProvenance", {
  description: "What an estimate was made from, beside its inputs.",
  simpleResolvers: true,
})
export class MethodProvenanceType {
  @Field(() => Int, about("The revision that was read.")) revision!: number;
  @Field(() => String, about("The method's version.")) methodVersion!: string;
  @Field(() => Boolean, about("Whether the store holds simulated data.")) simulated!: boolean;
  @Field(() => String, nullable("The curve's name; null for a flat rate, or where none is used.")) curve!:
    string | null;
  @Field(() => DateScalar, nullable("The curve's date; null too where it is not one day's.")) curveDate!: string | null;
}

export function provenanceOf(
  { revision, simulated }: Snapshot,
  methodVersion: string,
  curve?: Pick<ValuationCurve, "name" | "date"> | null,
): MethodProvenanceType {
  return { revision, simulated, methodVersion, curve: curve?.name ?? null, curveDate: curve?.date ?? null };
}

/** The fields of every estimate that is of one insurer or of several, in one year. */
@ObjectType()
export abstract class CohortFields<Estimate extends Cohort<{ readonly insurerId: string }>> {
  @Field(() => Int, about("The statement year.")) readonly year: number;
  @Field(() => Int, about("How many insurers are in the result. A total moves when this does."))
  readonly insurerCount: number;
  @Field(() => [ExclusionType], about("The members that have facts for the year, but are left out."))
  readonly excluded: readonly Exclusion[];
  @Field(() => UnavailableType, nullable("Why the main result is null.")) readonly unavailable: Unavailable | null;
  @Field(() => [UnavailableFieldType], about("The reason for each figure that is null."))
  readonly unavailableFields: UnavailableFieldType[] = [];

  constructor(
    readonly snapshot: Snapshot,
    readonly estimate: Estimate,
    /** As the caller gave them, to warn of those that had no effect. */
    readonly assumptions?: Assumptions | null,
  ) {
    ({ year: this.year, excluded: this.excluded, unavailable: this.unavailable } = estimate);
    this.insurerCount = insurerCount(estimate);
  }

  protected abstract sourcedInputs(): SourcedInput[];

  /** Sets each field to its result, or to null with the reason listed. */
  protected present<Fields>(results: { readonly [Name in keyof Fields]?: Fields[Name] | Unavailable }): void {
    for (const [field, result] of Object.entries(results)) {
      Object.assign(this, { [field]: valueOrNull(result) });
      if (isUnavailable(result)) this.unavailableFields.push({ field, reason: result.reason, message: result.message });
    }
  }

  @Field(() => [ID], about("The insurers that are in the result."))
  insurerIds() {
    return this.unavailable ? [] : insurerIdsOf(this.estimate.members);
  }

  @Field(() => [InputType], about("The figures that were used, insurer by insurer."))
  inputs(@Ctx() context: Context): Promise<InputType[]> {
    return Promise.all(
      this.sourcedInputs().map(async ({ place, source, ...input }) => ({
        ...input,
        origin: source,
        source: await sourceOf(context, place),
      })),
    );
  }
}
