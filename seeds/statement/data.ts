import type { StatementFigureName } from "../../src/methods/exhibit5/statement-figures.js";
import type { ProductLine } from "../../src/methods/exposure/product-lines.js";

/** Older blanks have no line for these. */
type NewerFigure = "derivativeAssets" | "bondsNoMaturity" | "annuitiesLeavingCharge";

export type StatementFigures = Record<Exclude<StatementFigureName, NewerFigure>, number> &
  Partial<Record<NewerFigure, number>>;

export type Detail = readonly [text: string, reserve: number];

/** Everything that a SIMULATED statement says. Its year decides which blank it is printed on. */
export interface StatementData {
  /** `id` is a five-digit company code. */
  readonly insurer: { readonly id: string; readonly name: string };
  readonly groupCode: string;
  readonly year: number;
  /** The detail lines of Exhibit 5, gross of reinsurance. */
  readonly reserves: Readonly<Record<"life" | "annuities" | "miscellaneous", readonly Detail[]>>;
  /** Of each section of Exhibit 5. */
  readonly cededShare: number;
  readonly figures: StatementFigures;
  /** Up to four years, from last year backwards. */
  readonly earlier: readonly StatementFigures[];
  readonly productLines: readonly ProductLine[];
}
