import { Args, ArgsType, Ctx, Field, FieldResolver, ID, Int, ObjectType, Query, Resolver, Root } from "type-graphql";
import { loadGroups, type Membership } from "../../analysis/facts/groups.js";
import { requireInsurer } from "../../analysis/facts/insurers.js";
import { choosePortfolio, type PortfolioChoice } from "../../analysis/portfolio.js";
import { AS_OF, AsOf } from "../common/args.js";
import type { Context } from "../context.js";
import { Cost, LOOKUP } from "../cost.js";
import { about, nullable } from "../fields.js";
import { presentInsurer } from "./insurer.resolver.js";
import { InsurerType, PortfolioType } from "./insurer.types.js";

@ArgsType()
export class PortfolioArgs implements PortfolioChoice {
  @Field(() => [ID], nullable("Only these insurers. An unknown id is an error.")) insurers?: string[] | null;
  @Field(() => String, nullable("Only this group's members, year by year.")) group?: string | null;
  @Field(() => String, nullable("Only the insurers that report in this currency.")) currency?: string | null;
  @Field(() => Int, AS_OF) asOf?: number | null;
}

@ObjectType("Membership", { description: "An insurer's years in a group." })
class MembershipType implements Membership {
  @Field(() => ID, about("The company code.")) insurerId!: string;
  @Field(() => Int, nullable("The first year; null for all earlier years.")) firstYear!: number | null;
  @Field(() => Int, nullable("The last year; null for all later years.")) lastYear!: number | null;
}

@ObjectType("Group", {
  description: "A named set of insurers. Give its name as `group` wherever a portfolio is chosen.",
})
class GroupType {
  @Field(() => String, about("As imported, or `NAIC 3891` for the insurers that file that group code.")) name!: string;
  @Field(() => [MembershipType], about("Who belongs, and when.")) members!: Membership[];
}

@Resolver(() => PortfolioType)
export class PortfolioResolver {
  @Cost(LOOKUP)
  @Query(() => PortfolioType, about("Several insurers as one book. With no arguments, every insurer: the industry."))
  async portfolio(@Args(() => PortfolioArgs) args: PortfolioArgs, @Ctx() context: Context) {
    return { portfolio: await choosePortfolio(context.snapshot(args.asOf), args) };
  }

  @Cost(LOOKUP)
  @Query(() => [GroupType], about("The groups of insurers, by name."))
  async groups(@AsOf() asOf: number | null, @Ctx() context: Context): Promise<GroupType[]> {
    return Array.from(await loadGroups(context.snapshot(asOf)), ([name, members]) => ({ name, members }));
  }

  @Cost({ size: "members" })
  @FieldResolver(() => [InsurerType], about("The insurers that are a member in some year, in id order."))
  members(@Root() { portfolio: { snapshot, insurers, insurerIds } }: PortfolioType) {
    return insurerIds.map((id) => presentInsurer(snapshot, insurers, requireInsurer(insurers, id)));
  }
}
