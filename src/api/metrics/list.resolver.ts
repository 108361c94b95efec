import { Args, ArgsType, Ctx, Field, InputType, ObjectType, Query, Resolver } from "type-graphql";
import { type ObservationOrder, observationPage } from "../../analysis/paging/observations.js";
import { choosePortfolio } from "../../analysis/portfolio.js";
import {
  connectionOf,
  edgeOf,
  MetricRangeInput,
  OrderFields,
  Paged,
  pageSize,
  requirePageLimits,
} from "../common/connection.js";
import { enumOf } from "../common/enums.js";
import type { Context } from "../context.js";
import { Cost } from "../cost.js";
import { about, nullable } from "../fields.js";
import { listObservations, ObservationsArgs } from "./metric.resolver.js";
import { ObservationType } from "./metric.types.js";

const LARGEST_PAGE = 10_000;

const OrderFieldEnum = enumOf("ObservationOrderField", "What observations can be sorted by, beside a metric.", {
  INSURER: "The company code, as text.",
  YEAR: "The statement year.",
});

@InputType("ObservationOrder", { description: "Sorts insurer-years by a field or by a metric." })
class ObservationOrderInput extends OrderFields implements ObservationOrder {
  @Field(() => OrderFieldEnum, nullable("The default is INSURER.")) field?: ObservationOrder["field"];
  @Field(() => String, nullable("In place of `field`: a metric's name.")) metric?: string | null;
}

@ArgsType()
@Paged(LARGEST_PAGE)
class ObservationListArgs extends ObservationsArgs {
  @Field(() => [MetricRangeInput], nullable("Only the rows of the insurer-years that are within all of these."))
  ranges?: MetricRangeInput[] | null;
  @Field(() => ObservationOrderInput, nullable("The default is by insurer, year, then metric as listed."))
  orderBy?: ObservationOrderInput | null;
}

@ObjectType("ObservationEdge", { description: "An observation's place in a list.", simpleResolvers: true })
class ObservationEdgeType extends edgeOf(() => ObservationType) {}

@ObjectType("ObservationConnection", { description: "A page of observations." })
class ObservationConnectionType extends connectionOf(
  () => ObservationType,
  () => ObservationEdgeType,
) {}

@Resolver()
export class ObservationListResolver {
  // Every page is cut from all the rows, so each is charged for them.
  @Cost({ size: (args) => pageSize(args, LARGEST_PAGE), fit: 100_000 })
  @Query(() => ObservationConnectionType, about("The rows of `observations`, filtered, sorted and paged."))
  async observationConnection(@Args(() => ObservationListArgs) args: ObservationListArgs, @Ctx() context: Context) {
    requirePageLimits(args, LARGEST_PAGE);
    const portfolio = await choosePortfolio(context.snapshot(args.asOf), args);
    return observationPage(portfolio, await listObservations(portfolio, args), args);
  }
}
