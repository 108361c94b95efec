import { groupBy } from "../math/group.js";
import { graphql, type ResultOf } from "../requests/graphql.js";
import { note } from "./terminal.js";

export const EXCLUSION = graphql(`fragment Exclusion on ExcludedInsurer { insurerId unavailable { reason message } }`);

export interface Total {
  year: number;
  readonly metric?: string;
  readonly excluded?: readonly ResultOf<typeof EXCLUSION>[];
}

/** Names every insurer that a total leaves out, with one line for each year and cause. */
export function noteExclusions(totals: readonly Total[]): void {
  for (const { year, metric, excluded = [] } of totals) {
    const total = metric ? `the total of ${metric}` : "the total";
    for (const [message, same] of groupBy(excluded, ({ unavailable }) => unavailable.message))
      note(`warning: ${total} for ${year} leaves out ${same.map(({ insurerId }) => insurerId).join(", ")}. ${message}`);
  }
}
