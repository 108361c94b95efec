import {
  Args,
  ArgsType,
  Ctx,
  Field,
  FieldResolver,
  Float,
  ID,
  Int,
  ObjectType,
  Query,
  Resolver,
  Root,
} from "type-graphql";
import { bondPage, type BondChoice, type ValuedBond } from "../../analysis/assets/bond-page.js";
import { byYear } from "../../analysis/estimates/cohort.js";
import { assetEstimator } from "../../analysis/assets/estimate.js";
import type { UncoveredCause } from "../../methods/assets/holdings.js";
import { AS_OF, ASSUMPTIONS, YearsArgs } from "../common/args.js";
import { AssumptionsInput } from "../common/assumptions.js";
import { DateScalar } from "../common/date.js";
import { sourceOf, SourceType } from "../common/source.js";
import type { Context } from "../context.js";
import { Cost, perPage, perYear } from "../cost.js";
import { about, nullable, requireAtMost } from "../fields.js";
import { BookType } from "../insurers/insurer.types.js";
import { AssetEstimateType, UncoveredCauseEnum } from "./asset.types.js";
import { LISTED_BONDS, unusedAssumptions } from "../../analysis/estimates/unused-settings.js";

const PAGE = { usual: 100, largest: 1000 };

@ObjectType("Holding", { description: "One bond, as listed and as valued.", simpleResolvers: true })
class HoldingType {
  @Field(() => String, nullable("As filed. Lots of one bond repeat it.")) cusip!: string | null;
  @Field(() => String, nullable("As filed.")) description!: string | null;
  @Field(() => Float, nullable("In money.")) par!: number | null;
  @Field(() => Float, nullable("A yearly fraction of par.")) coupon!: number | null;
  @Field(() => DateScalar, nullable("The final maturity.")) maturity!: string | null;
  @Field(() => Float, nullable("In money.")) bookValue!: number | null;
  @Field(() => Float, nullable("In money.")) fairValue!: number | null;
  @Field(() => Float, nullable("The duration that the list states, in years.")) duration!: number | null;
  @Field(() => Float, nullable("The value with accrued interest, in money: the bond's weight.")) price!: number | null;
  @Field(() => Float, nullable("The duration that is used, in years.")) estimatedDuration!: number | null;
  @Field(() => UncoveredCauseEnum, nullable("Why the bond cannot be valued.")) cause!: UncoveredCause | null;
}

@ObjectType("HoldingPage", { description: "Some of an insurer's bonds, in filed order." })
class HoldingPageType {
  @Field(() => Int, about("How many bonds match, on all pages.")) totalCount!: number;
  @Cost({ size: 1 })
  @Field(() => [HoldingType], about("This page's bonds."))
  nodes!: ValuedBond[];
  @Field(() => [String], about("The assumptions that had no effect.")) warnings!: readonly string[];
}

@ArgsType()
class HoldingsArgs implements BondChoice {
  @Field(() => ID, about("The company code.")) insurer!: string;
  @Field(() => Int, about("The statement year.")) year!: number;
  @Field(() => Boolean, nullable("Only the bonds that cannot be valued.")) uncovered?: boolean | null;
  @Field(() => Int, nullable(`How many bonds: ${PAGE.usual} by default, and at most ${PAGE.largest}.`)) first?:
    number | null;
  @Field(() => Int, nullable("How many bonds to skip.")) offset?: number | null;
  @Field(() => AssumptionsInput, ASSUMPTIONS) assumptions?: AssumptionsInput | null;
  @Field(() => Int, AS_OF) asOf?: number | null;
}

@Resolver(() => BookType)
export class AssetResolver {
  @Cost({ size: perYear, valuation: 50_000 })
  @FieldResolver(() => [AssetEstimateType], about("The duration of its assets, for each year with any stored fact."))
  async assets(@Root() { portfolio }: BookType, @Args(() => YearsArgs) args: YearsArgs) {
    const estimates = await byYear(portfolio, args, await assetEstimator(portfolio.snapshot, args.assumptions ?? {}));
    return estimates.map((estimate) => new AssetEstimateType(portfolio.snapshot, estimate, args.assumptions));
  }
}

@Resolver(() => HoldingType)
export class HoldingResolver {
  @Cost({ size: perPage(100, 1000), valuation: 50_000 })
  @Query(() => HoldingPageType, nullable("An insurer's bonds at the end of a year; null if no list is stored."))
  async holdings(@Args(() => HoldingsArgs) args: HoldingsArgs, @Ctx() context: Context) {
    const page = { first: args.first ?? PAGE.usual, offset: args.offset ?? 0 };
    requireAtMost("first", page.first, PAGE.largest);
    requireAtMost("offset", page.offset, Infinity);
    const bonds = await bondPage(context.snapshot(args.asOf), args, page);
    return bonds && { ...bonds, warnings: unusedAssumptions(args.assumptions, [LISTED_BONDS]) };
  }

  @FieldResolver(() => SourceType, nullable("The file and row that list it."))
  source(@Root() bond: ValuedBond, @Ctx() context: Context) {
    return sourceOf(context, bond);
  }
}
