import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import type { Specification, Table } from "../../methods/regressions/index.js";
import type { Unavailable } from "../../methods/unavailable.js";
import type { Snapshot } from "../snapshot.js";
import type { AssumptionUse } from "../estimates/unused-settings.js";

/** A coefficient as its source gives it, in the units of our formula. */
export interface PublishedCoefficient {
  /** As our result names it; spaces do not matter. */
  readonly term: string;
  readonly estimate?: number;
  readonly standardError?: number;
  readonly statistic?: number;
  /** Where the source gives words only: "negative, weakly significant". */
  readonly finding?: string;
}

export interface Published {
  readonly coefficients: readonly PublishedCoefficient[];
  readonly observations?: number;
  readonly r2?: number;
  /** The sample behind the figures, and anything else a reader needs to compare them with ours. */
  readonly note?: string;
}

/** What a study runs for one choice of its parameters. */
export interface StudyPlan {
  /** Its `where` is the study's sample. */
  readonly specification: Specification;
  /** The study's own; those that the caller gives win. */
  readonly assumptions?: Assumptions;
  /**
   * The rows, where they are not the insurer-years. If the table has the columns `insurer` (text) and `year`, any other
   * variable of the formula is a metric of that insurer and year, or a yearly market value.
   */
  readonly rows?: (snapshot: Snapshot, assumptions: Assumptions) => Promise<Table | Unavailable>;
  /** The assumptions that `rows` depends on. */
  readonly rowsUse?: AssumptionUse;
  readonly published: Published;
}

export type ParameterValues = Readonly<Record<string, string | number>>;

/** A named regression from a paper. */
export interface Study<Values extends ParameterValues = ParameterValues> {
  /** In lower case with hyphens. Callers use it, so it never changes. */
  readonly name: string;
  readonly title: string;
  /** The paper: authors, year and title. */
  readonly source: string;
  /** What each figure or series that the user must load means, with its unit, by its name. */
  readonly needs?: Readonly<Record<string, string>>;
  /** A caller's value must be a number where the default is one. Empty text arrives as "1", which is not a term. */
  readonly parameters?: {
    readonly [Name in keyof Values]: { readonly default: Values[Name]; readonly description: string };
  };
  plan(parameters: Values): StudyPlan;
}

/** Gives `plan` the types of the study's own parameters. */
export function defineStudy<Values extends ParameterValues>(study: Study<Values>): Study {
  return study;
}
