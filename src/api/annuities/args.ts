import { ArgsType, Field, InputType, Int } from "type-graphql";
import { type CurveChoice, FITTED } from "../../analysis/annuities/annuity-curve.js";
import type { MortalityChoice, TableChoice } from "../../analysis/annuities/mortality.js";
import { MAX_YEARS } from "../../methods/annuities/terms.js";
import { DEFAULT_CURVE } from "../../methods/liabilities/assumptions.js";
import { Refusal } from "../../runtime/refusal.js";
import { DateScalar } from "../common/date.js";
import { about, nullable, requireAtMost } from "../fields.js";

const MOST_HORIZONS = 250;

export const TREASURY_CURVE = nullable(
  `The stored yield curve that stands for the market, such as HQM. The default is ${DEFAULT_CURVE}.`,
);

@InputType("TableChoice", { description: "Stored tables for one sex, by the names that `mortalityTables` lists." })
class TableChoiceInput implements TableChoice {
  @Field(() => String, about("A table of death probabilities.")) table!: string;
  @Field(() => String, nullable("A scale of yearly improvement. The default is none.")) improvement?: string | null;
  @Field(() => Int, nullable("The year that the table's rates are for. The default is the table's or the scale's own."))
  baseYear?: number | null;
  @Field(() => String, nullable("Factors for the first years after purchase. The default is none.")) selection?:
    string | null;
}

@InputType("MortalityChoice", { description: "The mortality of each sex." })
export class MortalityChoiceInput implements MortalityChoice {
  @Field(() => TableChoiceInput, nullable("For men.")) male?: TableChoice | null;
  @Field(() => TableChoiceInput, nullable("For women.")) female?: TableChoice | null;
}

export const MORTALITY = nullable(
  "Stored tables. A sex that is left out follows the built-in fit to 2012 IAM Basic with Scale G2.",
);

@ArgsType()
export class CurveChoiceArgs implements CurveChoice {
  @Field(() => DateScalar, nullable("The first date.")) from?: string | null;
  @Field(() => DateScalar, nullable("The last date.")) to?: string | null;
  @Field(
    () => String,
    nullable(`The name of imported curves. The default is ${FITTED}: those fitted to the stored quotes.`),
  )
  annuityCurve?: string | null;
  @Field(() => MortalityChoiceInput, MORTALITY) mortality?: MortalityChoice | null;
}

export function requireHorizons(horizons: readonly number[]): void {
  requireAtMost("The number of horizons", horizons.length, MOST_HORIZONS);
  const impossible = horizons.find((horizon) => horizon < 0 || horizon > MAX_YEARS);
  if (impossible !== undefined) throw new Refusal(`A horizon is from 0 to ${MAX_YEARS} years, not ${impossible}.`);
}
