import { ArgsType, Field, Float, InputType, ObjectType } from "type-graphql";
import type { Contract, ContractOutcome, RunModel, RunOutcome } from "../../methods/critical-rates/run-model.js";
import type { Unavailable } from "../../methods/unavailable.js";
import { UnavailableType } from "../common/unavailable.js";
import { about, nullable } from "../fields.js";

export const MOST_CONTRACTS = 10_000;

@InputType("RunContract", { description: "One premium, invested in a zero bond that is due at the common maturity." })
class ContractInput implements Contract {
  @Field(() => Float, about("In money.")) premium!: number;
  @Field(() => Float, { ...about("The fraction of the premium that is not invested."), defaultValue: 0 })
  commission!: number;
  @Field(() => Float, about("When the contract began, in years from 0.")) start!: number;
  @Field(() => Float, about("The bond's yield then, a continuous fraction.")) yield!: number;
  @Field(() => Float, about("The fraction of that yield that the holder is credited.")) participation!: number;
}

@ArgsType()
export class RunModelArgs implements RunModel {
  @Field(() => Float, about("In money, invested like the earliest contract.")) equity!: number;
  @Field(() => Float, about("When all contracts end, in years from 0.")) maturity!: number;
  @Field(() => Float, about("Now, in years from 0.")) time!: number;
  @Field(() => Float, about("The yield from now to maturity, a continuous fraction.")) rate!: number;
  @Field(() => [ContractInput], about(`At most ${MOST_CONTRACTS}.`)) contracts!: Contract[];
}

@ObjectType("RunContractOutcome", { description: "One contract in the run model.", simpleResolvers: true })
class ContractOutcomeType implements ContractOutcome {
  @Field(() => Float, about("What its holder may claim now, in money.")) surrenderValue!: number;
  @Field(() => Float, about("What its holder gets if all leave, in money.")) payout!: number;
  @Field(
    () => Float,
    about("The rate above which its bond is worth less than its surrender value, a continuous fraction."),
  )
  breakEvenRate!: number;
  @Field(() => Float, about("The insurer's profit if it is held to maturity, in money.")) profitAtMaturity!: number;
  @Field(() => Float, about("The insurer's profit if it is surrendered now, in money.")) profitOnSurrender!: number;
}

@ObjectType("RunOutcome", {
  description: "Whether policyholders do best to leave, and what each then gets.",
  simpleResolvers: true,
})
export class RunOutcomeType implements Partial<RunOutcome> {
  @Field(() => Float, nullable("At market value, in money.")) assets?: number;
  @Field(() => Float, nullable("Of all contracts, in money.")) surrenderValue?: number;
  @Field(() => Boolean, nullable("Whether surrender values exceed the assets.")) run?: boolean;
  @Field(() => Float, nullable("The rate above which there is a run, a continuous fraction.")) criticalRate?: number;
  @Field(() => Float, nullable("What shareholders get if all leave, in money.")) shareholders?: number;
  @Field(() => [ContractOutcomeType], nullable("In the order given.")) contracts?: readonly ContractOutcome[];
  @Field(() => UnavailableType, nullable("Why the figures are null.")) unavailable?: Unavailable;
}
