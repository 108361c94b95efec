import { Field, Float, ID, Int, ObjectType } from "type-graphql";
import type { TailRow } from "../../analysis/mass-lapse/summaries.js";
import type { Interval } from "../../methods/mass-lapse/intervals.js";
import type { Unavailable } from "../../methods/unavailable.js";
import { UnavailableType } from "../common/unavailable.js";
import { Renamed } from "../common/renamed.js";
import { about, nullable } from "../fields.js";
import { ThresholdFields } from "./model.types.js";

@ObjectType("TailInterval", { description: "A pointwise 95% interval, in its figure's unit.", simpleResolvers: true })
export class TailIntervalType implements Interval {
  @Renamed("low", () => Float, about("The lower end.")) lower!: number;
  @Renamed("high", () => Float, about("The upper end.")) upper!: number;
}

@ObjectType("LapseTailRow", {
  description: "The fitted tail of one insurer-year, exceedance or not.",
  simpleResolvers: true,
})
export class LapseTailRowType implements TailRow {
  @Field(() => ID, about("The insurer.")) insurerId!: string;
  @Field(() => Int, about("The year.")) year!: number;
  @Field(() => Float, about("The metric as observed.")) value!: number;
  @Field(() => Boolean, about("Whether that lies above the threshold.")) exceeds!: boolean;
  @Field(() => Float, nullable("The chance to exceed the threshold, as a fraction.")) rho!: number | null;
  @Field(() => TailIntervalType, nullable("From the standard error of logit rho.")) rhoInterval!: Interval | null;
  @Field(() => Float, nullable("The shape of the excess.")) xi!: number | null;
  @Field(() => Float, nullable("The scale of the excess, in the metric's unit.")) beta!: number | null;
  @Field(() => Float, nullable("The metric at `level`; for a rate, at most 1.")) quantile!: number | null;
  @Field(() => Boolean, about("Whether a rate's quantile was above 1.")) capped!: boolean;
  @Field(() => Float, nullable("The quantile before any cap.")) uncappedQuantile!: number | null;
  @Field(() => Float, nullable("For a rate, the chance that the model puts above 1, as a fraction."))
  probabilityAboveOne!: number | null;
  @Field(() => Float, nullable("The chance of staying at or below `shock`; null if that is below the threshold."))
  impliedLevel!: number | null;
  @Field(() => UnavailableType, nullable("Why the quantile is null.")) unavailable!: Unavailable | null;
}

@ObjectType("LapseTailSummary", { description: "The quantiles of several rows, capped and without nulls." })
export class LapseTailSummaryType {
  @Field(() => Int, about("How many of the rows have a quantile.")) rowCount!: number;
  @Renamed("p25", () => Float, nullable("The lower quartile, in the metric's unit.")) lowerQuartile!: number | null;
  @Renamed("p50", () => Float, nullable("The median, in the metric's unit.")) median!: number | null;
  @Renamed("p75", () => Float, nullable("The upper quartile, in the metric's unit.")) upperQuartile!: number | null;
  @Field(() => Float, nullable("The median of the rows' implied levels, as a fraction.")) impliedLevel!: number | null;
}

@ObjectType("LapseTailYear", { description: "The quantiles of one year's rows." })
export class LapseTailYearType extends LapseTailSummaryType {
  @Field(() => Int, about("The year.")) year!: number;
}

@ObjectType("LapseTailDecile", { description: "The quantiles of the rows in one decile of a covariate." })
export class LapseTailDecileType extends LapseTailSummaryType {
  @Field(() => Int, about("From 1, the lowest, to 10. Tied values share a decile, so some can be absent."))
  decile!: number;
  @Field(() => Float, about("The covariate's least value in it.")) from!: number;
  @Field(() => Float, about("The covariate's greatest value in it.")) to!: number;
}

@ObjectType("LapseTail", { description: "A generalised Pareto tail fitted to a panel above one pooled threshold." })
export class LapseTailType extends ThresholdFields {
  @Field(() => Boolean, about("Whether the metric was taken as a rate from 0 to 1.")) isRate!: boolean;
  @Field(() => Float, about("The probability of every quantile here.")) level!: number;
  @Field(() => Float, about("The value of every implied level here, in the metric's unit.")) shock!: number;
  @Field(() => [String], about("What to know before using the figures.")) warnings!: string[];
}
