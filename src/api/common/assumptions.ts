import { Field, Float, InputType, Int } from "type-graphql";
import type { Assumption, AssumptionTable, Choices } from "../../methods/assumption.js";
import { ASSUMPTIONS } from "../../methods/liabilities/assumption-table.js";
import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { nullable } from "../fields.js";
import { DateScalar } from "./date.js";
import { enumOf } from "./enums.js";

const SCALARS = {
  number: Float,
  year: Int,
  date: DateScalar,
  boolean: Boolean,
  curve: String,
  name: String,
  choice: String,
};

/** A schema can hold each enum only once. */
const enums = new Map<string, object>();

function choiceEnum({ name, description, values }: Choices): object {
  const type = enums.get(name) ?? enumOf(name, description, values);
  enums.set(name, type);
  return type;
}

function describe({ description, unit, default: value }: Assumption): string {
  return [description, unit && `Unit: ${unit}.`, value !== null && `The default is ${value}.`]
    .filter(Boolean)
    .join(" ");
}

/** An input type with an optional field for each assumption. */
export function assumptionsInput(name: string, description: string, table: AssumptionTable) {
  @InputType(name, { description })
  class Input {}
  for (const [field, assumption] of Object.entries(table)) {
    const type = assumption.choices ? choiceEnum(assumption.choices) : SCALARS[assumption.kind ?? "number"];
    Field(() => type, nullable(describe(assumption)))(Input.prototype, field);
  }
  return Input;
}

export const DecayModelEnum = choiceEnum(ASSUMPTIONS.decayModel.choices);
export const CurveTimingEnum = choiceEnum(ASSUMPTIONS.curveTiming.choices);
export const ReserveBasisEnum = choiceEnum(ASSUMPTIONS.basis.choices);

export type AssumptionsInput = Assumptions;
export const AssumptionsInput = assumptionsInput(
  "Assumptions",
  "What an estimate rests on beside the filings. Each has a default.",
  ASSUMPTIONS,
);
