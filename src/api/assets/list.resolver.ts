import { Args, ArgsType, Ctx, Field, InputType, ObjectType, Query, Resolver } from "type-graphql";
import { type HoldingOrder, holdingPage, type HoldingRange } from "../../analysis/paging/holdings.js";
import {
  BoundsFields,
  connectionOf,
  edgeOf,
  OrderFields,
  Paged,
  pageSize,
  requirePageLimits,
} from "../common/connection.js";
import { enumOf } from "../common/enums.js";
import type { Context } from "../context.js";
import { Cost } from "../cost.js";
import { about, nullable } from "../fields.js";
import { BondArgs, MOST_BONDS } from "./asset.resolver.js";
import { HoldingType } from "./asset.types.js";

const NUMBERS = {
  PAR: "The face amount, in money.",
  COUPON: "An annual fraction.",
  BOOK_VALUE: "In money.",
  FAIR_VALUE: "In money.",
};

const RangeFieldEnum = enumOf("HoldingRangeField", "What bonds can be filtered by.", NUMBERS);

const OrderFieldEnum = enumOf("HoldingOrderField", "What bonds can be sorted by.", {
  FILED: "The place in the filed list.",
  CUSIP: "As text.",
  MATURITY: "The date.",
  ...NUMBERS,
});

@InputType("HoldingOrder", { description: "Sorts bonds by a filed figure." })
class HoldingOrderInput extends OrderFields implements HoldingOrder {
  @Field(() => OrderFieldEnum, nullable("The default is FILED.")) field?: HoldingOrder["field"];
}

@InputType("HoldingRange", { description: "Keeps the bonds that have a filed figure, within any bounds given." })
class HoldingRangeInput extends BoundsFields implements HoldingRange {
  @Field(() => RangeFieldEnum, about("The figure.")) field!: HoldingRange["field"];
}

@ArgsType()
@Paged(MOST_BONDS)
class HoldingListArgs extends BondArgs {
  @Field(() => [HoldingRangeInput], nullable("Only the bonds that are within all of these."))
  ranges?: HoldingRangeInput[] | null;
  @Field(() => HoldingOrderInput, nullable("The default is as filed.")) orderBy?: HoldingOrderInput | null;
}

@ObjectType("HoldingEdge", { description: "A bond's place in a list.", simpleResolvers: true })
class HoldingEdgeType extends edgeOf(() => HoldingType) {}

@ObjectType("HoldingConnection", { description: "A page of an insurer's bonds." })
class HoldingConnectionType extends connectionOf(
  () => HoldingType,
  () => HoldingEdgeType,
) {}

@Resolver()
export class HoldingListResolver {
  @Cost({ size: (args) => pageSize(args, MOST_BONDS), fit: 50_000 })
  @Query(
    () => HoldingConnectionType,
    nullable("The bonds of `holdings`, filtered, sorted and paged; null if no list is stored."),
  )
  holdingConnection(@Args(() => HoldingListArgs) args: HoldingListArgs, @Ctx() context: Context) {
    requirePageLimits(args, MOST_BONDS);
    return holdingPage(context.snapshot(args.asOf), args);
  }
}
