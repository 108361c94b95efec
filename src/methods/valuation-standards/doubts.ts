import type { Correction, StandardParts } from "./parts.js";

/** Why a reading may be wrong. A correction settles the doubts about the parts that it gives. */
export function findDoubts({ mortalityTable, issueYears }: StandardParts, correction?: Correction): string[] {
  const tableYear = Number(/\d{4}/.exec(mortalityTable ?? "")?.[0]);
  if (correction?.issueYears !== undefined || !(issueYears[0] < tableYear)) return [];
  return [`The issue years start in ${issueYears[0]}, before the ${mortalityTable} table was made.`];
}
