import { Args, Ctx, Query, Resolver } from "type-graphql";
import { quoteAnnuity, compareAnnuityReserves } from "../../analysis/annuities/pricing.js";
import type { Annuity } from "../../methods/annuities/price.js";
import type { Valuation } from "../../methods/annuities/value.js";
import { describeMortality } from "../../methods/mortality/mortality.js";
import { isUnavailable, type Unavailable, valueOrNull } from "../../methods/unavailable.js";
import type { Context } from "../context.js";
import { Cost, LOOKUP } from "../cost.js";
import { about } from "../fields.js";
import {
  type AnnuityInput,
  AnnuityPriceType,
  ComparisonArgs,
  PriceArgs,
  ReserveComparisonType,
} from "./pricing.types.js";

function annuityOf(input: AnnuityInput): Annuity {
  return {
    product: input.product,
    sex: input.sex ?? null,
    age: input.age ?? null,
    certainYears: input.certainYears ?? 0,
    deferralYears: input.deferralYears ?? 0,
    increase: input.increase ?? 0,
    secondSex: input.secondSex ?? null,
    secondAge: input.secondAge ?? null,
    survivorShare: input.survivorShare ?? null,
    monthlyIncome: input.monthlyIncome,
    premium: input.premium ?? null,
  };
}

function presentValuation(result: Valuation | Unavailable) {
  return isUnavailable(result) ? { unavailable: result } : { ...result, unavailable: null };
}

@Resolver()
export class AnnuityPricingResolver {
  @Cost(LOOKUP)
  @Query(() => AnnuityPriceType, about("The value and duration of any annuity, on any stored or fitted curve."))
  async annuityPrice(@Args(() => PriceArgs) args: PriceArgs, @Ctx() context: Context): Promise<AnnuityPriceType> {
    const { price, mortality, curveDate } = await quoteAnnuity(context.snapshot(args.asOf), {
      ...args,
      annuity: annuityOf(args.annuity),
    });
    const monthlyPayments = isUnavailable(price) ? undefined : [...price.payments.subarray(1)];
    return { ...presentValuation(price), monthlyPayments, curveDate, mortality: describeMortality(mortality) };
  }

  @Cost({ fit: 5_000 })
  @Query(
    () => ReserveComparisonType,
    about("How an annuity's statutory reserve compares with its value, year by year."),
  )
  async annuityReserveComparison(
    @Args(() => ComparisonArgs) args: ComparisonArgs,
    @Ctx() context: Context,
  ): Promise<ReserveComparisonType> {
    const request = { ...args, annuity: annuityOf(args.annuity) };
    const { mortality, statutory, reserveRate, years } = await compareAnnuityReserves(
      context.snapshot(args.asOf),
      request,
    );
    return {
      mortality: describeMortality(mortality),
      statutoryMortality: isUnavailable(statutory) ? null : describeMortality(statutory),
      reserveRate: valueOrNull(reserveRate),
      years: years.map((year) => ({
        ...year,
        actuarial: presentValuation(year.actuarial),
        reserve: presentValuation(year.reserve),
        pseudoActuarial: presentValuation(year.pseudoActuarial),
      })),
    };
  }
}
