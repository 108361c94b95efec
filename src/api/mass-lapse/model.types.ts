import { Field, Float, ID, Int, ObjectType } from "type-graphql";
import type { Unavailable } from "../../methods/unavailable.js";
import { enumOf } from "../common/enums.js";
import { UnavailableType } from "../common/unavailable.js";
import { Renamed } from "../common/renamed.js";
import { about, nullable } from "../fields.js";

export const TailParameterEnum = enumOf("TailParameter", "A parameter of the tail model.", {
  rho: "The chance to exceed the threshold. Its coefficients are those of its logit.",
  xi: "The shape of the generalised Pareto excess.",
  nu: "log(beta × (1 + xi)), where beta is the scale.",
});

@ObjectType("LapseFilter", { description: "A sample filter, and what it and those before it leave." })
class LapseFilterType {
  @Field(() => String, about("The figure that it looks at.")) filter!: string;
  @Field(() => String, about("Whom it keeps.")) description!: string;
  @Field(() => Int, about("How many insurers are left.")) insurerCount!: number;
  @Field(() => Int, about("How many insurer-years are left.")) rowCount!: number;
  @Field(() => [ID], about("The insurers that are left.")) insurerIds!: string[];
  @Field(() => [ID], about("The insurers that it drops.")) droppedInsurerIds!: string[];
}

@ObjectType("MissingRows", { description: "The rows dropped because this is the first variable that they lack." })
class MissingRowsType {
  @Field(() => String, about("The metric or covariate.")) variable!: string;
  @Field(() => Int, about("How many insurer-years.")) rowCount!: number;
  @Field(() => UnavailableType, about("Why the first of them lacks it.")) example!: Unavailable;
}

@ObjectType("LapseSample", { description: "The insurer-years that a tail is fitted to, and how they were arrived at." })
export class LapseSampleType {
  @Field(() => Int, about("How many insurers have the metric in some year.")) candidateInsurers!: number;
  @Field(() => Int, about("How many years those have, with or without it.")) candidateRows!: number;
  @Field(() => [LapseFilterType], about("In the order applied; empty where they are off.")) filters!: LapseFilterType[];
  @Field(() => [MissingRowsType], about("The rows dropped after the filters.")) missing!: MissingRowsType[];
  @Field(() => Int, about("How many insurers are left.")) insurerCount!: number;
  @Renamed("observationCount", () => Int, about("How many insurer-years are left.")) observations!: number;
  @Field(() => Float, nullable("Of the rows left, in the metric's unit.")) mean!: number | null;
  @Renamed("p50", () => Float, nullable("The median of the rows left, in the metric's unit.")) median!: number | null;
  @Field(() => UnavailableType, nullable("Why no row is left, or the rows cannot be pooled."))
  unavailable!: Unavailable | null;
}

@ObjectType("FittedTailTerms", { description: "The terms of a fitted tail model, as `TailTerms` takes them." })
export class FittedTermsType {
  @Field(() => [String], about("Of logit rho.")) rho!: string[];
  @Field(() => [String], about("Of xi.")) xi!: string[];
  @Field(() => [String], about("Of nu.")) nu!: string[];
}

@ObjectType("TailEstimate", { description: "An estimate with its standard error." })
class TailEstimateType {
  @Field(() => Float, about("The estimate.")) estimate!: number;
  @Field(() => Float, nullable("In the same unit; null where it has no meaning.")) standardError!: number | null;
}

@ObjectType("TailCoefficient", { description: "A coefficient of the tail model." })
export class TailCoefficientType extends TailEstimateType {
  @Field(() => TailParameterEnum, about("Whose it is.")) parameter!: string;
  @Field(() => String, about("`intercept`, `x`, `x=level` for a factor, or `x#1` for a spline's column."))
  term!: string;
}

@ObjectType("TailSpline", { description: "A natural cubic spline of the tail model." })
export class TailSplineType {
  @Field(() => TailParameterEnum, about("Whose term it is.")) parameter!: string;
  @Field(() => String, about("Its covariate.")) variable!: string;
  @Field(() => [Float], about("In the covariate's unit, with both ends.")) knots!: number[];
}

@ObjectType("TailLikelihood", { description: "How well one part of the tail model fits." })
export class TailLikelihoodType {
  @Field(() => Float, about("At its maximum.")) logLikelihood!: number;
  @Renamed("parameterCount", () => Int, about("How many coefficients it has.")) parameters!: number;
  @Field(() => Float, about("2 × parameterCount − 2 × logLikelihood.")) aic!: number;
}

@ObjectType("ClassicTail", { description: "The generalised Pareto fit with no terms." })
class ClassicTailType {
  @Field(() => TailEstimateType, nullable("The shape. It is constant over thresholds where the model holds."))
  xi!: TailEstimateType | null;
  @Field(() => TailEstimateType, nullable("The scale, in the metric's unit.")) beta!: TailEstimateType | null;
  @Field(() => TailEstimateType, nullable("beta − xi × threshold, which is constant there too."))
  modifiedScale!: TailEstimateType | null;
  @Field(() => UnavailableType, nullable("Why there is no fit, or no standard errors."))
  unavailable!: Unavailable | null;
}

@ObjectType()
export abstract class ThresholdFields {
  @Field(() => Float, nullable("The pooled quantile that is the threshold; null where the threshold itself was given."))
  thresholdLevel!: number | null;
  @Field(() => Float, nullable("In the metric's unit; null without rows.")) threshold!: number | null;
  @Field(() => Int, about("How many rows lie strictly above the threshold.")) exceedances!: number;
  @Field(() => TailEstimateType, nullable("In the metric's unit. It is linear in the threshold where the model holds."))
  meanExcess!: TailEstimateType | null;
  @Field(() => ClassicTailType, about("The fit with no terms at this threshold.")) classic!: ClassicTailType;
  @Field(() => FittedTermsType, nullable("The terms that were fitted.")) terms!: FittedTermsType | null;
  @Field(() => Float, nullable("The Anderson–Darling statistic A² of the residuals. Up to 1 is taken as a good fit."))
  andersonDarling!: number | null;
  @Field(() => UnavailableType, nullable("Why the model has no fit.")) unavailable!: Unavailable | null;
}

@ObjectType("ThresholdTrial", { description: "The tail model at one threshold level." })
export class ThresholdTrialType extends ThresholdFields {}

@ObjectType("QqPoint", {
  description: "A point of the QQ plot, on the diagonal if the model holds.",
  simpleResolvers: true,
})
export class QqPointType {
  @Field(() => Float, about("The quantile of the unit exponential distribution.")) theoretical!: number;
  @Field(() => Float, about("The residual of the same rank.")) residual!: number;
}
