import { Field, Float, ID, Int, ObjectType } from "type-graphql";
import type { Distribution, RankedInsurer, Ranking } from "../../analysis/regressions/statistics.js";
import type { Bin } from "../../math/summary.js";
import type { Unavailable } from "../../methods/unavailable.js";
import { BinType, SummaryFields } from "../common/summary.js";
import { UnavailableType } from "../common/unavailable.js";
import { Cost, perYear } from "../cost.js";
import { about, nullable } from "../fields.js";

@ObjectType("MetricDistribution", {
  description: "A metric's values, unweighted. Figures are in its unit.",
  simpleResolvers: true,
})
class DistributionType extends SummaryFields implements Distribution {
  @Field(() => Int, nullable("Null for all years together.")) year!: number | null;
  @Field(() => Int, about("How many insurer-years have a value.")) count!: number;
  @Field(() => Int, about("How many have a stored fact, but no value.")) missing!: number;
  @Field(() => [BinType], about("From `min` to `max`.")) histogram!: readonly Bin[];
  @Field(() => UnavailableType, nullable("Why the figures are null.")) unavailable!: Unavailable | null;
}

@ObjectType("MetricStatistics", { description: "Summary statistics of one metric.", simpleResolvers: true })
export class StatisticsType {
  @Field(() => DistributionType, about("All insurer-years together.")) overall!: Distribution;
  @Cost({ size: perYear })
  @Field(() => [DistributionType], about("Each year by itself, ascending."))
  years!: Distribution[];
  @Field(() => [String], about("The assumptions that had no effect.")) warnings!: readonly string[];
}

@ObjectType("RankedInsurer", { description: "An insurer's place among its peers.", simpleResolvers: true })
class RankedInsurerType {
  @Field(() => ID, about("The company code.")) insurerId!: string;
  @Field(() => String, about("Its latest name.")) insurerName!: string;
  @Field(() => String, about("The ISO code of the currency that its amounts are in.")) currency!: string;
  @Field(() => Float, nullable("In the metric's unit.")) value!: number | null;
  @Field(() => Boolean, about("Imported rather than estimated.")) reported!: boolean;
  @Field(() => Int, nullable("From 1. Equal values share the better rank.")) rank!: number | null;
  @Field(
    () => Float,
    nullable("The fraction of the others with a lower value, ties counting half. Null without others."),
  )
  percentile!: number | null;
  @Field(() => UnavailableType, nullable("Why it has no rank.")) unavailable!: Unavailable | null;
}

@ObjectType("Ranking", { description: "Insurers in the order of one metric in one year.", simpleResolvers: true })
export class RankingType implements Ranking {
  @Field(() => Int, nullable("The year ranked; null if none was asked for and none is stored.")) year!: number | null;
  @Field(() => Int, about("How many insurers have a value.")) count!: number;
  @Cost({ size: 1 })
  @Field(() => [RankedInsurerType], about("By rank, then those with a stored fact in the year but no value."))
  rows!: readonly RankedInsurer[];
  @Field(() => UnavailableType, nullable("Why nobody is ranked.")) unavailable!: Unavailable | null;
  @Field(() => [String], about("The assumptions that had no effect.")) warnings!: readonly string[];
}
