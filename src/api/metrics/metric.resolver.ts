import { Arg, Args, ArgsType, Ctx, Field, FieldResolver, Int, Mutation, Query, Resolver, Root } from "type-graphql";
import { type CatalogueEntry, loadCatalogue } from "../../analysis/metrics/catalogue.js";
import type { Aggregation } from "../../analysis/metrics/metric.js";
import {
  loadObservations,
  type Observation,
  type PortfolioObservation,
  portfolioObservations,
} from "../../analysis/metrics/observations.js";
import { choosePortfolio, type Portfolio } from "../../analysis/portfolio.js";
import { setAggregation } from "../../imports/edits.js";
import { pacedMap } from "../../runtime/pace.js";
import { AsOf, ASSUMPTIONS, YearsArgs } from "../common/args.js";
import { AssumptionsInput } from "../common/assumptions.js";
import { loadSource, SourceType } from "../common/source.js";
import type { Context } from "../context.js";
import { Cost, perInsurer, perObservation } from "../cost.js";
import { ExclusionType } from "../estimates/estimate.types.js";
import { about, nullable, requireAtMost } from "../fields.js";
import { BASED_ON, RevisionType } from "../imports/revision.resolver.js";
import { BookType } from "../insurers/insurer.types.js";
import { PortfolioArgs } from "../insurers/portfolio.resolver.js";
import { AggregationInput, MetricType, ObservationType, PortfolioObservationType } from "./metric.types.js";

export const MOST_METRICS = 500;
export const MOST_OBSERVATIONS = 500_000;

const METRICS = about("The metrics' names. An unknown one is an error.");

@ArgsType()
export class ObservationsArgs extends PortfolioArgs {
  @Field(() => [String], METRICS) metrics!: string[];
  @Field(() => Int, nullable("The first year.")) from?: number | null;
  @Field(() => Int, nullable("The last year.")) to?: number | null;
  @Field(() => AssumptionsInput, ASSUMPTIONS) assumptions?: AssumptionsInput | null;
}

@ArgsType()
class BookObservationsArgs extends YearsArgs {
  @Field(() => [String], METRICS) metrics!: string[];
  @Field(() => AggregationInput, nullable("A rule to use in place of each metric's own."))
  aggregation?: AggregationInput | null;
}

function presentMetric({ name, title, unit, description, derive, stored, aggregate }: CatalogueEntry): MetricType {
  const rule =
    typeof aggregate === "object"
      ? ({ aggregation: "WEIGHTED_MEAN", weightedBy: aggregate.weightedBy } as const)
      : { aggregation: ({ sum: "SUM", parts: "FROM_PARTS", none: "NONE" } as const)[aggregate], weightedBy: null };
  return { name, title, unit, description, computed: derive !== undefined, stored, ...rule };
}

function toAggregation(rule: AggregationInput | null | undefined): Aggregation | undefined {
  return rule ? (rule.weightedBy ? { weightedBy: rule.weightedBy } : "sum") : undefined;
}

export async function listObservations(portfolio: Portfolio, args: ObservationsArgs): Promise<Observation[]> {
  requireAtMost("The number of metrics", args.metrics.length, MOST_METRICS);
  const { count, rows } = await loadObservations(portfolio, args);
  requireAtMost("The number of observations (an export has no limit)", count, MOST_OBSERVATIONS);
  return pacedMap(rows, (row) => row);
}

@Resolver()
export class MetricResolver {
  @Cost({ size: 100 })
  @Query(() => [MetricType], about("Every metric: the known ones, then the other imported columns."))
  async metrics(@AsOf() asOf: number | null, @Ctx() context: Context) {
    return Array.from((await loadCatalogue(context.snapshot(asOf))).values(), presentMetric);
  }

  @Cost({
    size: (args, panel) => Math.min(MOST_OBSERVATIONS, perInsurer(args, panel) * perObservation(args, panel)),
    valuation: 50_000,
  })
  @Query(
    () => [ObservationType],
    about(
      "Flat rows: one per metric for each insurer-year with any stored fact, by insurer, year, then metric as listed.",
    ),
  )
  async observations(@Args(() => ObservationsArgs) args: ObservationsArgs, @Ctx() context: Context) {
    return listObservations(await choosePortfolio(context.snapshot(args.asOf), args), args);
  }

  @Mutation(
    () => RevisionType,
    nullable("Stores how a reported figure combines over insurers. Null if that changes nothing."),
  )
  setAggregation(
    @Arg("metric", () => String, about("The figure's name.")) name: string,
    @Arg("rule", () => AggregationInput, about("Empty for a sum.")) rule: AggregationInput,
    @Arg("basedOn", () => Int, BASED_ON) basedOn: number | null,
    @Ctx() { analysis, caller }: Context,
  ) {
    return setAggregation(analysis.store, name, rule.weightedBy ?? null, { basedOn, author: caller.author });
  }
}

@Resolver(() => BookType)
export class BookMetricResolver {
  @Cost({ size: perObservation, valuation: 50_000 })
  @FieldResolver(() => [PortfolioObservationType], about("Flat rows by year, each metric aggregated by its own rule."))
  observations(@Root() { portfolio }: BookType, @Args(() => BookObservationsArgs) args: BookObservationsArgs) {
    requireAtMost("The number of metrics", args.metrics.length, MOST_METRICS);
    return portfolioObservations(portfolio, args, toAggregation(args.aggregation));
  }
}

@Resolver(() => ObservationType)
export class ObservationResolver {
  @FieldResolver(() => SourceType, nullable("Where a reported figure was read."))
  source(@Root() { figure }: Observation, @Ctx() context: Context) {
    return loadSource(context, figure);
  }
}

@Resolver(() => PortfolioObservationType)
export class PortfolioObservationResolver {
  @FieldResolver(() => [ExclusionType], about("The members that have facts for the year, but are not in the value."))
  excluded(@Root() { leftOut }: PortfolioObservation) {
    return leftOut();
  }
}
