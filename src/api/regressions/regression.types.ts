import { Field, Float, Int, ObjectType } from "type-graphql";
import type { DroppedRows } from "../../methods/regressions/dropped-rows.js";
import type { Coefficient, Estimator, Vcov } from "../../methods/regressions/index.js";
import type { FirstStage, GroupCount } from "../../methods/regressions/result.js";
import type { Unavailable } from "../../methods/unavailable.js";
import { enumOf } from "../common/enums.js";
import { UnavailableType } from "../common/unavailable.js";
import { Renamed, replacedBy } from "../common/renamed.js";
import { MethodProvenanceType } from "../estimates/estimate.types.js";
import { about, nullable } from "../fields.js";

export const EstimatorEnum = enumOf<Estimator>("Estimator", "How a regression is fitted.", {
  OLS: "Least squares, with any weights and fixed effects; in two stages where the formula has instruments.",
  HUBER: "Huber's M-estimator, which limits the pull of outliers.",
  RANDOM_EFFECTS: "Random insurer effects (Swamy and Arora), with the Hausman test.",
});

export const VcovEnum = enumOf<Vcov>("Vcov", "What a regression's standard errors allow for.", {
  IID: "Nothing: errors are independent, with one variance.",
  HC1: "Unequal variances.",
  CLUSTER: "Any correlation within clusters, in one or two ways.",
  NEWEY_WEST: "Correlation within an insurer, up to `lag` years apart.",
  DRISCOLL_KRAAY: "Correlation across insurers too, up to `lag` years apart.",
});

@ObjectType("Coefficient", {
  description: "One term's estimate. The rest is null where its variance is zero.",
  simpleResolvers: true,
})
export class CoefficientType implements Coefficient {
  @Field(() => String, about("As in the formula; a dummy is `variable::value`.")) term!: string;
  @Field(() => Float, about("In units of the outcome per unit of the term.")) estimate!: number;
  @Field(() => Float, nullable("In the estimate's unit.")) standardError!: number | null;
  @Field(() => Float, nullable("The estimate over its standard error: t, or z for random effects.")) statistic!:
    number | null;
  @Field(() => Float, nullable("Two-sided, against zero.")) pValue!: number | null;
  @Renamed("low", () => Float, nullable("The low end of the confidence interval.")) lower!: number | null;
  @Renamed("high", () => Float, nullable("The high end of the confidence interval.")) upper!: number | null;
}

@ObjectType("MissingVariable", { description: "A variable that some rows lack.", simpleResolvers: true })
class MissingVariableType {
  @Field(() => String, about("As in the formula.")) variable!: string;
  @Renamed("rowCount", () => Int, about("How many rows that pass the filter lack it.")) rows!: number;
}

@ObjectType("DroppedRows", {
  description: "Rows left out of a regression, each under its first cause.",
  simpleResolvers: true,
})
class DroppedRowsType implements DroppedRows {
  @Field(() => Int, about("Rows for which `where` is not true.")) filtered!: number;
  @Field(() => Int, about("Rows with a value that is missing or not finite.")) missing!: number;
  @Field(() => Int, about("Rows of weight zero.")) zeroWeight!: number;
  @Field(() => Int, about("Rows alone in their group of a fixed effect.")) singleton!: number;
  @Field(() => [MissingVariableType], about("What the `missing` rows lack. One row can lack several."))
  missingBy!: DroppedRows["missingBy"];
}

@ObjectType("RegressionGrouping", { description: "A fixed effect or a way of clustering.", simpleResolvers: true })
class GroupingType implements GroupCount {
  @Field(() => String, about("As it was written.")) name!: string;
  @Renamed("groupCount", () => Int, about("How many groups the rows used fall into.")) groups!: number;
}

@ObjectType("FirstStage", {
  description: "How strongly the instruments move one endogenous column.",
  simpleResolvers: true,
})
class FirstStageType implements FirstStage {
  @Field(() => String, about("The column's term.")) endogenous!: string;
  @Field(() => [CoefficientType], about("Of the instruments.")) coefficients!: Coefficient[];
  @Field(() => Float, nullable("The classical F of the instruments; null where they fit exactly.")) f!: number | null;
  @Field(() => Float, nullable("Of `f`.")) pValue!: number | null;
  @Field(() => Int, about("The count of instruments.")) df1!: number;
  @Field(() => Int, about("The rows less this stage's parameters.")) df2!: number;
  @Field(() => Float, nullable("The F under the regression's own `vcov`; null where that is singular.")) waldF!:
    number | null;
}

@ObjectType("HuberFit", { description: "How a Huber regression ended.", simpleResolvers: true })
class HuberType {
  @Field(() => Float, about("The residuals' robust standard deviation, in the outcome's unit.")) scale!: number;
  @Field(() => Int, about("How often the rows were reweighted.")) iterations!: number;
}

@ObjectType("HausmanTest", {
  description: "Random against fixed effects. A small p-value rejects random effects.",
  simpleResolvers: true,
})
class HausmanType {
  @Field(() => Float, about("Chi-square.")) statistic!: number;
  @Field(() => Int, about("The count of terms that vary within insurers.")) df!: number;
  @Field(() => Float, about("The upper tail.")) pValue!: number;
}

@ObjectType("RandomEffectsFit", { description: "The parts of a random-effects model's error.", simpleResolvers: true })
class RandomEffectsType {
  @Renamed("groupCount", () => Int, about("The count of insurers.")) groups!: number;
  @Field(() => Float, about("Within insurers, in the outcome's unit squared.")) idiosyncraticVariance!: number;
  @Field(() => Float, about("Between insurers, in the outcome's unit squared.")) insurerVariance!: number;
  @Field(() => HausmanType, nullable("Null where no term varies within insurers, or the test is singular."))
  hausman!: HausmanType | null;
}

@ObjectType("Regression", {
  description: "A fitted regression, or the reason why there is none.",
  simpleResolvers: true,
})
export class RegressionType {
  @Field(() => String, about("As it was given.")) formula!: string;
  @Field(() => String, about("The formula's left side.")) outcome!: string;
  @Field(() => String, nullable("As they were given.")) weights?: string;
  @Field(() => String, nullable("The filter on the rows.")) where?: string;
  @Field(() => EstimatorEnum, about("The one used.")) estimator!: Estimator;
  @Field(() => VcovEnum, about("The one used.")) vcov!: Vcov;
  @Field(() => Int, nullable("In years, for NEWEY_WEST and DRISCOLL_KRAAY.")) lag?: number;
  @Field(() => Float, about("The intervals' level, a fraction.")) confidence!: number;

  @Renamed("observationCount", () => Int, about("The count of rows left after those dropped.")) observations!: number;
  @Field(() => DroppedRowsType, about("By cause.")) droppedRows!: DroppedRows;
  @Field(() => [CoefficientType], about("Empty where there is no fit.")) coefficients!: readonly Coefficient[];
  @Field(() => [String], about("Columns that the fixed effects or earlier columns explain."))
  droppedTerms!: readonly string[];
  @Field(() => [GroupingType], about("Those absorbed.")) fixedEffects!: readonly GroupCount[];
  @Field(() => [GroupingType], about("Those that the errors are clustered by.")) clusters!: readonly GroupCount[];
  @Renamed(
    "parameterCount",
    () => Int,
    nullable("The count that the standard errors use: effects nested in a cluster are left out."),
  )
  parameters?: number;
  @Field(() => Int, nullable("Of the t tests; null for random effects, whose tests are normal."))
  degreesOfFreedom?: number;

  @Field(() => Float, nullable("The share of variance explained, fixed effects included. Null for HUBER.")) r2?: number;
  @Field(() => Float, nullable("`r2` adjusted for every parameter. For OLS only.")) adjustedR2?: number;
  @Field(() => Float, nullable("The share explained of what the fixed effects leave. Null without them."))
  withinR2?: number;
  @Field(() => Float, nullable("In the outcome's unit, at weight 1. For OLS only.")) residualStandardError?: number;
  @Field(() => [FirstStageType], about("One for each endogenous column.")) firstStages!: readonly FirstStage[];
  @Field(() => HuberType, nullable("For HUBER.")) huber?: HuberType;
  @Field(() => RandomEffectsType, nullable("For RANDOM_EFFECTS.")) randomEffects?: RandomEffectsType;

  @Field(() => [String], about("Read these before using the figures.")) warnings!: readonly string[];
  @Field(() => UnavailableType, nullable("Why there is no fit.")) unavailable!: Unavailable | null;
  @Field(() => Int, about("The revision that was read.")) revision!: number;
  @Field(() => MethodProvenanceType, about("What the fit was made from.")) provenance!: MethodProvenanceType;
  @Field(() => String, { ...about("The version of the estimators."), ...replacedBy("provenance.methodVersion") })
  methodVersion!: string;
  @Field(() => Boolean, { ...about("Whether the store holds simulated data."), ...replacedBy("provenance.simulated") })
  simulated!: boolean;
}
