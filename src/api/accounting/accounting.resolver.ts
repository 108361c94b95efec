import { Args, ArgsType, Field, FieldResolver, Int, Resolver, Root } from "type-graphql";
import {
  ACCOUNTING_METHOD,
  type AccountingChoice,
  type AccountingEstimate,
  accountingEstimator,
} from "../../analysis/accounting/estimate.js";
import type { SideEstimate, TimePassing } from "../../methods/accounting/accounting-duration.js";
import type { Pooling } from "../../methods/accounting/group.js";
import { isUnavailable, type Unavailable } from "../../methods/unavailable.js";
import { enumOf } from "../common/enums.js";
import { Cost, perYear } from "../cost.js";
import { presentEstimate, presentYears } from "../estimates/estimate.resolver.js";
import type { EstimateRoot } from "../estimates/estimate.types.js";
import { about, nullable } from "../fields.js";
import { BookType } from "../insurers/insurer.types.js";
import { AccountingDurationType } from "./accounting.types.js";

const TimePassingEnum = enumOf<TimePassing>("TimePassing", "Which values are taken back to the day of booking.", {
  PUBLISHED: "As in the paper: both values of the assets, and the book value of the liabilities.",
  FULL: "Both values of both sides.",
  NONE: "None, so no age is needed.",
});

const PoolingEnum = enumOf<Pooling>("Pooling", "How insurers' accounting durations combine.", {
  POOLED: "The estimator is applied to their summed balance sheets.",
  WEIGHTED: "Their own durations are weighted by book value.",
});

@ArgsType()
class AccountingArgs implements AccountingChoice {
  @Field(() => Int, nullable("The first year.")) from?: number | null;
  @Field(() => Int, nullable("The last year.")) to?: number | null;
  @Field(() => TimePassingEnum, nullable("PUBLISHED by default.")) timePassing?: TimePassing | null;
  @Field(() => PoolingEnum, nullable("POOLED by default.")) pooling?: Pooling | null;
}

function presentAccounting(root: EstimateRoot<AccountingEstimate>): AccountingDurationType {
  const { result, timePassing, group } = root.estimate;
  const presentSide = (side: SideEstimate | Unavailable) =>
    isUnavailable(side)
      ? side
      : { ...side, age: timePassing === "NONE" ? null : side.age, warningCodes: side.warnings };
  return presentEstimate(ACCOUNTING_METHOD, root, {
    assets: presentSide(result.assets),
    liabilities: presentSide(result.liabilities),
    gap: result.gap,
    weightedGap: result.weightedGap,
    equityDuration: result.equityDuration,
    distribution: group,
  });
}

@Resolver(() => BookType)
export class BookAccountingResolver {
  @Cost({ size: perYear, valuation: 50_000 })
  @FieldResolver(
    () => [AccountingDurationType],
    about("Its durations from book and market values, for each year with any stored fact."),
  )
  accountingDurations(@Root() { portfolio }: BookType, @Args(() => AccountingArgs) args: AccountingArgs) {
    return presentYears(portfolio, args, (snapshot) => accountingEstimator(snapshot, args), presentAccounting);
  }
}
