import { Field, Float, ID, Int, ObjectType } from "type-graphql";
import type { Unavailable } from "../../methods/unavailable.js";
import type { ReserveType } from "../../methods/valuation-standards/index.js";
import type { Payout, StandardParts } from "../../methods/valuation-standards/parts.js";
import { enumOf } from "../common/enums.js";
import { UnavailableType } from "../common/unavailable.js";
import { about, nullable } from "../fields.js";

export const PayoutEnum = enumOf<Payout>("Payout", "When an annuity starts to pay.", {
  IMMEDIATE: "It is being paid.",
  DEFERRED: "It is paid later.",
  BOTH: "The line holds both kinds.",
});

export const ReserveTypeEnum = enumOf<ReserveType>(
  "ReserveType",
  "The kinds of reserve, each with a decay profile of its own.",
  {
    LIFE: "Life insurance, section 01.",
    IMMEDIATE_ANNUITY: "Annuities in payment.",
    DEFERRED_ANNUITY: "Annuities not yet in payment.",
    OTHER_ANNUITY: "Annuities of both kinds, or of no stated kind.",
  },
);

export const RateFormEnum = enumOf("RateForm", "How a line's two rates relate.", {
  RANGE: "Its policies' rates lie between them; the reserve rate is the midpoint.",
  STEP: "The second follows the first; the reserve rate is the first.",
});

@ObjectType("ValuationStandard", { description: "A line's text, and how it is read.", simpleResolvers: true })
export class StandardType {
  @Field(() => String, about("As filed.")) text!: string;
  @Field(() => String, nullable("The table's canonical name, such as `1980 CSO`.")) mortalityTable!: string | null;
  @Field(() => Float, nullable("A multiple of the table's mortality: 1.3 for 130%.")) mortalityLoading!: number | null;
  @Field(() => Float, nullable("The first valuation rate, an annual fraction.")) rate!: number | null;
  @Field(() => Float, nullable("The second rate of a range or a step, an annual fraction.")) secondRate!: number | null;
  @Field(() => RateFormEnum, nullable("Null with one rate.")) rateForm!: StandardParts["rateForm"];
  @Field(() => Float, nullable("The rate that the reserve is taken to earn, an annual fraction.")) reserveRate!:
    number | null;
  @Field(() => [Int], about("Calendar years; empty for an undated line.")) issueYears!: readonly number[];
  @Field(() => PayoutEnum, nullable("Null where the text does not say.")) payout!: Payout | null;
  @Field(() => [String], about("Reserve methods, such as CRVM.")) methods!: readonly string[];
  @Field(() => [String], about("Age basis, timing, sex and the like.")) qualifiers!: readonly string[];
  @Field(() => Boolean, about("False where the benefits follow a fund or an account.")) predetermined!: boolean;
  @Field(() => [String], about("The words that were not understood.")) unread!: readonly string[];
  @Field(() => [String], about("Why the reading may be wrong. Empty when it is sure.")) doubts!: readonly string[];
  @Field(() => Boolean, about("Whether a stored correction applies.")) corrected!: boolean;
  @Field(() => ReserveTypeEnum, nullable("Null where the line is not valued; `unavailable` then says why."))
  type!: ReserveType | null;
  @Field(() => UnavailableType, nullable("Why the line is not valued.")) unavailable!: Unavailable | null;
}

@ObjectType()
abstract class FiledTextType {
  @Field(() => ID, about("The company code.")) insurerId!: string;
  @Field(() => String, about("As filed.")) text!: string;
  @Field(() => Int, about("The latest year in which it was filed.")) year!: number;
  @Field(() => String, about("Its seven-digit line number in that year.")) line!: string;
  @Field(() => Float, about("Its gross reserve in that year, in money.")) reserve!: number;
}

@ObjectType("UnreadText", {
  description: "A life or annuity line that lacks a table or a rate, and that a correction could get valued.",
})
export class UnreadTextType extends FiledTextType {
  @Field(() => UnavailableType, about("What it lacks.")) unavailable!: Unavailable;
}

@ObjectType("DoubtfulText", {
  description: "A line that is valued, but may be misread. A correction settles the doubts about the parts it gives.",
})
export class DoubtfulTextType extends FiledTextType {
  @Field(() => [String], about("Why the reading may be wrong.")) doubts!: readonly string[];
}
