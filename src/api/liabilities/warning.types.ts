import { Field, Float, ObjectType } from "type-graphql";
import { type ReserveWarning, WARNING_KINDS, type WarningKind } from "../../analysis/liabilities/warnings.js";
import { enumOf } from "../common/enums.js";
import { about, nullable } from "../fields.js";

const WarningKindEnum = enumOf(
  "ReserveWarningKind",
  "What a warning is about. Later releases may add more.",
  WARNING_KINDS,
);

@ObjectType("ReserveWarning", {
  description: "Something to know before relying on an estimate.",
  simpleResolvers: true,
})
export class ReserveWarningType implements ReserveWarning {
  @Field(() => WarningKindEnum, about("For programs.")) kind!: WarningKind;
  @Field(() => String, about("For people.")) message!: string;
  @Field(() => Float, nullable("The fraction of the whole reserve that it touches. Null where that is not positive."))
  reserveShare!: number | null;
}
