import { Field, Float, Int, ObjectType } from "type-graphql";
import { INPUT_SOURCES } from "../../analysis/surrender-simulation/plan.js";
import { enumOf } from "../common/enums.js";
import { UnavailableType } from "../common/unavailable.js";
import { about, nullable } from "../fields.js";

const inUnit = (what: string) => nullable(`${what}, in the output's unit.`);

@ObjectType("PercentileBand", { description: "One output in one year, over the kept paths.", simpleResolvers: true })
export class PercentileBandType {
  @Field(() => Int, about("Years from the start.")) year!: number;
  @Field(() => Float, inUnit("The 5th percentile")) p5?: number;
  @Field(() => Float, inUnit("The 25th percentile")) p25?: number;
  @Field(() => Float, inUnit("The median")) p50?: number;
  @Field(() => Float, inUnit("The 75th percentile")) p75?: number;
  @Field(() => Float, inUnit("The 95th percentile")) p95?: number;
  @Field(() => Float, inUnit("The mean")) mean?: number;
  @Field(() => Int, about("How many paths have not failed.")) paths!: number;
  @Field(() => UnavailableType, nullable("Why the figures are null.")) unavailable?: UnavailableType;
}

@ObjectType("SurrenderDriven", { description: "How much of an output is due to surrenders that follow rates." })
export class SurrenderDrivenType {
  @Field(() => Int, about("Years from the start.")) year!: number;
  @Field(() => Float, inUnit("The median under DYNAMIC")) dynamic?: number;
  @Field(() => Float, inUnit("The median under CONSTANT")) constant?: number;
  @Field(() => Float, inUnit("The first less the second")) difference?: number;
  @Field(() => UnavailableType, nullable("Why the difference is null.")) unavailable?: UnavailableType;
}

@ObjectType("SimulationOutput", { description: "A series that the simulation gives." })
export class SimulationOutputType {
  @Field(() => String, about("For `series`.")) name!: string;
  @Field(() => String, about("fraction, money, years or basis points.")) unit!: string;
  @Field(() => String, about("What it measures.")) description!: string;
}

const SourceEnum = enumOf("SimulationInputSource", "Where a parameter's value came from.", INPUT_SOURCES);

@ObjectType("SimulationInput", { description: "A parameter as it was run." })
export class SimulationInputType {
  @Field(() => String, about("As in `SurrenderParameters`.")) name!: string;
  @Field(() => SourceEnum, about("Where its value came from.")) source!: string;
  @Field(() => Float, nullable("Its value if that is one number, in the parameter's unit.")) value!: number | null;
  @Field(() => String, about("Its value of any shape, as JSON.")) json!: string;
  @Field(() => Int, nullable("The year of the stored figures.")) year?: number;
  @Field(() => String, nullable("For an insurer: the figures used, or those that it lacks.")) note?: string;
}

@ObjectType("MissedTarget", { description: "A target that the model cannot reach." })
export class MissedTargetType {
  @Field(() => String, about("As in `SurrenderParameters`.")) name!: string;
  @Field(() => Float, about("What was asked, in the parameter's unit.")) target!: number;
  @Field(() => Float, nullable("The nearest value, which was run; null without bonds.")) reached!: number | null;
}

@ObjectType("SurrenderSimulation", {
  description: "A life insurer's balance sheet on the paths where interest rates rise most.",
})
export class SurrenderSimulationType {}
