import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import type { Unavailable } from "../../methods/unavailable.js";
import type { Exclusion } from "../estimates/cohort.js";
import type { AssumptionUse } from "../estimates/unused-settings.js";
import type { Snapshot } from "../snapshot.js";

/**
 * How a metric combines over insurers: a sum; a mean weighted by another metric;
 * from its parts, by the method itself, as a ratio or a duration must; or not at all.
 */
export type Aggregation = "sum" | { readonly weightedBy: string } | "parts" | "none";

export interface Combined {
  readonly value: number | Unavailable;
  /** How many insurers are in the value. */
  readonly insurerCount: number;
  /** Who is not, and why. Where absent, it is those with no value of their own. */
  readonly excluded?: () => readonly Exclusion[];
  readonly warnings?: readonly string[];
}

/** A metric's computed values. The work is done by the time this exists, or is cheap. */
export interface Derived {
  readonly of: (insurerId: string, year: number) => number | Unavailable;
  /** For the aggregation `parts`. It must never add two currencies. */
  readonly combine?: (insurerIds: readonly string[], year: number, group?: string) => Combined;
}

export type MethodName = "liabilities" | "assets" | "gaps" | "exposure" | "accounting" | "criticalRates";

/** A named number for each insurer and year. A stored figure of the same name wins over the derived value. */
export interface Metric {
  readonly name: string;
  /** `money` is whole units of the insurer's currency. Others: `years`, `fraction`, `ratio`, `count`, `text`. */
  readonly unit: string | null;
  readonly description: string;
  readonly aggregate: Aggregation;
  /** Set where the source of a reported figure writes 0 for no value. */
  readonly zeroMeansNone?: boolean;
  /** Absent for a figure that is only ever reported. */
  readonly derive?: (snapshot: Snapshot, assumptions: Assumptions) => Promise<Derived>;
  /** Set where it is one figure of a method's estimate, whose warnings and sources then explain it. */
  readonly method?: MethodName;
  /** The assumptions that it depends on. Without this, each that is given gets a warning. */
  readonly uses?: AssumptionUse;
  /** Set where assumptions reach it only through this figure, so that none applies where that is reported. */
  readonly onlyThrough?: string;
  /** The exception to `onlyThrough`: what an insurer's value still depends on where that figure is reported. */
  readonly alsoUses?: (
    snapshot: Snapshot,
    assumptions: Assumptions,
  ) => Promise<(insurerId: string, year: number) => AssumptionUse[]>;
  /** Set where `combine` takes stored figures of this name into account by itself. */
  readonly combinesStored?: boolean;
  /** Set for an amount that is combined from its parts, but can be added up where it is reported without them. */
  readonly addsStored?: boolean;
}

/** An imported column's unit is unknown, so it may be money too. */
export const mayBeMoney = ({ unit }: Metric) => unit === "money" || unit === null;
