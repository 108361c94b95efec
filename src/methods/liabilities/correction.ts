import { Refusal } from "../../runtime/refusal.js";
import { canonicalTable } from "../valuation-standards/index.js";
import type { Correction } from "../valuation-standards/parts.js";

const HIGHEST_RATE = 0.15;

/** A typed correction in canonical form, or a refusal that names what is wrong with it. */
export function checkedCorrection(given: Correction): Correction {
  const { mortalityTable: table, rate, secondRate, issueYears, predetermined } = given;
  const mortalityTable = table && canonicalTable(table);
  if (typeof table === "string" && !mortalityTable)
    throw new Refusal(`"${table}" is not a mortality table that the reader knows.`);
  for (const value of [rate, secondRate]) {
    if (typeof value !== "number" || (value > 0 && value <= HIGHEST_RATE)) continue;
    throw new Refusal(`A valuation rate lies above 0 and up to ${HIGHEST_RATE}, not at ${value}. Write 4.5% as 0.045.`);
  }
  const odd = issueYears?.find((year) => year < 1800 || year > 2200);
  if (odd !== undefined) throw new Refusal(`${odd} is not an issue year: give all four digits.`);
  const years = issueYears === undefined ? undefined : [...new Set(issueYears ?? [])].sort((a, b) => a - b);
  return { ...given, mortalityTable, issueYears: years, predetermined: predetermined ?? undefined };
}
