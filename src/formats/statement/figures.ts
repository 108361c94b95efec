import type { StatementFigureName } from "../../methods/exhibit5/statement-figures.js";

export interface Figure {
  readonly value: number;
  readonly page: number;
}

/** The figures that a part of the statement gave. One that was sought in vain is undefined. */
export type Figures = { readonly [Name in StatementFigureName]?: Figure };

/** Why the figures of one part are left out. The rest of the statement is still read. */
export class UnusablePart extends Error {}

export class NotFound extends UnusablePart {
  constructor(message = "not found") {
    super(message);
  }
}
