import { Field, Float, InputType, Int } from "type-graphql";
import type { Assumptions, DecayModel } from "../../methods/liabilities/assumptions.js";
import { nullable } from "../fields.js";
import { DateScalar } from "./date.js";
import { enumOf } from "./enums.js";

export const DecayModelEnum = enumOf<DecayModel>("DecayModel", "Where the expected decay of a reserve comes from.", {
  BLENDED: "The panel's own mean, drawn towards the published profile where the sample is thin. The default.",
  PANEL: "The panel's own mean by type and age; the published value where it has none.",
  PUBLISHED: "Huber's (2022) profile for US filings of 2001–2020. One filing is enough.",
  INSURER: "One mean decay for each insurer, at every type and age.",
});

export const CurveTimingEnum = enumOf("CurveTiming", "Which of a year's curves is used.", {
  YEAR_END: "The last on or before 31 December, at most 31 days old. The default.",
  YEAR_AVERAGE: "The mean within each month, then over the months.",
});

export const ReserveBasisEnum = enumOf("ReserveBasis", "Whether reinsurance ceded is taken off.", {
  GROSS: "As the detail lines are filed.",
  NET: "Each section scaled by its filed net over gross.",
});

@InputType("Assumptions", { description: "What an estimate rests on beside the filings. Each has a default." })
export class AssumptionsInput implements Assumptions {
  @Field(() => DecayModelEnum, nullable("The default is BLENDED.")) decayModel?: DecayModel;
  @Field(() => String, nullable("The name of a yield curve. The default is UST.")) curve?: string;
  @Field(() => CurveTimingEnum, nullable("The default is YEAR_END.")) curveTiming?: Assumptions["curveTiming"];
  @Field(() => DateScalar, nullable("Values every year on this date's curve, or with YEAR_AVERAGE on its year's."))
  curveDate?: string;
  @Field(() => Float, nullable("One continuous zero rate in place of any curve, as a fraction.")) flatRate?: number;
  @Field(() => Float, nullable("Added to every zero rate, as a fraction.")) shift?: number;
  @Field(() => Float, nullable("Decay moves by this many times the shift. The default is 0.")) rateSensitivity?: number;
  @Field(() => ReserveBasisEnum, nullable("The default is GROSS; for the duration gap, NET."))
  basis?: Assumptions["basis"];
  @Field(() => Boolean, nullable("Also value lines that state no table or no rate, on stand-ins."))
  imputeMissing?: boolean;
  @Field(() => Int, nullable("The last filing year that the decay profile is fitted on.")) fitThrough?: number;
  @Field(
    () => String,
    nullable("The imported curves that annuityRate and annuitySpread read. The default is those fitted to the quotes."),
  )
  annuityCurve?: string;
}
