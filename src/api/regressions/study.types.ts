import { Field, Float, InputType, Int, ObjectType } from "type-graphql";
import type { Comparison } from "../../analysis/regressions/run-study.js";
import type { Coefficient } from "../../methods/regressions/index.js";
import { Renamed } from "../common/renamed.js";
import { about, nullable } from "../fields.js";
import { CoefficientType, RegressionType } from "./regression.types.js";

@InputType("StudyParameterInput", { description: "A value for one of a study's parameters." })
export class ParameterInput {
  @Field(() => String, about("As `studies` lists it.")) name!: string;
  @Field(() => String, about('A number or a piece of a formula, as text: "2010".')) value!: string;
}

@ObjectType("StudyParameter", { description: "Something that a caller can change in a study.", simpleResolvers: true })
class ParameterType {
  @Field(() => String, about("The name to set it by.")) name!: string;
  @Field(() => String, about("The value in force, as text.")) value!: string;
  @Field(() => String, about("The paper's choice, as text.")) default!: string;
  @Field(() => String, about("What it means.")) description!: string;
}

@ObjectType("StudyInput", { description: "Data that a study needs.", simpleResolvers: true })
class NeedType {
  @Field(() => String, about("The name of the figure, series or variable.")) name!: string;
  @Field(() => String, about("What it is, with its unit.")) description!: string;
}

@ObjectType("StudyDefinition", { description: "A short name in a study's formula.", simpleResolvers: true })
class DefinitionType {
  @Field(() => String, about("As in the formula.")) name!: string;
  @Field(() => String, about("What it stands for.")) expression!: string;
}

@ObjectType("Study", { description: "A ready-made regression from a paper.", simpleResolvers: true })
export class StudyType {
  @Field(() => String, about("The name to run it by.")) name!: string;
  @Field(() => String, about("What it estimates.")) title!: string;
  @Field(() => String, about("The paper.")) source!: string;
  @Field(() => String, about("Under the parameters in force.")) formula!: string;
  @Field(() => String, nullable("The filter that picks its sample.")) where?: string;
  @Field(() => [DefinitionType], about("The formula's short names, in order.")) definitions!: DefinitionType[];
  @Field(() => [NeedType], about("What must be loaded.")) needs!: NeedType[];
  @Field(() => [ParameterType], about("What can be changed.")) parameters!: ParameterType[];
}

@ObjectType("PublishedCoefficient", { description: "A paper's coefficient beside ours.", simpleResolvers: true })
class PublishedCoefficientType implements Comparison {
  @Field(() => String, about("As in our formula.")) term!: string;
  @Field(() => Float, nullable("In the units of our formula; null where the paper gives words only."))
  estimate?: number;
  @Field(() => Float, nullable("Where the paper gives it, in the estimate's unit.")) standardError?: number;
  @Field(() => Float, nullable("Its t, where the paper gives that.")) statistic?: number;
  @Field(() => String, nullable("The paper's finding in words.")) finding?: string;
  @Field(() => CoefficientType, nullable("Null where there is no fit, or it lacks the term."))
  ours!: Coefficient | null;
}

@ObjectType("PublishedRegression", { description: "What a paper found on its own data.", simpleResolvers: true })
class PublishedType {
  @Field(() => [PublishedCoefficientType], about("Those on record.")) coefficients!: readonly Comparison[];
  @Renamed("observationCount", () => Int, nullable("The paper's count of rows.")) observations?: number;
  @Field(() => Float, nullable("The paper's share of variance explained.")) r2?: number;
  @Field(() => String, nullable("The paper's sample, and what else matters for a comparison.")) note?: string;
}

@ObjectType("StudyResult", { description: "A study run on the stored data.", simpleResolvers: true })
export class StudyResultType extends StudyType {
  @Field(() => RegressionType, about("Ours. Its `unavailable` names any input that the store lacks."))
  regression!: RegressionType;
  @Field(() => PublishedType, about("The paper's.")) published!: PublishedType;
}
