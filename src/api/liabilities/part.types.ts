import { Field, Float, Int, ObjectType } from "type-graphql";
import type { PartValue } from "../../analysis/liabilities/part-value.js";
import type { KeyRateDuration } from "../../methods/liabilities/cash-flows.js";
import type { Unavailable } from "../../methods/unavailable.js";
import type { ReserveType } from "../../methods/valuation-standards/index.js";
import { UnavailableType } from "../common/unavailable.js";
import { about, nullable } from "../fields.js";
import { ReserveTypeEnum } from "../valuation-standards/standard.types.js";

@ObjectType("CashFlow", { description: "One year's projected net payment.", simpleResolvers: true })
export class CashFlowType {
  @Field(() => Int, about("Years after the statement date, 1 to 80.")) horizon!: number;
  @Field(() => Float, about("Benefits less premiums, in money.")) amount!: number;
}

@ObjectType("KeyRateDuration", {
  description: "The part of a duration that belongs to one point of the curve.",
  simpleResolvers: true,
})
export class KeyRateDurationType implements KeyRateDuration {
  @Field(() => Float, about("Years.")) tenor!: number;
  @Field(() => Float, about("Years.")) duration!: number;
}

/** The figures that a whole book and each part of it have. */
@ObjectType({ simpleResolvers: true })
export abstract class ValueFields implements PartValue {
  @Field(() => Float, nullable("The projected cash flows discounted on the curve, in money.")) value!: number | null;
  @Field(() => Float, nullable("Years: the relative fall in value for a parallel rise in continuous zero rates."))
  duration!: number | null;
  @Field(() => Float, nullable("Years squared.")) convexity!: number | null;
  @Field(() => Float, nullable("The rise in value when all rates fall by 0.0001, in money.")) dv01!: number | null;
  @Field(() => UnavailableType, nullable("Why there is no duration.")) unavailable!: Unavailable | null;
}

@ObjectType()
export abstract class PartFields extends ValueFields {
  flows?: ArrayLike<number>;
}

@ObjectType("TypeEstimate", { description: "One reserve type's part of an estimate." })
export class TypeEstimateType extends PartFields {
  @Field(() => ReserveTypeEnum, about("Which type.")) type!: ReserveType;
  @Field(() => Float, about("Its valued reserve, in money.")) valuedReserve!: number;
}

@ObjectType("PositionEstimate", {
  description: "One line's part of an estimate. The lines' values add up to the insurer's.",
})
export class PositionEstimateType extends PartFields {
  @Field(() => ReserveTypeEnum, nullable("The decay profile that it follows.")) type?: ReserveType;
  @Field(() => Int, nullable("Years since its mean issue year.")) age?: number;
  @Field(() => Boolean, nullable("Whether the line is undated, and takes the mean age of similar lines."))
  ageIsStandIn?: boolean;
  @Field(() => Float, nullable("The rate that its reserve earns, an annual fraction.")) reserveRate?: number;
  @Field(() => Boolean, nullable("Whether it is valued only because of `imputeMissing`.")) imputed?: boolean;
  @Field(() => Float, nullable("Its reserve on the chosen basis, in money.")) reserve?: number;
  @Field(() => [String], about("The assumptions that had no effect.")) warnings!: readonly string[];
}
