import { Field, Float, Int, ObjectType } from "type-graphql";
import { filingsById } from "../../analysis/facts/filings.js";
import type { ReadFiling } from "../../analysis/liabilities/filed-lines.js";
import type { PositionYear } from "../../analysis/liabilities/position-history.js";
import type { Snapshot } from "../../analysis/snapshot.js";
import { formatLine } from "../../methods/exhibit5/lines.js";
import type { Filing } from "../../store/entities/filing.js";
import type { Context } from "../context.js";
import { about, nullable } from "../fields.js";
import { presentStandard, StandardType } from "../valuation-standards/standard.types.js";

@ObjectType("Filing", { description: "One insurer's Exhibit 5 for one year." })
export class FilingType {
  @Field(() => Int, about("The statement year.")) readonly year: number;
  @Field(() => Int, about("Detail lines, without totals.")) readonly lineCount: number;
  @Field(() => Float, about("The detail lines added up, in money.")) readonly grossReserve: number;
  @Field(() => Float, nullable("The filed net total, in money; null where none was filed.")) readonly netReserve:
    number | null;
  @Field(() => [String], about("Totals that do not add up, and repeated line numbers.")) readonly warnings: string[];

  constructor(
    readonly snapshot: Snapshot,
    readonly stored: Filing,
  ) {
    this.year = stored.year;
    this.lineCount = stored.lineCount;
    this.grossReserve = stored.grossReserve;
    this.netReserve = stored.netReserve;
    this.warnings = stored.warnings;
  }
}

async function filingBatch(snapshot: Snapshot, ids: readonly number[]) {
  const filings = new Map(
    (await filingsById(snapshot.db, ids)).map((stored) => [stored.id, new FilingType(snapshot, stored)]),
  );
  return ids.flatMap((id) => filings.get(id) ?? []);
}

export function loadFilings(context: Context, snapshot: Snapshot, ids: readonly number[]): Promise<FilingType[]> {
  return Promise.all(ids.map((id) => context.load(filingBatch, snapshot, id)));
}

@ObjectType("FilingSection", { description: "One section of a filing." })
export class SectionType {
  @Field(() => Int, about("1 is life insurance, 2 annuities, up to 7.")) section!: number;
  @Field(() => Float, about("Its detail lines added up, in money.")) reserve!: number;
  @Field(() => Float, nullable("Its filed net total over its filed gross total, a fraction.")) netRatio!: number | null;
}

@ObjectType("ReservePosition", { description: "A detail line of a filing." })
export class PositionType {
  @Field(() => String, about("The seven-digit line number.")) readonly line: string;
  @Field(() => Int, about("1 is life insurance, 2 annuities, up to 7.")) readonly section: number;
  @Field(() => Float, about("The gross reserve, in money.")) readonly reserve: number;
  @Field(() => StandardType, about("The line's text and its reading.")) readonly standard: StandardType;

  constructor(
    readonly snapshot: Snapshot,
    readonly filing: ReadFiling,
    readonly stored: ReadFiling["lines"][number],
  ) {
    this.line = formatLine(stored.line);
    this.section = stored.standard.section;
    this.reserve = stored.reserve;
    this.standard = presentStandard(stored.standard);
  }
}

@ObjectType("PositionYear", {
  description: "A position in one year. Lines that are read alike are added up.",
  simpleResolvers: true,
})
export class PositionYearType implements Omit<PositionYear, "line"> {
  @Field(() => Int, about("The statement year.")) year!: number;
  @Field(() => String, about("Its seven-digit line number in that year.")) line!: string;
  @Field(() => String, about("As filed in that year.")) text!: string;
  @Field(() => Float, about("The gross reserve, in money.")) reserve!: number;
  @Field(() => Float, nullable("The year's net outflow as a fraction of last year's reserve.")) decay!: number | null;
  @Field(() => String, nullable("The rule that keeps the year out of the decay sample; null if it is in."))
  excludedBy!: string | null;
}
