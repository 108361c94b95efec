import { ArgsType, Field, Float, ID, InputType, Int } from "type-graphql";
import { DEFAULT_METRIC, MOST_ROWS, type PanelChoice } from "../../analysis/mass-lapse/panel.js";
import type { RowChoice } from "../../analysis/mass-lapse/summaries.js";
import { DEFAULT_LEVEL, DEFAULT_SHOCK, MOST_COEFFICIENTS, type TailChoice } from "../../analysis/mass-lapse/tail.js";
import { grouped } from "../../math/format.js";
import { ASSUMPTIONS } from "../common/args.js";
import { AssumptionsInput } from "../common/assumptions.js";
import { nullable } from "../fields.js";

@InputType("TailTerms", {
  description:
    "The terms beside each intercept: `x`, `factor(x)` or `spline(x,2)`, where x is a metric, a text figure, " +
    `\`year\` or \`insurer\`. A parameter has at most ${MOST_COEFFICIENTS} coefficients.`,
})
class TailTermsInput {
  @Field(() => [String], nullable("Of the logit of the chance to exceed the threshold.")) rho?: string[] | null;
  @Field(() => [String], nullable("Of the shape.")) xi?: string[] | null;
  @Field(() => [String], nullable("Of log(beta × (1 + xi)), where beta is the scale.")) nu?: string[] | null;
}

@ArgsType()
@InputType()
export class LapseRowArgs implements RowChoice {
  @Field(() => [ID], nullable("Only these insurers.")) insurers?: string[] | null;
  @Field(() => Int, nullable("The first year.")) from?: number | null;
  @Field(() => Int, nullable("The last year.")) to?: number | null;
}

@ArgsType()
@InputType()
export class LapsePanelArgs extends LapseRowArgs implements PanelChoice {
  @Field(
    () => String,
    nullable(`Any metric, in at most ${grouped(MOST_ROWS)} insurer-years. The default is ${DEFAULT_METRIC}.`),
  )
  metric?: string | null;
  @Field(() => String, nullable("Only the members of this group.")) group?: string | null;
  @Field(() => String, nullable("Only the insurers that report in this currency.")) currency?: string | null;
  @Field(
    () => Boolean,
    nullable("Whether the sample filters drop insurers. By default they do for the lapse rate alone."),
  )
  applyFilters?: boolean | null;
  @Field(
    () => Boolean,
    nullable(
      "A rate drops values outside 0 to 1 and caps quantiles at 1. " +
        "By default the lapse rate is one, and so is any metric whose values all lie in that range.",
    ),
  )
  isRate?: boolean | null;
  @Field(() => AssumptionsInput, ASSUMPTIONS) assumptions?: AssumptionsInput | null;
}

@ArgsType()
@InputType()
export class LapseFigureArgs extends LapsePanelArgs {
  @Field(() => Float, nullable(`The quantile's probability. The default is ${DEFAULT_LEVEL}, once in 200 years.`))
  level?: number | null;
  @Field(
    () => Float,
    nullable(`The value whose implied level is given. The default is Solvency II's ${DEFAULT_SHOCK}.`),
  )
  shock?: number | null;
}

@ArgsType()
@InputType()
export class LapseTailArgs extends LapseFigureArgs implements TailChoice {
  @Field(
    () => Float,
    nullable("The pooled quantile that is the threshold, from 0 to 1. By default `thresholdScan` chooses it."),
  )
  thresholdLevel?: number | null;
  @Field(() => Float, nullable("The threshold itself, in the metric's unit, in place of a level.")) threshold?:
    number | null;
  @Field(() => TailTermsInput, nullable("With none, the classic fit.")) terms?: TailTermsInput | null;
}
