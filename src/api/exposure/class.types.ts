import { Field, Float, ObjectType } from "type-graphql";
import type { ClassCashFlows } from "../../analysis/exposure/cash-flows.js";
import type { BalanceSheetClass } from "../../methods/exposure/balance-sheet.js";
import { CLASS_ORIGINS } from "../../methods/exposure/basis.js";
import type { ClassEffect, ClassSummary, Side } from "../../methods/exposure/summary.js";
import { enumOf } from "../common/enums.js";
import { about, nullable } from "../fields.js";

const ClassEnum = enumOf<BalanceSheetClass>("BalanceSheetClass", "A part of the balance sheet that moves as one.", {
  BONDS: "Bonds, and funds held by reinsured companies.",
  MORTGAGE_LOANS: "Mortgage loans.",
  OTHER_ASSETS: "Cash, stocks, subsidiaries and all other assets.",
  HEDGES: "Derivatives, as an imported hedgeDv01 describes them.",
  DEFERRED: "Deferred annuities.",
  PAYOUT: "Payout annuities.",
  LIFE: "Life insurance, less policy loans.",
  HEALTH: "Accident and health reserves.",
  DEPOSITS: "Deposit-type contracts, such as funding agreements.",
  OTHER_LIABILITIES: "All other liabilities, without funds withheld and the two valuation reserves.",
});

const SideEnum = enumOf<Side>("BalanceSheetSide", "Where a class stands.", {
  ASSETS: "It adds to net assets.",
  LIABILITIES: "It takes from net assets.",
});

const OriginEnum = enumOf("ClassOrigin", "Where the timing of a class's payments comes from.", CLASS_ORIGINS);

@ObjectType({ simpleResolvers: true })
abstract class ClassFields {
  @Field(() => ClassEnum, about("The class.")) name!: BalanceSheetClass;
  @Field(() => SideEnum, about("Its side of the balance sheet.")) side!: Side;
}

@ObjectType("ExposureClass", { description: "One class at market rates.", simpleResolvers: true })
export class ClassType extends ClassFields implements ClassSummary {
  @Field(() => Float, nullable("As filed, without what is held for reinsurers, in money. Null for hedges."))
  book!: number | null;
  @Field(() => Float, about("At market rates, in money.")) value!: number;
  @Field(() => Float, nullable("Years, with payments that respond to rates. Null where the value is zero."))
  duration!: number | null;
  @Field(() => Float, about("The rise in its value when all rates fall by 0.0001, in money.")) dv01!: number;
  @Field(() => OriginEnum, about("Whether its timing is filed or assumed.")) origin!: ClassSummary["origin"];
  @Field(() => String, about("How its payments are derived.")) explanation!: string;
}

@ObjectType("ClassEffect", { description: "What one class adds to a change in net assets.", simpleResolvers: true })
export class ClassEffectType extends ClassFields implements ClassEffect {
  @Field(() => Float, about("In money. Positive is a gain, so a liability that falls in value is positive."))
  change!: number;
}

@ObjectType("ClassCashFlows", {
  description:
    "One class's payments. Each amount times exp(−time × zero rate) adds up to its value, so a bond's payments are " +
    "net of its spread. What has no duration is paid at time 0.",
  simpleResolvers: true,
})
export class ClassCashFlowsType extends ClassFields implements ClassCashFlows {
  @Field(() => [Float], about("Years from the statement's date, ascending.")) times!: readonly number[];
  @Field(() => [Float], about("One for each time, in money.")) amounts!: readonly number[];
}
