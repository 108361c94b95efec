import { Args, ArgsType, Ctx, Field, Float, InputType, Int, ObjectType, Query, Resolver } from "type-graphql";
import { statedAssumptions } from "../../analysis/metrics/assumption-uses.js";
import {
  type InsurerOrder,
  insurerPage,
  type InsurerListChoice,
  namedMetrics,
} from "../../analysis/paging/insurers.js";
import { choosePortfolio } from "../../analysis/portfolio.js";
import { reasonOrNull, type Unavailable, valueOrNull } from "../../methods/unavailable.js";
import { AS_OF, ASSUMPTIONS } from "../common/args.js";
import { AssumptionsInput } from "../common/assumptions.js";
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
import { UnavailableType } from "../common/unavailable.js";
import type { Context } from "../context.js";
import { Cost, type FieldArgs } from "../cost.js";
import { about, nullable } from "../fields.js";
import { presentInsurer } from "./insurer.resolver.js";
import { InsurerType } from "./insurer.types.js";

export const LARGEST_PAGE = 10_000;

const OrderFieldEnum = enumOf("InsurerOrderField", "What insurers can be sorted by, beside a metric.", {
  ID: "The company code, as text.",
  NAME: "The latest name, whatever its case and accents.",
});

@InputType("InsurerOrder", { description: "Sorts insurers by a field or by a metric." })
class InsurerOrderInput extends OrderFields implements InsurerOrder {
  @Field(() => OrderFieldEnum, nullable("The default is ID.")) field?: InsurerOrder["field"];
  @Field(() => String, nullable("In place of `field`: a metric's name.")) metric?: string | null;
}

@ArgsType()
@Paged(LARGEST_PAGE)
class InsurersArgs {
  @Field(() => String, nullable("Text that the id, the name or a former name contains, in any case."))
  search?: string | null;
  @Field(() => String, nullable("Only this group's members: those of the list's `year`, if it has one."))
  group?: string | null;
  @Field(() => String, nullable("Only the insurers that report in this currency.")) currency?: string | null;
  @Field(() => [MetricRangeInput], nullable("Only the insurers that are within all of these."))
  ranges?: MetricRangeInput[] | null;
  @Field(() => InsurerOrderInput, nullable("The default is by id.")) orderBy?: InsurerOrderInput | null;
  @Field(
    () => Int,
    nullable(
      "The metrics' year. The default is the latest with a value of the sorted metric, or else of the first range's.",
    ),
  )
  year?: number | null;
  @Field(() => AssumptionsInput, ASSUMPTIONS) assumptions?: AssumptionsInput | null;
  @Field(() => Int, AS_OF) asOf?: number | null;
}

@ObjectType("InsurerEdge", { description: "An insurer's place in a list.", simpleResolvers: true })
class InsurerEdgeType extends edgeOf(() => InsurerType) {
  @Field(() => Float, nullable("Of the metric that the list is sorted by, in its unit.")) value!: number | null;
  @Field(() => UnavailableType, nullable("Why it has no value of that metric.")) unavailable!: Unavailable | null;
}

@ObjectType("StatedAssumption", { description: "An assumption in force." })
class StatedAssumptionType {
  @Field(() => String, about("Its name in `Assumptions`.")) name!: string;
  @Field(() => String, about("As given, or its default.")) value!: string;
}

@ObjectType("InsurerConnection", { description: "A page of insurers." })
class InsurerConnectionType extends connectionOf(
  () => InsurerType,
  () => InsurerEdgeType,
) {
  @Field(() => Int, nullable("The year that metrics and membership were read in; null if none was needed."))
  year!: number | null;
  @Cost({ size: 1 })
  @Field(() => [StatedAssumptionType], about("Those that the metrics were read under; empty where none is named."))
  assumptions!: StatedAssumptionType[];
}

/** The cost is worked out before the arguments are typed. */
const namesMetrics = (args: FieldArgs) => namedMetrics(args as InsurerListChoice).length > 0;

@Resolver()
export class InsurerListResolver {
  @Cost({
    size: (args, { fullPage }) => pageSize(args, fullPage),
    valuation: (args) => (namesMetrics(args) ? 50_000 : undefined),
  })
  @Query(() => InsurerConnectionType, about("Insurers, filtered, sorted and paged. By default all, in id order."))
  async insurers(@Args(() => InsurersArgs) args: InsurersArgs, @Ctx() context: Context) {
    requirePageLimits(args, LARGEST_PAGE);
    const portfolio = await choosePortfolio(context.snapshot(args.asOf), args);
    const { sortedValue, ...page } = await insurerPage(portfolio, args);
    const nodes = page.nodes.map((stored) => presentInsurer(portfolio.snapshot, portfolio.insurers, stored));
    const edges = () =>
      page.edges.map(({ cursor, node }, i) => {
        const result = sortedValue?.(node) ?? null;
        return { cursor, node: nodes[i], value: valueOrNull(result), unavailable: reasonOrNull(result) };
      });
    return {
      ...page,
      nodes,
      get edges() {
        return edges();
      },
      assumptions: statedAssumptions(namedMetrics(args), args.assumptions),
    };
  }
}
