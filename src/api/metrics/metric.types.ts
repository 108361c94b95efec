import { Field, Float, ID, InputType, Int, ObjectType } from "type-graphql";
import type { Unavailable } from "../../methods/unavailable.js";
import { DateScalar } from "../common/date.js";
import { enumOf } from "../common/enums.js";
import { UnavailableType } from "../common/unavailable.js";
import { about, nullable } from "../fields.js";

const AggregationEnum = enumOf("Aggregation", "How a metric combines over insurers.", {
  SUM: "Added up.",
  WEIGHTED_MEAN: "A mean weighted by another metric.",
  FROM_PARTS: "Its parts are added up and it is worked out again. A duration is never averaged.",
  NONE: "No rule is known. Give one with `aggregation`, or store one with `setAggregation`.",
});

@ObjectType("Metric", { description: "A named number for each insurer and year, computed or reported." })
export class MetricType {
  @Field(() => String, about("The name to ask for.")) name!: string;
  @Field(() => String, about("What to call it on a page. That of an imported column is its name.")) title!: string;
  @Field(() => String, nullable("Such as money, years, fraction or text; null for an imported column.")) unit!:
    string | null;
  @Field(() => String, about("What it measures.")) description!: string;
  @Field(() => Boolean, about("Whether it can be estimated from other data.")) computed!: boolean;
  @Field(() => Boolean, about("Whether any figure of this name is stored.")) stored!: boolean;
  @Field(() => AggregationEnum, about("How it combines over insurers.")) aggregation!: keyof typeof AggregationEnum;
  @Field(() => String, nullable("The metric that weights its mean.")) weightedBy!: string | null;
}

@InputType("AggregationRule", { description: "A mean weighted by another metric or, where none is named, a sum." })
export class AggregationInput {
  @Field(() => String, nullable("The name of the metric to weight by.")) weightedBy?: string | null;
}

@ObjectType({ simpleResolvers: true })
abstract class YearValueFields {
  @Field(() => Int, about("The statement year.")) year!: number;
  @Field(() => DateScalar, about("31 December of the year, for time axes.")) date!: string;
  @Field(() => String, about("The metric's name.")) metric!: string;
  @Field(() => Float, nullable("In the metric's unit.")) value!: number | null;
  @Field(() => UnavailableType, nullable("Why there is no value.")) unavailable!: Unavailable | null;
  @Field(() => [String], about("The assumptions that had no effect, and what to know about a total."))
  warnings!: readonly string[];
}

@ObjectType("Observation", { description: "One metric of one insurer in one year.", simpleResolvers: true })
export class ObservationType extends YearValueFields {
  @Field(() => ID, about("The company code.")) insurerId!: string;
  @Field(() => String, about("Its latest name.")) insurerName!: string;
  @Field(() => String, about("The ISO code of the currency that its amounts are in.")) currency!: string;
  @Field(() => String, nullable("A reported figure that is text.")) text!: string | null;
  @Field(() => Boolean, about("Imported rather than estimated.")) reported!: boolean;
}

@ObjectType("PortfolioObservation", { description: "One metric of a portfolio in one year.", simpleResolvers: true })
export class PortfolioObservationType extends YearValueFields {
  @Field(() => Int, about("How many insurers are in the value. A total moves when this does.")) insurerCount!: number;
}
