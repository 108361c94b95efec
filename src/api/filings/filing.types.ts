import { Field, Float, Int, ObjectType } from "type-graphql";
import type { ReadFiling } from "../../analysis/liabilities/filed-lines.js";
import type { PositionYear } from "../../analysis/liabilities/position-history.js";
import type { Snapshot } from "../../analysis/snapshot.js";
import type { Filing } from "../../store/entities/filing.js";
import { about, nullable } from "../fields.js";
import { StandardType } from "../valuation-standards/standard.types.js";

@ObjectType("Filing", { description: "One insurer's Exhibit 5 for one year." })
export class FilingType {
  @Field(() => Int, about("The statement year.")) year!: number;
  @Field(() => Int, about("Detail lines, without totals.")) lineCount!: number;
  @Field(() => Float, about("The detail lines added up, in money.")) grossReserve!: number;
  @Field(() => Float, nullable("The filed net total, in money; null where none was filed.")) netReserve!: number | null;
  @Field(() => [String], about("Totals that do not add up, and repeated line numbers.")) warnings!: string[];
  snapshot!: Snapshot;
  stored!: Filing;
}

@ObjectType("FilingSection", { description: "One section of a filing." })
export class SectionType {
  @Field(() => Int, about("1 is life insurance, 2 annuities, up to 7.")) section!: number;
  @Field(() => Float, about("Its detail lines added up, in money.")) reserve!: number;
  @Field(() => Float, nullable("Its filed net total over its filed gross total, a fraction.")) netRatio!: number | null;
}

@ObjectType("ReservePosition", { description: "A detail line of a filing." })
export class PositionType {
  @Field(() => String, about("The seven-digit line number.")) line!: string;
  @Field(() => Int, about("1 is life insurance, 2 annuities, up to 7.")) section!: number;
  @Field(() => Float, about("The gross reserve, in money.")) reserve!: number;
  @Field(() => StandardType, about("The line's text and its reading.")) standard!: StandardType;
  snapshot!: Snapshot;
  filing!: ReadFiling;
  stored!: ReadFiling["lines"][number];
}

@ObjectType("AddedLine", { description: "One of the filed lines that make up a position.", simpleResolvers: true })
class AddedLineType {
  @Field(() => String, about("Its seven-digit line number.")) line!: string;
  @Field(() => String, about("As filed.")) text!: string;
  @Field(() => Float, about("The gross reserve, in money.")) reserve!: number;
}

@ObjectType("PositionYear", {
  description: "A position in one year. Lines that are read alike are added up.",
  simpleResolvers: true,
})
export class PositionYearType implements Omit<PositionYear, "line" | "lines"> {
  @Field(() => Int, about("The statement year.")) year!: number;
  @Field(() => String, about("Its seven-digit line number in that year.")) line!: string;
  @Field(() => String, about("As filed in that year.")) text!: string;
  @Field(() => Float, about("The gross reserve, in money.")) reserve!: number;
  @Field(() => [AddedLineType], about("The lines that `reserve` adds up, in filed order.")) lines!: AddedLineType[];
  @Field(() => Float, nullable("The year's net outflow as a fraction of last year's reserve.")) decay!: number | null;
  @Field(() => String, nullable("The rule that keeps the year out of the decay sample; null if it is in."))
  excludedBy!: string | null;
}
