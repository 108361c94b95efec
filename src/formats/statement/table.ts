import type { Search } from "./finder.js";
import type { Part } from "./headings.js";

// How a table of the blank is declared. Every pattern is tried on squashed text: lower-case letters and digits alone.
// Lines are known by their captions, because the blank has renumbered them many times since 2001.

export interface Table<Line extends string, Column extends string> extends Location {
  /** As warnings name it. */
  readonly title: string;
  readonly lines: Readonly<Record<Line, RegExp | LineRule<NoInfer<Line>>>>;
  /** The table is read on, page after page, until it has this line. */
  readonly last: NoInfer<Line>;
  readonly columns: Readonly<Record<Column, ColumnRule>>;
  /** Made in every column. */
  readonly checks?: readonly Check<NoInfer<Line>>[];
  /** On each of `lines`, the other columns must add up to `total`. */
  readonly across?: { readonly total: NoInfer<Column>; readonly lines: readonly NoInfer<Line>[] };
}

export interface Location {
  readonly part: Part;
  /** Tells the table from others of its part, by how its heading begins. */
  readonly heading?: RegExp;
  /** For a table within a page: the row that it stands below, and a row that belongs to what follows. */
  readonly section?: { readonly below: RegExp; readonly until?: RegExp };
  /** The caption of a line on the table's first page. */
  readonly first: RegExp;
  /** Set where lines are marked (1), a., b., as in the notes, and not numbered. */
  readonly lettered?: boolean;
  /** The first column's caption, where it may stand on another row of the header than the rest. */
  readonly firstColumn?: RegExp;
  readonly search?: Search;
}

/** The first line with this caption. */
export interface LineRule<Line> {
  readonly caption: RegExp;
  /** Look below that line, if the table has it. */
  readonly after?: Line;
  /** Look only among that line's sub-lines. */
  readonly under?: Line;
  /** The line stands for the sum of its sub-lines. */
  readonly sublines?: boolean;
  /** Not every blank has the line, so it is not missed. */
  readonly optional?: boolean;
  /** For a line that is in no total, so that no check can show a blank to be zero. */
  readonly blankIsZero?: boolean;
  /** The amount stands within the caption: the pattern's first group, on the text as printed. */
  readonly inset?: RegExp;
}

/** A column is known by its caption, failing that by its position among the columns of amounts. */
export interface ColumnRule {
  readonly caption?: RegExp;
  readonly position?: number;
  /** Not every blank has the column. */
  readonly optional?: boolean;
  /** Given for an optional column that is left out on its own, under this name, if it fails a check. */
  readonly title?: string;
}

/** A total of named lines, or of all those from `from` (by default the first) down to it. */
export type Check<Line> = { readonly what: string; readonly total: Line } & (
  | { readonly plus: readonly Line[]; readonly minus?: readonly Line[] }
  | { readonly from?: Line; readonly except?: RegExp }
);

/** Checks a declaration against its own names of lines and columns. */
export function table<Line extends string, Column extends string>(declared: Table<Line, Column>): Table<Line, Column> {
  return declared;
}
