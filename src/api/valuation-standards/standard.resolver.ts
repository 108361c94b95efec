import { Arg, Args, ArgsType, Ctx, Field, Float, ID, InputType, Int, Mutation, Query, Resolver } from "type-graphql";
import { loadInsurers, requireInsurer } from "../../analysis/facts/insurers.js";
import { textsToCheckOf } from "../../analysis/valuation-standards/unread.js";
import { correctReading } from "../../imports/edits.js";
import { LAST_SECTION } from "../../methods/exhibit5/lines.js";
import { type FiledText, listed, type TextsToCheck } from "../../methods/liabilities/coverage.js";
import { type Standard, StandardReader } from "../../methods/liabilities/standards.js";
import { reasonOrNull, valueOrNull } from "../../methods/unavailable.js";
import type { Correction, Payout } from "../../methods/valuation-standards/parts.js";
import { Refusal } from "../../runtime/refusal.js";
import { AS_OF } from "../common/args.js";
import type { Context } from "../context.js";
import { Cost, LOOKUP, perPage } from "../cost.js";
import { about, nullable, requireAtMost } from "../fields.js";
import { BASED_ON, RevisionType } from "../imports/revision.resolver.js";
import { DoubtfulTextType, PayoutEnum, RateFormEnum, StandardType, UnreadTextType } from "./standard.types.js";

const LONGEST_TEXT = 10_000;
const MOST_UNREAD = 10_000;

@ArgsType()
class UnreadArgs {
  @Field(() => ID, nullable("Only this insurer's.")) insurer?: string | null;
  @Field(() => Int, nullable("Only those filed for this year.")) year?: number | null;
  @Field(() => Int, nullable(`How many: 50 by default, at most ${MOST_UNREAD}.`)) first?: number | null;
  @Field(() => Int, AS_OF) asOf?: number | null;
}

@InputType("Correction", {
  description: "Each part given replaces the one read; null removes it. With none, the plain reading stands again.",
})
class CorrectionInput implements Correction {
  @Field(() => String, nullable("In any spelling that lifepanel knows.")) mortalityTable?: string | null;
  @Field(() => Float, nullable("An annual fraction, above 0 and at most 0.15.")) rate?: number | null;
  @Field(() => Float, nullable("An annual fraction, for a range or a step.")) secondRate?: number | null;
  @Field(() => RateFormEnum, nullable("How the two rates relate.")) rateForm?: Correction["rateForm"];
  @Field(() => [Int], nullable("Calendar years; an empty list for an undated line.")) issueYears?: number[];
  @Field(() => PayoutEnum, nullable("For an annuity.")) payout?: Payout | null;
  @Field(() => Boolean, nullable("False where the benefits follow a fund or an account.")) predetermined?: boolean;
  @Field(() => Boolean, nullable("True settles every doubt about the reading, and changes no part."))
  confirmed?: boolean;
}

async function listTexts<Text extends FiledText>(
  { insurer, year, first, asOf }: UnreadArgs,
  context: Context,
  choose: (texts: TextsToCheck) => Text[],
) {
  requireAtMost("`first`", first ?? 0, MOST_UNREAD);
  const snapshot = context.snapshot(asOf);
  const insurerId = insurer ? requireInsurer(await loadInsurers(snapshot), insurer).id : null;
  return listed(choose(await textsToCheckOf(snapshot, insurerId, year ?? null)), first ?? 50);
}

export function presentStandard({ text, parts, rate, doubts, corrected, type }: Standard): StandardType {
  return {
    ...parts,
    text,
    reserveRate: rate,
    doubts,
    corrected,
    type: valueOrNull(type),
    unavailable: reasonOrNull(type),
  };
}

@Resolver()
export class StandardResolver {
  @Cost(LOOKUP)
  @Query(() => StandardType, about("How a line's text is read. Needs no stored data."))
  readStandard(
    @Arg("text", () => String, about("The valuation standard as filed.")) text: string,
    @Arg("year", () => Int, about("The statement year.")) year: number,
    @Arg("section", () => Int, about("1 for life insurance, 2 for annuities, up to 7.")) section: number,
  ) {
    requireAtMost("The length of `text`", text.length, LONGEST_TEXT);
    if (year < 1800 || year > 2200) throw new Refusal(`${year} is not a statement year: give all four digits.`);
    if (section < 1 || section > LAST_SECTION)
      throw new Refusal(`Exhibit 5 has sections 1 to ${LAST_SECTION}, not ${section}.`);
    return presentStandard(new StandardReader().read(text, year, section));
  }

  @Cost({ size: perPage(50, 10_000), valuation: 50_000 })
  @Query(() => [UnreadTextType], about("The texts that keep the most reserve from being valued, largest first."))
  unreadTexts(@Args(() => UnreadArgs) args: UnreadArgs, @Ctx() context: Context): Promise<UnreadTextType[]> {
    return listTexts(args, context, ({ unread }) => unread);
  }

  @Cost({ size: perPage(50, 10_000), valuation: 50_000 })
  @Query(() => [DoubtfulTextType], about("The valued texts that may be misread, largest reserve first."))
  doubtfulTexts(@Args(() => UnreadArgs) args: UnreadArgs, @Ctx() context: Context): Promise<DoubtfulTextType[]> {
    return listTexts(args, context, ({ doubtful }) => doubtful);
  }

  @Mutation(
    () => RevisionType,
    nullable("Corrects how one insurer's text is read, in every year. Null if that changes nothing."),
  )
  correctStandard(
    @Arg("insurer", () => ID, about("The company code.")) insurerId: string,
    @Arg("text", () => String, about("Exactly as filed.")) text: string,
    @Arg("correction", () => CorrectionInput, about("It replaces any earlier correction of the text, unless `amend`."))
    parts: CorrectionInput,
    @Arg("amend", () => Boolean, nullable("True keeps the parts of an earlier correction that this one does not give."))
    amend: boolean | null,
    @Arg("basedOn", () => Int, BASED_ON) basedOn: number | null,
    @Ctx() { analysis, caller }: Context,
  ) {
    return correctReading(analysis.store, { insurerId, text, parts, amend }, { basedOn, author: caller.author });
  }
}
