import type { StatementFigureName } from "../../methods/exhibit5/statement-figures.js";
import type { Reading } from "./form.js";

/** The figures that a part of the statement gave. One that it lacks is undefined. */
export type Figures = { readonly [Name in StatementFigureName]?: Reading };

export function scaled(reading: Reading | undefined, factor: number): Reading | undefined {
  return reading && { ...reading, value: reading.value * factor };
}
