import { ArgsType, Field, Float, InputType, Int, ObjectType } from "type-graphql";
import { type Events, SHARE_PRICE_LIMITS, type ShareChoice } from "../../analysis/share-prices/sensitivity.js";
import type { Step } from "../../analysis/share-prices/window-ends.js";
import type { Unavailable } from "../../methods/unavailable.js";
import { AS_OF } from "../common/args.js";
import { DateScalar } from "../common/date.js";
import { enumOf } from "../common/enums.js";
import { UnavailableType } from "../common/unavailable.js";
import { MethodProvenanceType } from "../estimates/estimate.types.js";
import { Renamed } from "../common/renamed.js";
import { about, nullable } from "../fields.js";

const StepEnum = enumOf<Step>("WindowStep", "How often a rolling window ends.", {
  WEEK: "Each Sunday.",
  MONTH: "At each month's end.",
  QUARTER: "At each quarter's end.",
  YEAR: "Each 31 December.",
});

@InputType("BasketShare", { description: "One share in a basket, which returns to its weights after each period." })
class BasketShareInput {
  @Field(() => String, about("A stored series of adjusted prices.")) series!: string;
  @Field(() => Float, nullable("Positive, on any scale; 1 by default.")) weight?: number | null;
}

const BASKET = `In place of \`series\`: up to ${SHARE_PRICE_LIMITS.basket} shares, on the days that all have a price.`;
const WEEKS = nullable("The window's length: 104 weeks by default. Half of them must have a return.");

@ArgsType()
abstract class MarketArgs {
  @Field(() => String, nullable("A series of the market's excess returns, or of its prices; Mkt-RF by default."))
  market?: string | null;
  @Field(() => String, nullable("A series of risk-free returns; RF by default.")) riskFree?: string | null;
  @Field(() => String, nullable("The curve that gives the ten-year zero rate; UST by default.")) curve?: string | null;
  @Field(() => Int, AS_OF) asOf?: number | null;
}

@ArgsType()
abstract class WindowArgs extends MarketArgs {
  @Field(() => DateScalar, about("The window is the last to have closed by this day.")) end!: string;
  @Field(() => Int, WEEKS) weeks?: number | null;
}

@ArgsType()
export class StockArgs extends WindowArgs {
  @Field(() => String, about("A stored series of adjusted prices.")) series!: string;
}

@ArgsType()
export class BasketArgs extends WindowArgs {
  @Field(
    () => [BasketShareInput],
    about(`Up to ${SHARE_PRICE_LIMITS.basket} shares, on the days that all have a price.`),
  )
  basket!: BasketShareInput[];
}

@ArgsType()
abstract class SharesArgs extends MarketArgs implements ShareChoice {
  @Field(() => String, nullable("A stored series of adjusted prices.")) series?: string | null;
  @Field(() => [BasketShareInput], nullable(BASKET)) basket?: BasketShareInput[] | null;
}

@ArgsType()
export class RollingArgs extends SharesArgs {
  @Field(() => DateScalar, about("The earliest day on which a window ends.")) from!: string;
  @Field(() => DateScalar, about("The latest.")) to!: string;
  @Field(() => StepEnum, nullable(`MONTH by default. At most ${SHARE_PRICE_LIMITS.dates} windows.`)) step?: Step | null;
  @Field(() => Int, WEEKS) weeks?: number | null;
}

@ArgsType()
export class EventArgs extends SharesArgs implements Events {
  @Field(() => [DateScalar], nullable(`The event days, at most ${SHARE_PRICE_LIMITS.dates}.`)) dates?: string[] | null;
  @Field(() => String, nullable("In place of `dates`: a stored series whose dates are the events.")) events?:
    string | null;
  @Field(() => DateScalar, nullable("Only events from this day.")) from?: string | null;
  @Field(() => DateScalar, nullable("Only events up to this day.")) to?: string | null;
}

@ObjectType("StockSensitivity", {
  description: "A share's excess returns regressed on the market's and on a ten-year zero bond's.",
  simpleResolvers: true,
})
export class SensitivityType {
  @Field(() => DateScalar, nullable("The day by which the window was asked to end; null for events.")) end!:
    string | null;
  @Field(() => DateScalar, nullable("The day on which the first return ends.")) from!: string | null;
  @Field(() => DateScalar, nullable("The day on which the last return ends.")) to!: string | null;
  @Renamed("observationCount", () => Int, about("How many returns.")) observations!: number;
  @Field(() => Float, nullable("The return on the share for each unit of return on the market.")) marketBeta?: number;
  @Field(() => Float, nullable("Its standard error: classical for a window, and robust (HC1) for events."))
  marketBetaError?: number | null;
  @Field(
    () => Float,
    nullable("The return on the share for each unit of return on the bond. Negative where it falls when rates fall."),
  )
  treasuryBeta?: number;
  @Field(() => Float, nullable("Its standard error.")) treasuryBetaError?: number | null;
  @Field(() => Float, nullable("The intercept: a fraction a period.")) alpha?: number;
  @Field(() => Float, nullable("Years: ten times treasuryBeta.")) equityDuration?: number;
  @Field(() => Float, nullable("The fraction of the returns' variance that is explained.")) r2?: number | null;
  @Field(() => [DateScalar], about("The event days that have no one-day return.")) skippedDates!: readonly string[];
  @Field(() => UnavailableType, nullable("Why there are no betas.")) unavailable!: Unavailable | null;
  @Field(() => MethodProvenanceType, about("What the estimate was made from.")) provenance!: MethodProvenanceType;
}
