import { Arg, ArgsType, Field, Int } from "type-graphql";
import { nullable } from "../fields.js";
import { AssumptionsInput } from "./assumptions.js";

export const AS_OF = nullable("The revision to read. The default is the latest.");
export const ASSUMPTIONS = nullable("Those left out take their defaults.");

/** The `asOf` argument of a root field. */
export const AsOf = () => Arg("asOf", () => Int, AS_OF);

export const Assuming = () => Arg("assumptions", () => AssumptionsInput, ASSUMPTIONS);

@ArgsType()
export class YearsArgs {
  @Field(() => Int, nullable("The first year.")) from?: number | null;
  @Field(() => Int, nullable("The last year.")) to?: number | null;
  @Field(() => AssumptionsInput, ASSUMPTIONS) assumptions?: AssumptionsInput | null;
}
