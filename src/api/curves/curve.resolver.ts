import { Arg, Ctx, Field, FieldResolver, Float, Int, ObjectType, Query, Resolver, Root } from "type-graphql";
import { curvesOn, type DatedCurve } from "../../analysis/curves/curve-history.js";
import { namedCurves } from "../../analysis/curves/named-curves.js";
import { loadCurveSpans } from "../../analysis/curves/stored-curves.js";
import { loadSeries, loadSeriesSpans } from "../../analysis/facts/series.js";
import { DEFAULT_CURVE } from "../../methods/liabilities/assumptions.js";
import { isUnavailable, valueOrNull } from "../../methods/unavailable.js";
import { zeroRate } from "../../methods/curves/zero-curve.js";
import { Refusal } from "../../runtime/refusal.js";
import type { Span } from "../../store/read/catalogues.js";
import { AsOf } from "../common/args.js";
import { DateScalar } from "../common/date.js";
import { enumOf } from "../common/enums.js";
import { loadSource, SourceType } from "../common/source.js";
import type { Context } from "../context.js";
import { Cost, LOOKUP, perItem } from "../cost.js";
import { about, nullable, requireAtMost } from "../fields.js";

const MOST_TENORS = 10_000;

@ObjectType("YieldCurve", { description: "Zero rates on one date: linear between its tenors, flat outside them." })
class CurveType {
  @Field(() => String, about("Such as UST.")) name!: string;
  @Field(() => DateScalar, about("The curve's own date.")) date!: string;
  @Field(() => [Float], about("The tenors that it is given at, in years.")) tenors!: number[];
  @Field(() => Boolean, nullable("Whether it was derived from par yields; null for an estimated curve."))
  bootstrapped?: boolean;
}

@ObjectType()
abstract class SpanFields implements Span {
  @Field(() => String, about("The name to ask for.")) name!: string;
  @Field(() => Int, about("How many dates it has.")) count!: number;
  @Field(() => DateScalar, about("The first date.")) first!: string;
  @Field(() => DateScalar, about("The last date.")) last!: string;
}

@ObjectType("StoredCurves", { description: "The stored yield curves of one name." })
class CurveSpanType extends SpanFields {
  @Field(() => Int, about("How many insurers have curves of their own under this name.")) insurerCount!: number;
}

const SeriesUnitEnum = enumOf("SeriesUnit", "What a market series measures.", {
  RATE: "A yearly rate, as a fraction.",
  RETURN: "The return over one period, as a fraction.",
  PRICE: "An adjusted closing price.",
  NUMBER: "As published.",
});

@ObjectType("StoredSeries", { description: "A stored market series." })
class SeriesSpanType extends SpanFields {
  @Field(() => SeriesUnitEnum, about("What its values are.")) unit!: string;
}

@ObjectType("SeriesValue", { description: "One value of a market series.", simpleResolvers: true })
class SeriesValueType {
  @Field(() => DateScalar, about("As published: a monthly mean may be dated the first of its month.")) date!: string;
  @Field(() => Float, about("In the series' unit.")) value!: number;
}

@Resolver(() => CurveType)
export class CurveResolver {
  @Cost(LOOKUP)
  @Query(() => CurveType, nullable("The last curve on or before the date, at most 31 days old; null if there is none."))
  async yieldCurve(
    @Arg("date", () => DateScalar, about("The day.")) date: string,
    @Arg("name", () => String, nullable(`The default is ${DEFAULT_CURVE}.`)) name: string | null | undefined,
    @AsOf() asOf: number | null,
    @Ctx() context: Context,
  ) {
    const [curve] = await curvesOn(await namedCurves(context.snapshot(asOf), name ?? DEFAULT_CURVE), [date]);
    return valueOrNull(curve);
  }

  @Cost(LOOKUP)
  @Query(() => [CurveSpanType], about("The names of the stored yield curves, with the dates that each covers."))
  yieldCurves(@AsOf() asOf: number | null, @Ctx() context: Context) {
    return loadCurveSpans(context.snapshot(asOf));
  }

  @Cost(LOOKUP)
  @Query(() => [SeriesSpanType], about("The stored market series, with the dates that each covers."))
  marketSeries(@AsOf() asOf: number | null, @Ctx() context: Context) {
    return loadSeriesSpans(context.snapshot(asOf));
  }

  @Cost({ size: 10_000 })
  @Query(() => [SeriesValueType], about("The values of a market series, by date. An unknown name is an error."))
  async seriesValues(
    @Arg("name", () => String, about("The series' name.")) name: string,
    @Arg("from", () => DateScalar, nullable("The first date.")) from: string | null | undefined,
    @Arg("to", () => DateScalar, nullable("The last date.")) to: string | null | undefined,
    @AsOf() asOf: number | null,
    @Ctx() context: Context,
  ): Promise<SeriesValueType[]> {
    const series = await loadSeries(context.snapshot(asOf), name);
    if (isUnavailable(series)) throw new Refusal(series.message);
    return series.dates.flatMap((date, i) =>
      date >= (from ?? date) && date <= (to ?? date) ? { date, value: series.values[i] } : [],
    );
  }

  @Cost({ size: perItem("tenors", 1) })
  @FieldResolver(() => [Float], about("Continuously compounded, as fractions."))
  zeroRates(@Root() curve: DatedCurve, @Arg("tenors", () => [Float], about("Years.")) tenors: number[]) {
    requireAtMost("The number of tenors", tenors.length, MOST_TENORS);
    if (tenors.some((tenor) => tenor < 0)) throw new Refusal("A tenor cannot be negative.");
    return tenors.map((tenor) => zeroRate(curve, tenor));
  }

  @FieldResolver(() => SourceType, nullable("The file that it came from; null for an estimated curve."))
  source(@Root() curve: DatedCurve, @Ctx() context: Context) {
    return loadSource(context, curve);
  }
}
