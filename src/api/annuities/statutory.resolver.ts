import {
  Args,
  ArgsType,
  Ctx,
  Field,
  FieldResolver,
  Float,
  InputType,
  Int,
  ObjectType,
  Query,
  Resolver,
  Root,
} from "type-graphql";
import {
  CORPORATE_SERIES,
  estimateStatutoryPassThrough,
  computeStatutoryRates,
  statutoryWarnings,
} from "../../analysis/annuities/statutory-rates.js";
import type { Snapshot } from "../../analysis/snapshot.js";
import { type CorporateAverage, FIRST_VM22_YEAR } from "../../methods/annuities/statutory-rate.js";
import { reasonOrNull, valueOrNull } from "../../methods/unavailable.js";
import { Refusal } from "../../runtime/refusal.js";
import { AS_OF } from "../common/args.js";
import { enumOf } from "../common/enums.js";
import { UnavailableType } from "../common/unavailable.js";
import type { Context } from "../context.js";
import { Cost } from "../cost.js";
import { about, nullable, requireAtMost } from "../fields.js";
import { requireHorizons, TREASURY_CURVE } from "./args.js";
import { presentSlope, SlopeType } from "./pass-through.resolver.js";
import { noEffect } from "../../analysis/estimates/unused-settings.js";

const MOST_YEARS = 300;
const DEFAULT_HORIZON = 10;
const VM22_NOTE = `VM-22 has replaced this formula since ${FIRST_VM22_YEAR}, so this is not the rate in force.`;
const CARRY_OVER_NOTE = "The carry-over is assumed: the yields do not reach back to its start in 1980.";

const StatutoryProductEnum = enumOf("StatutoryProduct", "Which formula of the Standard Valuation Law applies.", {
  IMMEDIATE_ANNUITY: "Single-premium immediate annuities. The default.",
  LIFE_INSURANCE: "Life insurance, by the length of its guarantee.",
});

@InputType("CorporateAverage", {
  description: "Means of a corporate bond yield, as Moody's and the state bulletins publish them.",
})
class CorporateAverageInput implements CorporateAverage {
  @Field(() => Int, about("The year whose June they end with.")) year!: number;
  @Field(() => Float, about("Over twelve months, as a fraction.")) twelveMonths!: number;
  @Field(() => Float, nullable("Over 36 months, as a fraction. Life insurance needs it.")) thirtySixMonths!:
    number | null;
}

@ArgsType()
class StatutoryRatesArgs {
  @Field(() => StatutoryProductEnum, nullable("The default is IMMEDIATE_ANNUITY.")) product?:
    keyof typeof StatutoryProductEnum | null;
  @Field(() => Float, nullable("The length of the guarantee in years. For LIFE_INSURANCE only, which needs it."))
  guaranteeYears?: number | null;
  @Field(
    () => [String],
    nullable(`Stored corporate yields, whose mean is used. The default is ${CORPORATE_SERIES.join(" and ")}.`),
  )
  series?: string[] | null;
  @Field(() => [CorporateAverageInput], nullable("Yearly means, in place of stored series.")) averages?:
    CorporateAverage[] | null;
  @Field(() => Int, nullable("The first year of issue.")) from?: number | null;
  @Field(() => Int, nullable("The last year of issue.")) to?: number | null;
  @Field(() => Int, AS_OF) asOf?: number | null;
}

@ArgsType()
class TreasuryArgs {
  @Field(() => Float, nullable(`The Treasury curve's tenor in years. The default is ${DEFAULT_HORIZON}.`)) horizon?:
    number | null;
  @Field(() => String, TREASURY_CURVE) treasuryCurve?: string | null;
  @Field(() => String, nullable("A stored series, such as GS10, in place of a curve.")) treasurySeries?: string | null;
}

@ObjectType("StatutoryRate", {
  description: "The highest reserve rate allowed for one year's new policies.",
  simpleResolvers: true,
})
class StatutoryRateType {
  @Field(() => Int, about("The year of issue.")) year!: number;
  @Field(() => Float, about("Compounded yearly, as a fraction.")) rate!: number;
  @Field(() => Float, about("The corporate yield that enters the formula, as a fraction.")) referenceRate!: number;
  @Field(() => Boolean, about("Whether the rate rests on an earlier year's, which the yields do not give."))
  carryOverAssumed!: boolean;
  @Field(() => String, nullable("Set where the law no longer uses the formula, or the carry-over is assumed.")) note!:
    string | null;
}

@ObjectType("StatutoryRates", { description: "Reserve rates by the formulas of the US Standard Valuation Law." })
class StatutoryRatesType {
  @Field(() => [StatutoryRateType], about("For each year that the yields allow.")) rates!: StatutoryRateType[];
  @Field(() => UnavailableType, nullable("Why there are none.")) unavailable!: UnavailableType | null;
  @Field(() => [String], about("What to know before relying on the rates.")) warnings!: string[];
  snapshot!: Snapshot;
}

@Resolver(() => StatutoryRatesType)
export class StatutoryRatesResolver {
  @Cost({ fit: 5_000 })
  @Query(() => StatutoryRatesType, about("The statutory reserve rate by year of issue, and its pass-through."))
  async statutoryRates(
    @Args(() => StatutoryRatesArgs) args: StatutoryRatesArgs,
    @Ctx() context: Context,
  ): Promise<StatutoryRatesType> {
    const { guaranteeYears = null } = args;
    const forLife = args.product === "LIFE_INSURANCE";
    if (forLife ? !(guaranteeYears && guaranteeYears > 0) : guaranteeYears !== null) {
      throw new Refusal("LIFE_INSURANCE needs guaranteeYears above zero, and IMMEDIATE_ANNUITY takes none.");
    }
    requireAtMost("The number of averages", args.averages?.length ?? 0, MOST_YEARS);
    const snapshot = context.snapshot(args.asOf);
    const found = await computeStatutoryRates(snapshot, args);
    const rates = (valueOrNull(found) ?? []).map((rate) => ({
      ...rate,
      note: !forLife && rate.year >= FIRST_VM22_YEAR ? VM22_NOTE : rate.carryOverAssumed ? CARRY_OVER_NOTE : null,
    }));
    return { rates, unavailable: reasonOrNull(found), warnings: statutoryWarnings(args, rates), snapshot };
  }

  @FieldResolver(
    () => SlopeType,
    about("Over the changes between these years. A year needs a Treasury rate in each of its months."),
  )
  async passThrough(
    @Root() { snapshot, rates, unavailable }: StatutoryRatesType,
    @Args(() => TreasuryArgs) args: TreasuryArgs,
  ) {
    const horizon = args.horizon ?? DEFAULT_HORIZON;
    requireHorizons([horizon]);
    const slope = presentSlope(
      await estimateStatutoryPassThrough(snapshot, unavailable ?? rates, { ...args, horizon }),
    );
    const unused = typeof args.horizon === "number" && args.treasurySeries && "treasurySeries has a tenor of its own";
    return { ...slope, warnings: noEffect({ horizon: unused }) };
  }
}
