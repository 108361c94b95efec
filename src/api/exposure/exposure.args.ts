import { ArgsType, Field } from "type-graphql";
import { EXPOSURE_MODEL } from "../../methods/exposure/assumption-table.js";
import type { ExposureModel } from "../../methods/exposure/model.js";
import { YearsArgs } from "../common/args.js";
import { assumptionsInput } from "../common/assumptions.js";
import { DateScalar } from "../common/date.js";
import { nullable } from "../fields.js";

const ExposureModelInput = assumptionsInput(
  "ExposureModel",
  "What an exposure needs and a statement does not give. A value here wins over an imported figure of the same name, " +
    "and that over the default. Except for outflowScale, a value that is given leaves the range. `Exposure.assumptions` " +
    "has the bounds.",
  EXPOSURE_MODEL,
);

@ArgsType()
export class ExposureArgs extends YearsArgs {
  @Field(() => ExposureModelInput, nullable("Those left out take imported values, or their defaults."))
  model?: ExposureModel | null;
}

@ArgsType()
export class SinceArgs {
  @Field(() => DateScalar, nullable("The first date.")) from?: string | null;
  @Field(() => DateScalar, nullable("The last date.")) to?: string | null;
}
