import { Field, Float, ID, Int, ObjectType } from "type-graphql";
import type { AnnuityCurve } from "../../analysis/annuities/annuity-curve.js";
import type { Snapshot } from "../../analysis/snapshot.js";
import type { Weighting } from "../../methods/annuities/market.js";
import type { QuoteFlag } from "../../methods/annuities/screen.js";
import type { Product } from "../../methods/annuities/terms.js";
import type { Sex } from "../../methods/mortality/mortality.js";
import { DateScalar } from "../common/date.js";
import { enumOf } from "../common/enums.js";
import { UnavailableType } from "../common/unavailable.js";
import { about, nullable } from "../fields.js";

export const ProductEnum = enumOf<Product>("AnnuityProduct", "What an annuity's monthly payments depend on.", {
  PERIOD_CERTAIN: "Paid for the certain years, whoever lives.",
  LIFE: "Paid while the buyer lives, and through any certain years.",
  JOINT: "Paid in full while both buyers live, and in part to the survivor.",
  CASH_REFUND: "Paid while the buyer lives. At death, what is left of the premium is refunded.",
});

export const SexEnum = enumOf<Sex>("Sex", "Which mortality a buyer follows.", { M: "Male.", F: "Female." });

const WeightingEnum = enumOf<Weighting>(
  "MarketWeighting",
  "The first measure of size that every insurer in a mean has.",
  {
    ANNUITY_PREMIUMS: "The figure annuityPremiums of the year before.",
    ANNUITY_RESERVES: "The gross annuity reserves in Exhibit 5 of the year before.",
    EQUAL: "None, so all count alike.",
  },
);

const QuoteFlagEnum = enumOf<QuoteFlag>("QuoteFlag", "Why a quote is left out of the fit.", {
  IMPLAUSIBLE_RETURN: "Its own rate of return is outside −0.05 to 0.25.",
  FAR_FROM_MEDIAN: "Its own rate of return is over 0.03 from the median of three or more plausible ones.",
});

export type CurveRoot = AnnuityCurve & { readonly snapshot: Snapshot };

@ObjectType("AnnuityCurve", {
  description: "The rates at which one insurer, or the market, borrows from new annuitants on one date.",
})
export class AnnuityCurveType {
  @Field(() => String, about("ANNUITY for a curve fitted to quotes; otherwise the name that it was imported under."))
  name!: string;
  @Field(() => DateScalar, about("The date of the quotes.")) date!: string;
  @Field(() => ID, nullable("The insurer; null for the market.")) insurerId?: string;
  @Field(() => Int, about("How many quotes it is fitted to, without those left out; 0 for an imported curve."))
  quoteCount!: number;
  @Field(() => Float, nullable("The root mean square of those quotes' pricing errors, as a fraction of the premium."))
  pricingError?: number;
  @Field(() => Int, nullable("How many insurers are in a mean; null for any other curve.")) insurerCount?: number;
  @Field(() => WeightingEnum, nullable("How a mean is weighted; null for any other curve.")) weighting?: Weighting;
}

@ObjectType("CurvePoint", {
  description: "An annuity curve at one horizon. Rates are continuous, as fractions.",
  simpleResolvers: true,
})
export class CurvePointType {
  @Field(() => Float, about("Years.")) horizon!: number;
  @Field(() => Float, about("The zero rate, as a fraction.")) zeroRate!: number;
  @Field(
    () => Float,
    nullable(
      "Of the zero rate, as a fraction. Null for an imported curve, or with too few quotes to measure the noise.",
    ),
  )
  standardError!: number | null;
  @Field(() => Float, about("The instantaneous forward rate, as a fraction.")) forwardRate!: number;
  @Field(() => Float, nullable("The zero rate of the last Treasury curve, at most 31 days old, as a fraction."))
  treasuryRate!: number | null;
  @Field(() => Float, nullable("The Treasury rate less the annuity rate, as a fraction.")) spread!: number | null;
  @Field(() => UnavailableType, nullable("Why there is no Treasury rate and no spread."))
  spreadUnavailable!: UnavailableType | null;
}

@ObjectType("AnnuityQuote", {
  description: "A monthly income offered for a single premium, and how the curve prices it.",
})
export class AnnuityQuoteType {
  @Field(() => ProductEnum, about("The kind of annuity.")) product!: Product;
  @Field(() => SexEnum, nullable("The buyer's.")) sex!: Sex | null;
  @Field(() => Int, nullable("The buyer's, in years.")) age!: number | null;
  @Field(() => Float, about("Years of guaranteed payments, from the end of the deferral.")) certainYears!: number;
  @Field(() => Float, about("Years before the first month of income.")) deferralYears!: number;
  @Field(() => Float, about("The income's growth after every twelve payments, as a fraction.")) increase!: number;
  @Field(() => SexEnum, nullable("The second buyer's.")) secondSex!: Sex | null;
  @Field(() => Int, nullable("The second buyer's, in years.")) secondAge!: number | null;
  @Field(() => Float, nullable("The fraction of the income that goes on to the survivor; null is all of it."))
  survivorShare!: number | null;
  @Field(() => Float, about("In money.")) premium!: number;
  @Field(() => Float, about("The first payment, in money.")) monthlyIncome!: number;
  @Field(
    () => Float,
    nullable("The flat continuous rate at which it is worth its premium, as a fraction; null if there is none."),
  )
  rateOfReturn!: number | null;
  @Field(
    () => Float,
    nullable("Its value on the fitted curve over its premium, less one; null where there is no curve."),
  )
  pricingError!: number | null;
  @Field(() => QuoteFlagEnum, nullable("Set if it is left out of the fit.")) flag!: QuoteFlag | null;
}
