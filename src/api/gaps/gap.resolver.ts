import { Args, FieldResolver, Resolver, Root } from "type-graphql";
import { byYear } from "../../analysis/estimates/cohort.js";
import { gapEstimator } from "../../analysis/gaps/estimate.js";
import { YearsArgs } from "../common/args.js";
import { Cost, perYear } from "../cost.js";
import { about } from "../fields.js";
import { BookType } from "../insurers/insurer.types.js";
import { GapType } from "./gap.types.js";

@Resolver(() => BookType)
export class GapResolver {
  @Cost({ size: perYear, valuation: 100_000 })
  @FieldResolver(
    () => [GapType],
    about("Its duration gap, for each year with any stored fact. The default basis here is NET."),
  )
  async gaps(@Root() { portfolio }: BookType, @Args(() => YearsArgs) args: YearsArgs) {
    const estimates = await byYear(portfolio, args, await gapEstimator(portfolio.snapshot, args.assumptions ?? {}));
    return estimates.map((estimate) => new GapType(portfolio.snapshot, estimate, args.assumptions));
  }
}
