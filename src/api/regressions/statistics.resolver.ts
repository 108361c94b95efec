import { Args, ArgsType, Ctx, Field, ID, Int, Query, Resolver } from "type-graphql";
import { requireInsurer } from "../../analysis/facts/insurers.js";
import { unusedInPanel } from "../../analysis/metrics/assumption-uses.js";
import { choosePortfolio } from "../../analysis/portfolio.js";
import { DEFAULT_BINS, describeMetric, MOST_BINS, rankInsurers } from "../../analysis/regressions/statistics.js";
import { ASSUMPTIONS } from "../common/args.js";
import { AssumptionsInput } from "../common/assumptions.js";
import type { Context } from "../context.js";
import { Cost, perPage } from "../cost.js";
import { about, nullable, requireAtMost } from "../fields.js";
import { PortfolioArgs } from "../insurers/portfolio.resolver.js";
import { RankingType, StatisticsType } from "./statistics.types.js";

@ArgsType()
class PeerArgs extends PortfolioArgs {
  @Field(() => String, about("The metric's name. An unknown one is an error.")) metric!: string;
  @Field(() => AssumptionsInput, ASSUMPTIONS) assumptions?: AssumptionsInput | null;
}

@ArgsType()
class StatisticsArgs extends PeerArgs {
  @Field(() => Int, nullable("The first year.")) from?: number | null;
  @Field(() => Int, nullable("The last year.")) to?: number | null;
  @Field(() => Int, nullable(`Of each histogram: ${DEFAULT_BINS} by default, ${MOST_BINS} at most.`)) bins?:
    number | null;
}

@ArgsType()
class RankingArgs extends PeerArgs {
  @Field(() => Int, nullable("The default is the latest in which any of the insurers has a value.")) year?:
    number | null;
  @Field(() => Boolean, nullable("Gives rank 1 to the lowest value, not the highest.")) lowestFirst?: boolean | null;
  @Field(() => ID, nullable("Returns only this insurer's row, still ranked among all.")) insurer?: string | null;
  @Field(() => Int, nullable("Returns only this many rows from the top. The default is all.")) first?: number | null;
}

@Resolver()
export class StatisticsResolver {
  @Cost({ valuation: 50_000 })
  @Query(() => StatisticsType, about("How a metric is distributed over insurers, by year and overall."))
  async statistics(@Args(() => StatisticsArgs) args: StatisticsArgs, @Ctx() context: Context): Promise<StatisticsType> {
    const peers = await choosePortfolio(context.snapshot(args.asOf), args);
    return { ...(await describeMetric(peers, args)), warnings: await unusedInPanel(peers, [args.metric], args) };
  }

  @Cost({ size: (args, { insurers }) => perPage(insurers, insurers)(args), valuation: 50_000 })
  @Query(() => RankingType, about("Insurers by a metric, with each one's percentile among its peers."))
  async ranking(@Args(() => RankingArgs) args: RankingArgs, @Ctx() context: Context): Promise<RankingType> {
    requireAtMost("`first`", args.first ?? 0, Infinity);
    const peers = await choosePortfolio(context.snapshot(args.asOf), args);
    const only = typeof args.insurer === "string" ? requireInsurer(peers.insurers, args.insurer).id : undefined;
    const ranking = await rankInsurers(peers, args);
    return {
      ...ranking,
      warnings: await unusedInPanel(peers, [args.metric], { ...args, from: args.year, to: args.year }),
      rows: ranking.rows.filter(({ insurerId }) => insurerId === (only ?? insurerId)).slice(0, args.first ?? undefined),
    };
  }
}
