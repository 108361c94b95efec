import { Field, Float, ID, Int, ObjectType } from "type-graphql";
import type { ShiftedEstimate } from "../../analysis/liabilities/year-changes.js";
import type { Unavailable } from "../../methods/unavailable.js";
import { UnavailableType } from "../common/unavailable.js";
import { about, nullable } from "../fields.js";
import { LiabilityEstimateType } from "./estimate.types.js";

@ObjectType("DurationChange", { description: "Why a duration differs between two years." })
export class ChangeType {
  @Field(() => LiabilityEstimateType, about("The earlier year.")) before!: LiabilityEstimateType;
  @Field(() => LiabilityEstimateType, about("The later year.")) after!: LiabilityEstimateType;
  @Field(() => Float, nullable("The later duration less the earlier, in years.")) change!: number | null;
  @Field(() => Float, nullable("Years: the earlier book on the later curve, less the earlier duration.")) curveEffect!:
    number | null;
  @Field(() => Float, nullable("Years: the rest of the change.")) bookEffect!: number | null;
  @Field(() => Float, nullable("The later coverage less the earlier, a fraction.")) coverageChange!: number | null;
  @Field(() => [String], about("The assumptions that had no effect.")) warnings!: readonly string[];
  @Field(() => UnavailableType, nullable("Why the change cannot be split.")) unavailable!: Unavailable | null;
}

@ObjectType("PositionChange", { description: "A position whose reserve differs between two years." })
class PositionChangeType {
  @Field(() => ID, about("The company code.")) insurerId!: string;
  @Field(() => String, about("Its seven-digit line number, in the later year if it has one.")) line!: string;
  @Field(() => String, about("As filed.")) text!: string;
  @Field(() => Boolean, about("Whether it is valued.")) valued!: boolean;
  @Field(() => Float, nullable("The earlier gross reserve, in money; null for a new position.")) before!: number | null;
  @Field(() => Float, nullable("The later gross reserve, in money; null for a vanished one.")) after!: number | null;
}

@ObjectType("PositionChanges", { description: "The ten largest changes of each kind, largest first." })
export class PositionChangesType {
  @Field(() => [PositionChangeType], about("Filed only in the later year.")) appeared!: PositionChangeType[];
  @Field(() => [PositionChangeType], about("Filed only in the earlier year.")) vanished!: PositionChangeType[];
  @Field(() => [PositionChangeType], about("Filed in both.")) moved!: PositionChangeType[];
}

@ObjectType("InsurerChange", { description: "One insurer's change in duration from the year before." })
export class InsurerChangeType {
  @Field(() => ID, about("The company code.")) insurerId!: string;
  @Field(() => String, about("Its latest name.")) insurerName!: string;
  @Field(() => ChangeType, about("The change and its parts.")) change!: ChangeType;
}

@ObjectType("ShiftedEstimate", {
  description: "An earlier year's duration that a later year's filings moved, through the decay profile.",
})
export class ShiftedEstimateType implements ShiftedEstimate {
  @Field(() => ID, about("The company code.")) insurerId!: string;
  @Field(() => String, about("Its latest name.")) insurerName!: string;
  @Field(() => Int, about("The earlier statement year.")) year!: number;
  @Field(() => Float, about("Years, with the profile fitted without the later filings.")) before!: number;
  @Field(() => Float, about("Years, with the profile fitted on them too.")) after!: number;
  @Field(() => [String], about("The assumptions that had no effect.")) warnings!: readonly string[];
}
