import { ArgsType, Field, Float, InputType, Int, ObjectType } from "type-graphql";
import type { MortalityChoice } from "../../analysis/annuities/mortality.js";
import type { Product } from "../../methods/annuities/terms.js";
import { DEFAULT_CURVE } from "../../methods/liabilities/assumptions.js";
import type { Sex } from "../../methods/mortality/mortality.js";
import { AS_OF } from "../common/args.js";
import { DateScalar } from "../common/date.js";
import { UnavailableType } from "../common/unavailable.js";
import { Cost } from "../cost.js";
import { about, nullable } from "../fields.js";
import { MORTALITY, MortalityChoiceInput } from "./args.js";
import { ProductEnum, SexEnum } from "./curve.types.js";

@InputType("Annuity", { description: "An annuity that pays at the end of each month." })
export class AnnuityInput {
  @Field(() => ProductEnum, about("The kind of annuity.")) product!: Product;
  @Field(() => SexEnum, nullable("The buyer's. All but PERIOD_CERTAIN need it.")) sex?: Sex | null;
  @Field(() => Int, nullable("The buyer's, in years. All but PERIOD_CERTAIN need it.")) age?: number | null;
  @Field(() => Float, nullable("Years of guaranteed payments, from the end of the deferral. The default is 0."))
  certainYears?: number | null;
  @Field(() => Float, nullable("Years before the first month of income. The default is 0.")) deferralYears?:
    number | null;
  @Field(() => Float, nullable("The income's growth after every twelve payments, as a fraction. The default is 0."))
  increase?: number | null;
  @Field(() => SexEnum, nullable("The second buyer's, for JOINT.")) secondSex?: Sex | null;
  @Field(() => Int, nullable("The second buyer's in years, for JOINT.")) secondAge?: number | null;
  @Field(() => Float, nullable("The fraction of the income that goes on to the survivor. The default is 1."))
  survivorShare?: number | null;
  @Field(() => Float, about("The first payment, in money.")) monthlyIncome!: number;
  @Field(() => Float, nullable("In money. Without it, a CASH_REFUND refunds the fair premium.")) premium?:
    number | null;
}

@ArgsType()
export class PriceArgs {
  @Field(() => AnnuityInput, about("What is bought.")) annuity!: AnnuityInput;
  @Field(
    () => DateScalar,
    about("The day of the purchase. The curve is the last on or before it, at most 31 days old."),
  )
  date!: string;
  @Field(
    () => String,
    nullable(
      `A stored curve, ANNUITY for the fitted market curve, or ANNUITY:<insurer id>. The default is ${DEFAULT_CURVE}.`,
    ),
  )
  curve?: string | null;
  @Field(() => Float, nullable("One continuous zero rate in place of any curve, as a fraction.")) flatRate?:
    number | null;
  @Field(() => MortalityChoiceInput, MORTALITY) mortality?: MortalityChoice | null;
  @Field(() => Int, AS_OF) asOf?: number | null;
}

@ArgsType()
export class ComparisonArgs extends PriceArgs {
  @Field(
    () => MortalityChoiceInput,
    nullable("The statutory tables. Without one for each buyer, only the actuarial value is given."),
  )
  statutoryMortality?: MortalityChoice | null;
  @Field(
    () => Float,
    nullable("Compounded yearly, as a fraction. Before 2018 the default is that of `statutoryRates` for the year."),
  )
  reserveRate?: number | null;
  @Field(() => Boolean, nullable("Value every year on the curve of the purchase date, not on the anniversary's own."))
  holdCurve?: boolean | null;
}

@ObjectType("AnnuityValue", { description: "Expected payments, discounted.", simpleResolvers: true })
class AnnuityValueType {
  @Field(() => Float, nullable("In money.")) value?: number;
  @Field(() => Float, nullable("The value-weighted mean time of the payments, in years.")) duration?: number | null;
  @Field(() => UnavailableType, nullable("Why there is no value.")) unavailable!: UnavailableType | null;
}

@ObjectType("AnnuityPrice", { description: "An annuity's value on the day of its purchase." })
export class AnnuityPriceType extends AnnuityValueType {
  @Field(() => Float, nullable("The value over the premium; null where none was given.")) moneysWorth?: number | null;
  @Field(
    () => Float,
    nullable("The flat continuous rate at which it is worth its premium, or else its value, as a fraction."),
  )
  rateOfReturn?: number | null;
  @Cost({ size: 1000 })
  @Field(() => [Float], nullable("The expected payment at the end of each month from the first, in money."))
  monthlyPayments?: number[];
  @Field(() => DateScalar, nullable("The date of the curve used; null for a flat rate.")) curveDate!: string | null;
  @Field(() => String, about("The mortality used.")) mortality!: string;
}

@ObjectType("ReserveComparisonYear", {
  description: "Three values of one policy whose buyers are all still alive.",
  simpleResolvers: true,
})
class ComparisonYearType {
  @Field(() => Int, about("0 on the day of the purchase.")) yearsSinceIssue!: number;
  @Field(() => DateScalar, about("The anniversary, just after its payment.")) date!: string;
  @Field(() => Float, about("The best-estimate chance that the buyers are all alive, as a fraction."))
  survival!: number;
  @Field(() => AnnuityValueType, about("Best-estimate payments on the curve.")) actuarial!: AnnuityValueType;
  @Field(() => AnnuityValueType, about("The statutory table's payments at the reserve rate."))
  reserve!: AnnuityValueType;
  @Field(
    () => AnnuityValueType,
    about("The statutory table's payments on the curve: what can be recovered from a filing."),
  )
  pseudoActuarial!: AnnuityValueType;
}

@ObjectType("ReserveComparison", {
  description: "An annuity's actuarial value, reserve and pseudo-actuarial value through its life.",
})
export class ReserveComparisonType {
  @Field(() => String, about("The best-estimate mortality.")) mortality!: string;
  @Field(() => String, nullable("The statutory mortality, if it was named.")) statutoryMortality!: string | null;
  @Field(() => Float, nullable("The reserve rate used, compounded yearly, as a fraction.")) reserveRate!: number | null;
  @Field(() => [ComparisonYearType], about("At issue, and on each anniversary with a payment still to come."))
  years!: ComparisonYearType[];
}
