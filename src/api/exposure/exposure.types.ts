import { Field, Float, Int, ObjectType } from "type-graphql";
import type { PaymentsBacktest } from "../../analysis/exposure/backtest.js";
import type { ExposureEstimate } from "../../analysis/exposure/estimate.js";
import type { ZeroCurve } from "../../methods/curves/zero-curve.js";
import { type Caveat, CAVEAT_KINDS } from "../../methods/exposure/caveats.js";
import type { AssumptionOrigin } from "../../methods/exposure/model.js";
import type { AssumptionInForce } from "../../methods/exposure/summary.js";
import type { Withdrawals } from "../../methods/exposure/withdrawals.js";
import { enumOf } from "../common/enums.js";
import { EstimateFields } from "../estimates/estimate.types.js";
import { about, nullable } from "../fields.js";

@ObjectType("ExposureCurve", {
  description: "The curve that an exposure is valued on: linear between its tenors, and flat outside them.",
  simpleResolvers: true,
})
class ExposureCurveType implements ZeroCurve {
  @Field(() => [Float], about("Years, ascending.")) tenors!: readonly number[];
  @Field(() => [Float], about("One for each tenor: continuously compounded, as fractions."))
  zeroRates!: readonly number[];
}

@ObjectType("Exposure", {
  description: "What the whole balance sheet gains or loses when rates move, class by class, in one year.",
  simpleResolvers: true,
})
export class ExposureType extends EstimateFields<ExposureEstimate> {
  @Field(() => Float, nullable("Statutory capital and surplus, less `subsidiaries`, in money.")) surplus!:
    number | null;
  @Field(() => Float, nullable("Assets less liabilities at market rates, less `subsidiaries`, in money."))
  netAssets!: number | null;
  @Field(() => Float, nullable("The rise in net assets when all rates fall by 0.0001, in money.")) dv01!: number | null;
  @Field(
    () => Float,
    nullable(
      "The members' surplus that other members carry as stock, in money. It is taken out among all members of a " +
        "named group, and in any other portfolio among those that share a NAIC group code.",
    ),
  )
  subsidiaries!: number | null;
  @Field(() => ExposureCurveType, nullable("The year's curve. `provenance` gives its name and date."))
  curve!: ZeroCurve | null;
  @Field(() => Boolean, about("Whether surrenders respond to rates in the scenarios.")) dynamicSurrenders!: boolean;
}

const CaveatKindEnum = enumOf("CaveatKind", "What an exposure leaves out.", CAVEAT_KINDS);

@ObjectType("ExposureCaveat", {
  description: "Something that may decide the answer, and that its range does not hold.",
  simpleResolvers: true,
})
export class CaveatType implements Caveat {
  @Field(() => CaveatKindEnum, about("For programs.")) kind!: Caveat["kind"];
  @Field(() => String, about("For people.")) message!: string;
}

const AssumptionOriginEnum = enumOf<AssumptionOrigin>("AssumptionOrigin", "Who set an assumption.", {
  CALLER: "The request's `model`.",
  IMPORTED: "A figure of its name, imported for the insurer and year, or for some of the members.",
  DEFAULT: "Nobody.",
});

@ObjectType("ExposureAssumption", { description: "One assumption of the model, as used.", simpleResolvers: true })
export class AssumptionType implements AssumptionInForce {
  @Field(() => String, about("Its name in ExposureModel.")) name!: AssumptionInForce["name"];
  @Field(() => Float, nullable("In its unit. Null where it differs among the members.")) value!: number | null;
  @Field(() => AssumptionOriginEnum, about("Who set it.")) origin!: AssumptionOrigin;
  @Field(() => String, about("`years`, `fraction` or `factor`.")) unit!: string;
  @Field(() => String, about("What it means.")) description!: string;
  @Field(() => Float, about("Its value where nobody sets it.")) default!: number;
  @Field(() => Float, about("The least that is accepted.")) lowest!: number;
  @Field(() => Float, about("The most that is accepted.")) highest!: number;
  @Field(
    () => [Float],
    about(
      "The other values that a range tries, where nobody set it. Those of outflowScale multiply the value, and are always tried.",
    ),
  )
  views!: readonly number[];
}

@ObjectType("Withdrawals", {
  description:
    "Who can take their money. The shares are Note 32's, of the annuities that can be withdrawn; over several " +
    "insurers they are weighted by deferredReserve. They are null without that note, or without deferred annuities.",
  simpleResolvers: true,
})
export class WithdrawalsType implements Withdrawals {
  @Field(
    () => Float,
    nullable(
      "The cash value of the lines that are mostly cashable, less policy loans, in money. Null if none is filed.",
    ),
  )
  surrenderValue!: number | null;
  @Field(() => Float, about("The reserve of deferred annuities, in money.")) deferredReserve!: number;
  @Field(() => Float, nullable("The fraction with a market value adjustment.")) withAdjustment!: number | null;
  @Field(() => Float, nullable("The fraction with a surrender charge of 5% or more.")) withCharge!: number | null;
  @Field(() => Float, nullable("The fraction that can leave at book value.")) free!: number | null;
  @Field(() => Float, nullable("The fraction of both protections that is taken to end each year."))
  protectionEnding!: number | null;
}

@ObjectType("PaymentsBacktest", {
  description: "Annuity payments in the year after the statement.",
  simpleResolvers: true,
})
export class PaymentsBacktestType implements PaymentsBacktest {
  @Field(() => Float, about("By this exposure, in money.")) predicted!: number;
  @Field(() => Float, about("By the next statement, in money. It holds a little from new business too."))
  filed!: number;
  @Field(() => Int, about("How many members have next year's product lines.")) insurerCount!: number;
}
