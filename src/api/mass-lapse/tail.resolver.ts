import { Arg, Args, Ctx, FieldResolver, Float, Int, Query, Resolver, Root } from "type-graphql";
import { lapsePanel } from "../../analysis/mass-lapse/panel.js";
import {
  chosenRows,
  decileSummaries,
  tailRows,
  sampleSummary,
  summariseRows,
  yearSummaries,
} from "../../analysis/mass-lapse/summaries.js";
import {
  type LapseTail,
  massLapse,
  MOST_THRESHOLD_LEVELS,
  thresholdScan,
  TAIL_VERSION,
} from "../../analysis/mass-lapse/tail.js";
import { qqPoints } from "../../methods/mass-lapse/diagnostics.js";
import { AsOf } from "../common/args.js";
import { UnavailableType } from "../common/unavailable.js";
import { replacedBy } from "../common/renamed.js";
import type { Context } from "../context.js";
import { Cost, perInsurerYear } from "../cost.js";
import { presentProvenance } from "../estimates/estimate.resolver.js";
import { MethodProvenanceType } from "../estimates/estimate.types.js";
import { about, nullable } from "../fields.js";
import {
  LapseSampleType,
  QqPointType,
  TailCoefficientType,
  TailLikelihoodType,
  TailSplineType,
  ThresholdTrialType,
} from "./model.types.js";
import { LapsePanelArgs, LapseRowArgs, LapseTailArgs } from "./tail.args.js";
import {
  LapseTailDecileType,
  LapseTailRowType,
  LapseTailSummaryType,
  LapseTailType,
  LapseTailYearType,
} from "./tail.types.js";

@Resolver(() => LapseTailType)
export class LapseTailResolver {
  @Cost({ fit: 200_000 })
  @Query(() => LapseTailType, about("The tail of lapse rates, or of any metric. With no terms, the classic fit."))
  massLapse(@Args(() => LapseTailArgs) args: LapseTailArgs, @AsOf() asOf: number | null, @Ctx() context: Context) {
    return massLapse(context.snapshot(asOf), args);
  }

  @Cost({ valuation: 50_000 })
  @Query(() => LapseSampleType, about("The panel of lapse rates, with what each sample filter leaves."))
  async lapseSample(
    @Args(() => LapsePanelArgs) args: LapsePanelArgs,
    @AsOf() asOf: number | null,
    @Ctx() context: Context,
  ) {
    return sampleSummary(await lapsePanel(context.snapshot(asOf), args, []));
  }

  @FieldResolver(() => String, about("The metric that was fitted."))
  metric(@Root() { panel }: LapseTail) {
    return panel.metric;
  }

  @FieldResolver(() => Int, about("The revision that was read."))
  revision(@Root() { snapshot }: LapseTail) {
    return snapshot.revision;
  }

  @FieldResolver(() => MethodProvenanceType, about("What the fit was made from."))
  provenance(@Root() { snapshot }: LapseTail) {
    return presentProvenance(snapshot, TAIL_VERSION);
  }

  @FieldResolver(() => Int, about("How many insurer-years were fitted."))
  observationCount(@Root() { panel }: LapseTail) {
    return panel.keys.length;
  }

  @FieldResolver(() => Int, { ...about("How many insurer-years were fitted."), ...replacedBy("observationCount") })
  observations(@Root() tail: LapseTail) {
    return this.observationCount(tail);
  }

  @FieldResolver(() => LapseSampleType, about("How those rows were arrived at."))
  sample(@Root() { panel }: LapseTail) {
    return sampleSummary(panel);
  }

  @FieldResolver(() => Float, nullable("Of the severity."))
  logLikelihood(@Root() { report }: LapseTail) {
    return report?.severity.logLikelihood;
  }

  @FieldResolver(() => TailLikelihoodType, nullable("The fit of rho, on all rows."))
  frequency(@Root() { report }: LapseTail) {
    return report?.frequency;
  }

  @FieldResolver(() => TailLikelihoodType, nullable("The joint fit of xi and nu, on the exceedances."))
  severity(@Root() { report }: LapseTail) {
    return report?.severity;
  }

  @FieldResolver(
    () => [TailCoefficientType],
    about("Of rho, xi, then nu. Where every row exceeds, rho is 1 and has none."),
  )
  coefficients(@Root() { report }: LapseTail) {
    return report?.coefficients ?? [];
  }

  @FieldResolver(() => UnavailableType, nullable("Why the coefficients of xi and nu have no standard errors."))
  standardErrorsUnavailable(@Root() { report }: LapseTail) {
    return report?.irregular;
  }

  @FieldResolver(() => [TailSplineType], about("The knots of each spline."))
  splines(@Root() { report }: LapseTail) {
    return report?.splines ?? [];
  }

  @Cost({ size: perInsurerYear })
  @FieldResolver(
    () => [LapseTailRowType],
    about("By insurer, then year; empty without a fit. The arguments leave the fit alone."),
  )
  rows(@Root() tail: LapseTail, @Args(() => LapseRowArgs) args: LapseRowArgs) {
    return chosenRows(tail.snapshot, tailRows(tail), args);
  }

  @FieldResolver(() => LapseTailSummaryType, about("Over all rows. In the classic fit they share one quantile."))
  summary(@Root() { report }: LapseTail) {
    return summariseRows(report?.rows ?? []);
  }

  @FieldResolver(() => [LapseTailYearType], about("Each year's rows together."))
  years(@Root() tail: LapseTail) {
    return yearSummaries(tail);
  }

  @FieldResolver(() => [LapseTailDecileType], about("The rows together by the decile of a covariate."))
  deciles(
    @Root() tail: LapseTail,
    @Arg("covariate", () => String, about("Any numeric metric, whether or not it is a term.")) covariate: string,
  ) {
    return decileSummaries(tail, covariate);
  }

  @Cost({ size: 1000 })
  @FieldResolver(() => [QqPointType], about("One for each exceedance, ascending."))
  qq(@Root() { report }: LapseTail) {
    return qqPoints(report?.residuals ?? []);
  }

  @Cost({ fit: 200_000 })
  @FieldResolver(
    () => [ThresholdTrialType],
    about(
      "The same terms at each level. The lowest with an A² of at most 1 is the default threshold, or else the best.",
    ),
  )
  thresholdScan(
    @Root() tail: LapseTail,
    @Arg("levels", () => [Float], nullable(`At most ${MOST_THRESHOLD_LEVELS}. By default 0, 0.1, … 0.5, 0.55, … 0.95.`))
    levels: number[] | null,
  ) {
    return thresholdScan(tail, levels);
  }
}
