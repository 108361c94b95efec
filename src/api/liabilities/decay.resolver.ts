import { Arg, Args, ArgsType, Ctx, Field, Float, ID, Int, ObjectType, Query, Resolver } from "type-graphql";
import { loadDecayProfiles } from "../../analysis/facts/decay-profiles.js";
import { type DecayCell, decayCells } from "../../analysis/liabilities/decay-cells.js";
import { loadBacktest, loadDecayFit } from "../../analysis/liabilities/decay.js";
import { sum } from "../../math/sum.js";
import type { DecayModel } from "../../methods/liabilities/assumptions.js";
import { SAMPLE_RULES } from "../../methods/liabilities/decay-sample.js";
import type { Predictor } from "../../methods/liabilities/backtest.js";
import type { DecayByType } from "../../methods/liabilities/imported-decay.js";
import { unavailable, type Unavailable } from "../../methods/unavailable.js";
import type { ReserveType } from "../../methods/valuation-standards/index.js";
import { AS_OF, AsOf } from "../common/args.js";
import { DecayModelEnum } from "../common/assumptions.js";
import { UnavailableType } from "../common/unavailable.js";
import { Renamed } from "../common/renamed.js";
import type { Context } from "../context.js";
import { Cost, LOOKUP } from "../cost.js";
import { about, nullable } from "../fields.js";
import { ReserveTypeEnum } from "../valuation-standards/standard.types.js";

@ObjectType("DecayCell", {
  description: "The expected decay of one type of reserve at one age.",
  simpleResolvers: true,
})
class DecayCellType implements DecayCell {
  @Field(() => ReserveTypeEnum, about("The type.")) type!: ReserveType;
  @Field(() => Int, about("Years since issue, 1 to 80.")) age!: number;
  @Field(() => Float, about("The year's net outflow as a fraction of the opening reserve.")) decay!: number;
  @Renamed(
    "observationCount",
    () => Int,
    about("How many position-years the sample has at this type and age. Under INSURER and FILED, the insurer's own."),
  )
  observations!: number;
  @Field(
    () => Float,
    about(
      "The weight of the sample's mean, from 0 to 1; the rest is the published value's. Under INSURER it is 1, and the mean is over all cells.",
    ),
  )
  credibility!: number;
  @Renamed(
    "insurerObservationCount",
    () => Int,
    nullable("How many of the position-years are the named insurer's. Null if none is named."),
  )
  insurerObservations!: number | null;
  @Field(() => Float, nullable("Their mean decay, a fraction. Null where there are none.")) insurerDecay!:
    number | null;
}

@ObjectType("SampleRule", { description: "A rule of the decay sample." })
class SampleRuleType {
  @Field(() => String, about("What it removes.")) rule!: string;
  @Field(() => Int, about("How many position-years failed this rule first.")) removed!: number;
}

@ObjectType("DecaySample", { description: "The positions that the decay profile is fitted on." })
class DecaySampleType {
  @Field(() => Int, about("How many valued position-years there are.")) candidates!: number;
  @Field(() => [SampleRuleType], about("The rules, in the order applied.")) rules!: SampleRuleType[];
  @Renamed("observationCount", () => Int, about("How many position-years pass them all.")) observations!: number;
  @Field(() => Int, about("How many insurers those come from.")) insurerCount!: number;
}

@ObjectType("BacktestScore", { description: "How well one model predicts next year's reserves." })
class BacktestScoreType {
  @Field(() => DecayModelEnum, nullable("Null for the prediction that no reserve changes.")) model!: DecayModel | null;
  @Renamed("observationCount", () => Int, about("How many positions were predicted.")) observations!: number;
  @Field(() => Float, nullable("The absolute errors added up, as a fraction of the opening reserves.")) error!:
    number | null;
  @Field(() => UnavailableType, nullable("Why there is no score.")) unavailable!: Unavailable | null;
}

@ObjectType("ImportedDecayProfile", {
  description: "Each list has the decay at ages 1, 2 and so on, as fractions. Its last holds at every later age.",
  simpleResolvers: true,
})
class ImportedProfileType implements DecayByType {
  @Field(() => String, about("Give it as the assumption `decayProfile`.")) name!: string;
  @Field(() => [Float], about("Life insurance.")) life!: readonly number[];
  @Field(() => [Float], about("Annuities in payment.")) immediateAnnuity!: readonly number[];
  @Field(() => [Float], about("Annuities not yet in payment.")) deferredAnnuity!: readonly number[];
  @Field(() => [Float], about("Other annuities. Where it is empty, they take the mean of the two kinds."))
  otherAnnuity!: readonly number[];
}

@ArgsType()
class FitArgs {
  @Field(() => Int, nullable("The last filing year to fit on.")) fitThrough?: number | null;
  @Field(() => Int, AS_OF) asOf?: number | null;
}

@ArgsType()
class ProfileArgs extends FitArgs {
  @Field(() => DecayModelEnum, nullable("The default is BLENDED.")) model?: DecayModel | null;
  @Field(
    () => ID,
    nullable("Whose profile, under INSURER and FILED. Under any model, whose experience `insurerDecay` gives."),
  )
  insurer?: string | null;
  @Field(() => Int, nullable("Under FILED, the year of the product lines. The default is the latest."))
  year?: number | null;
}

@Resolver()
export class DecayResolver {
  @Cost({ size: 1000, valuation: 50_000 })
  @Query(
    () => [DecayCellType],
    about("The decay profile, by type and age. Empty where INSURER cannot be fitted, or FILED has no product lines."),
  )
  decayProfile(@Args(() => ProfileArgs) args: ProfileArgs, @Ctx() context: Context) {
    return decayCells(context.snapshot(args.asOf), {
      model: args.model ?? "BLENDED",
      through: args.fitThrough ?? null,
      insurerId: args.insurer ?? null,
      year: args.year ?? null,
    });
  }

  @Cost(LOOKUP)
  @Query(() => [ImportedProfileType], about("The decay profiles that were imported, by name."))
  async importedDecayProfiles(@AsOf() asOf: number | null, @Ctx() context: Context): Promise<ImportedProfileType[]> {
    return [...(await loadDecayProfiles(context.snapshot(asOf))).values()];
  }

  @Cost({ valuation: 50_000 })
  @Query(() => DecaySampleType, about("The decay sample, with what each rule removed."))
  async decaySample(@Args(() => FitArgs) args: FitArgs, @Ctx() context: Context): Promise<DecaySampleType> {
    const { observations, insurerCount, removed } = await loadDecayFit(
      context.snapshot(args.asOf),
      args.fitThrough ?? null,
    );
    const rules = SAMPLE_RULES.map((rule, i) => ({ rule, removed: removed[i] }));
    return { candidates: observations + sum(removed), rules, observations, insurerCount };
  }

  @Cost({ valuation: 100_000 })
  @Query(() => [BacktestScoreType], about("Fits each model up to a year, and scores it on the next year's sample."))
  async decayBacktest(
    @Arg("fitThrough", () => Int, about("The last filing year to fit on.")) through: number,
    @AsOf() asOf: number | null,
    @Ctx() context: Context,
  ): Promise<BacktestScoreType[]> {
    const empty = (predictor: Predictor) => {
      // An insurer's own decay takes two filings to fit, and a third to test.
      const years = `${predictor === "INSURER" ? `${through - 1}, ` : ""}${through} and ${through + 1}`;
      const needs = `It needs one insurer's filings for ${years}${predictor === "FILED" ? `, with the product lines of ${through}` : ""}.`;
      return unavailable(
        "EMPTY_SAMPLE",
        `This model can predict no position of ${through + 1}. ${needs} Load them, or fit through another year.`,
      );
    };
    return (await loadBacktest(context.snapshot(asOf), through)).map(({ predictor, ...score }) => ({
      ...score,
      model: predictor === "NO_CHANGE" ? null : predictor,
      unavailable: score.error === null ? empty(predictor) : null,
    }));
  }
}
