import { Field, ObjectType } from "type-graphql";
import { type Reason, REASONS, type Unavailable } from "../../methods/unavailable.js";
import { about } from "../fields.js";
import { enumOf } from "./enums.js";

export const ReasonEnum = enumOf("Reason", "Why a figure cannot be given. Later releases may add more.", REASONS);

@ObjectType("Unavailable", { description: "Why a figure is null.", simpleResolvers: true })
export class UnavailableType implements Unavailable {
  @Field(() => ReasonEnum, about("For programs.")) reason!: Reason;
  @Field(() => String, about("For people: what to load or change.")) message!: string;
}
