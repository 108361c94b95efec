import { Field, Float, Int, ObjectType } from "type-graphql";
import type { Bin } from "../../math/summary.js";
import { about, nullable } from "../fields.js";

@ObjectType()
export abstract class SummaryFields {
  @Field(() => Float, nullable("Unweighted. For the value of the insurers' joint book, see `portfolio`."))
  mean?: number;
  @Field(() => Float, nullable("The standard deviation, over n − 1; null for a single value.")) sd?: number | null;
  @Field(() => Float, nullable("The least value.")) min?: number;
  @Field(() => Float, nullable("The 5th percentile. Percentiles interpolate as R's do by default.")) p5?: number;
  @Field(() => Float, nullable("The lower quartile.")) p25?: number;
  @Field(() => Float, nullable("The median.")) p50?: number;
  @Field(() => Float, nullable("The upper quartile.")) p75?: number;
  @Field(() => Float, nullable("The 95th percentile.")) p95?: number;
  @Field(() => Float, nullable("The greatest value.")) max?: number;
}

@ObjectType("InsurerSpread", { description: "How a figure is spread over insurers, unweighted and in its own unit." })
export class SpreadType extends SummaryFields {
  @Field(() => Int, { name: "count", ...about("How many insurers have the figure.") }) n!: number;
}

@ObjectType("HistogramBin", {
  description: "One of a histogram's bins, which are of equal width.",
  simpleResolvers: true,
})
export class BinType implements Bin {
  @Field(() => Float, about("Included, in the figure's unit.")) from!: number;
  @Field(() => Float, about("Included in the last bin only.")) to!: number;
  @Field(() => Int, about("How many values lie in it.")) count!: number;
}
