import { ArgsType, Field, Float, ID, InputType, Int } from "type-graphql";
import { type CapitalChoice, MOST_POLICY_YEARS } from "../../analysis/lapse-capital/capital.js";
import { type MassMode, STANDARD_SHOCKS } from "../../methods/lapse-capital/capital.js";
import { EXAMPLE } from "../../methods/lapse-capital/example.js";
import { DateScalar } from "../common/date.js";
import { enumOf } from "../common/enums.js";
import { nullable } from "../fields.js";
import { LapseTailArgs } from "../mass-lapse/tail.args.js";

const MassModeEnum = enumOf<MassMode>("MassLapseMode", "How the mass shock strikes.", {
  REPLACE: "It is the coming year's lapse rate, as in the paper. The default.",
  INSTANT:
    "That share of policies leaves at once, before the premium now due; ordinary lapses go on. As in Solvency II.",
});

@InputType("FittedShock", { description: "A tail model as `massLapse` takes it, and whose quantile of it to use." })
class FittedShockInput extends LapseTailArgs {
  @Field(() => ID, nullable("This insurer's quantile. By default the median over insurers.")) insurer?: string | null;
  @Field(() => Int, nullable("By default the latest that is fitted.")) year?: number | null;
}

const orDefault = (text: string, value: number | string | string[]) =>
  nullable(`${text} The default is ${[value].flat().join(" and ")}.`);

@ArgsType()
export class LapseCapitalArgs implements CapitalChoice {
  @Field(() => Float, orDefault("Per policy, in money.", EXAMPLE.sumInsured)) sumInsured?: number | null;
  @Field(() => Int, nullable(`In years, at most ${MOST_POLICY_YEARS}. By default as many as there are lapse rates.`))
  term?: number | null;
  @Field(() => Int, orDefault("At issue, for the stored tables.", EXAMPLE.age)) age?: number | null;
  @Field(() => Float, orDefault("Annually compounded, as a fraction.", EXAMPLE.pricingRate)) pricingRate?:
    number | null;
  @Field(() => [Float], nullable("Fractions by policy year. By default the published example's twenty."))
  lapseRates?: number[] | null;

  @Field(() => [String], orDefault("Stored tables whose mean sets the premium.", EXAMPLE.pricingTables))
  pricingTables?: string[] | null;
  @Field(() => [Float], nullable("Death probabilities by policy year, in place of those tables."))
  pricingMortality?: number[] | null;
  @Field(() => [String], orDefault("Stored tables whose mean is expected.", EXAMPLE.bestEstimateTables))
  bestEstimateTables?: string[] | null;
  @Field(() => [Float], nullable("Death probabilities by policy year, in place of those tables."))
  bestEstimateMortality?: number[] | null;

  @Field(() => String, orDefault("A stored yield curve.", EXAMPLE.curve)) curve?: string | null;
  @Field(() => DateScalar, nullable("The curve on this day, or at most 31 days older. By default the latest."))
  curveDate?: string | null;
  @Field(() => [Float], nullable("Annually compounded fractions for 1, 2, … years, in place of a stored curve."))
  spotRates?: number[] | null;

  @Field(() => Float, orDefault("How many are sold each year.", EXAMPLE.newPolicies)) newPolicies?: number | null;
  @Field(() => [Float], nullable("How many are in force by years since issue, in place of newPolicies."))
  policies?: number[] | null;

  @Field(() => Float, orDefault("The fraction that lapses in the mass event.", STANDARD_SHOCKS.massShock))
  massShock?: number | null;
  @Field(() => FittedShockInput, nullable("Takes the mass shock from a fitted quantile."))
  massShockFrom?: FittedShockInput | null;
  @Field(() => MassModeEnum, orDefault("How it strikes.", STANDARD_SHOCKS.massMode)) massMode?: MassMode | null;
  @Field(() => Float, orDefault("The relative rise of every lapse rate, to at most 1.", STANDARD_SHOCKS.upShock))
  upShock?: number | null;
  @Field(() => Float, orDefault("The relative fall of every lapse rate.", STANDARD_SHOCKS.downShock))
  downShock?: number | null;
  @Field(() => Float, orDefault("The most that a rate falls by, as a fraction.", STANDARD_SHOCKS.downLimit))
  downLimit?: number | null;
}
