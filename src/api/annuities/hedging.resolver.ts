import { Arg, Args, ArgsType, Field, FieldResolver, Float, ObjectType, Query, Resolver, Root } from "type-graphql";
import { bestGap, extremeGaps, type HedgingModel, impliedCostRatio } from "../../methods/annuities/hedging.js";
import { reasonOrNull, valueOrNull } from "../../methods/unavailable.js";
import { UnavailableType } from "../common/unavailable.js";
import { Cost, LOOKUP } from "../cost.js";
import { about, nullable } from "../fields.js";

@ArgsType()
class HedgingArgs implements HedgingModel {
  @Field(() => Float, about("β: the fraction of a change in market rates that annuity rates follow."))
  passThrough!: number;
  @Field(() => Float, about("β̂: the fraction that the statutory reserve rate follows.")) statutoryPassThrough!: number;
  @Field(
    () => Float,
    about("ψ: the fraction of market gains that statutory capital recognises, above 0 and at most 1."),
  )
  recognisedShare!: number;
}

@ObjectType("HedgingModel", {
  description:
    "The duration gap that an insurer chooses (Huber 2022). Gaps are pure numbers on the scale of the pass-through, not years.",
})
class HedgingModelType {
  @Field(() => Float, about("The best gap if only economic capital matters: 1 − β.")) economicGap!: number;
  @Field(() => Float, about("The best gap if only statutory capital matters: (β̂ − β) ÷ ψ.")) statutoryGap!: number;
}

@ObjectType("CostRatio", {
  description: "The cost of volatile statutory capital over that of volatile economic capital.",
  simpleResolvers: true,
})
class CostRatioType {
  @Field(() => Float, nullable("The ratio χ̂ ÷ χ.")) value!: number | null;
  @Field(() => UnavailableType, nullable("Why no ratio explains the gap.")) unavailable!: UnavailableType | null;
}

@Resolver(() => HedgingModelType)
export class HedgingResolver {
  @Cost(LOOKUP)
  @Query(() => HedgingModelType, about("The hedging model. Needs no stored data."))
  hedgingModel(@Args(() => HedgingArgs) model: HedgingArgs) {
    return { ...model, ...extremeGaps(model) };
  }

  @FieldResolver(() => Float, about("The best gap at these costs, which may not be negative or both zero."))
  bestGap(
    @Root() model: HedgingModel,
    @Arg("economicCost", () => Float, about("χ: the cost of volatile economic capital.")) economicCost: number,
    @Arg("statutoryCost", () => Float, about("χ̂: the cost of volatile statutory capital, in the same unit."))
    statutoryCost: number,
  ) {
    return bestGap(model, economicCost, statutoryCost);
  }

  @FieldResolver(() => CostRatioType, about("The ratio of costs at which a given gap is the best one."))
  costRatio(
    @Root() model: HedgingModel,
    @Arg("gap", () => Float, about("A pure number, on the scale of the pass-through.")) gap: number,
  ): CostRatioType {
    const ratio = impliedCostRatio(model, gap);
    return { value: valueOrNull(ratio), unavailable: reasonOrNull(ratio) };
  }
}
