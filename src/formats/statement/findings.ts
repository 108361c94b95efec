import type { StatementFigureName } from "../../methods/exhibit5/statement-figures.js";
import type { ProductLineRecord, ReserveLine } from "../records.js";
import type { PageFinder } from "./finder.js";

export interface PrintedFigure {
  readonly value: number;
  readonly page: number;
}

/** The figures that a part of the statement gave. One that was sought in vain is undefined. */
export type PrintedFigures = { readonly [Name in StatementFigureName]?: PrintedFigure };

/** What one part of the statement gave. */
export interface Findings {
  readonly figures?: PrintedFigures;
  /** By the year that they describe. */
  readonly earlier?: ReadonlyMap<number, PrintedFigures>;
  readonly productLines?: readonly ProductLineRecord[];
}

/** The statement being read, with what the parts before have given. */
export interface Context extends Required<Findings> {
  readonly finder: PageFinder;
  readonly year: number;
  readonly reserves: readonly ReserveLine[];
  readonly warn: (message: string) => void;
  /** Why a part is left out. In a damaged file, one that is not found may well have been there. */
  readonly explain: (failure: UnusablePart) => string;
}

/** Why the figures of one part are left out. The rest of the statement is still read. */
export class UnusablePart extends Error {}

/** The part is not in the PDF, or has no amounts. */
export class NotFound extends UnusablePart {
  constructor(message = "not found") {
    super(message);
  }
}

/** For a table that not every insurer has. */
export function unlessNotFound(error: unknown): undefined {
  if (error instanceof NotFound) return undefined;
  throw error;
}

/** For `catch`: the reason, in place of the result. */
export function orUnusable(error: unknown): UnusablePart {
  if (error instanceof UnusablePart) return error;
  throw error;
}
