import { Field, Float, ID, Int, InterfaceType, ObjectType } from "type-graphql";
import type { Cohort, EstimateMethod, Exclusion } from "../../analysis/estimates/cohort.js";
import type { Snapshot } from "../../analysis/snapshot.js";
import type { InputSource } from "../../methods/balance-sheet/figures.js";
import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import type { Reason, Unavailable } from "../../methods/unavailable.js";
import { DateScalar } from "../common/date.js";
import { enumOf } from "../common/enums.js";
import { SourceType } from "../common/source.js";
import { ReasonEnum, UnavailableType } from "../common/unavailable.js";
import { about, nullable } from "../fields.js";

const OriginEnum = enumOf<InputSource>("InputOrigin", "How a method came by an input.", {
  REPORTED: "Imported.",
  DERIVED: "Computed from other inputs.",
  ASSUMED: "An assumed value for a figure that is not stored.",
});

@ObjectType("MethodInput", {
  description: "A number that an estimate used, and where it came from.",
  simpleResolvers: true,
})
export class MethodInputType {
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

@InterfaceType("ResultProvenance", {
  description: "What every `provenance` says, so that one fragment reads them all.",
})
export abstract class ProvenanceFields {
  @Field(() => Int, about("The revision that was read.")) revision!: number;
  @Field(() => String, about("The method's version; for reserves, also that of the reader of valuation standards."))
  methodVersion!: string;
  @Field(() => Boolean, about("Whether the store holds simulated data.")) simulated!: boolean;
  @Field(() => String, nullable("The curve's name; null for a flat rate, or where none is used.")) curve!:
    string | null;
  @Field(() => DateScalar, nullable("The curve's date; null too where it is not one day's.")) curveDate!: string | null;
}

@ObjectType("MethodProvenance", {
  description: "What an estimate was made from, beside its inputs.",
  implements: ProvenanceFields,
  simpleResolvers: true,
})
export class MethodProvenanceType extends ProvenanceFields {}

/** What the resolvers of an estimate's fields start from. */
export interface EstimateRoot<Estimate> {
  readonly snapshot: Snapshot;
  readonly estimate: Estimate;
  /** As the caller gave them, to warn of those that had no effect. */
  readonly assumptions?: Assumptions | null;
}

/** The fields that estimates share. `presentEstimate` gives these, and `EstimateResolver` adds the rest. */
@ObjectType({ simpleResolvers: true })
export abstract class EstimateFields<Estimate = Cohort> implements EstimateRoot<Estimate> {
  @Field(() => Int, about("The statement year.")) year!: number;
  @Field(() => Int, about("How many insurers are in the result. A total moves when this does.")) insurerCount!: number;
  @Field(() => [ExclusionType], about("The members that have facts for the year, but are left out."))
  excluded!: readonly Exclusion[];
  @Field(() => UnavailableType, nullable("Why the main result is null.")) unavailable!: Unavailable | null;
  @Field(() => [UnavailableFieldType], about("The reason for each figure that is null."))
  unavailableFields!: UnavailableFieldType[];
  snapshot!: Snapshot;
  estimate!: Estimate;
  assumptions?: Assumptions | null;
  method!: EstimateMethod<Estimate>;
}
