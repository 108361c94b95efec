import { isDeepStrictEqual } from "node:util";
import { Refusal } from "../../runtime/refusal.js";
import { canonicalTable, readStandard } from "../valuation-standards/index.js";
import type { Correction } from "../valuation-standards/parts.js";

const HIGHEST_RATE = 0.15;

/** A typed correction in canonical form, or a refusal that names what is wrong with it. */
export function checkedCorrection(given: Correction, thisYear: number): Correction {
  const { mortalityTable: table, rate, secondRate, issueYears, predetermined } = given;
  const mortalityTable = table && canonicalTable(table);
  if (typeof table === "string" && !mortalityTable)
    throw new Refusal(`"${table}" is not a mortality table that lifepanel knows.`);
  for (const value of [rate, secondRate]) {
    if (typeof value !== "number" || (value > 0 && value <= HIGHEST_RATE)) continue;
    throw new Refusal(
      `A valuation rate must be above 0 and at most ${HIGHEST_RATE}, not ${value}. Write 4.5% as 0.045.`,
    );
  }
  const odd = issueYears?.find((year) => year < 1800 || year > 2200);
  if (odd !== undefined) throw new Refusal(`${odd} is not an issue year: give all four digits.`);
  const future = issueYears?.find((year) => year > thisYear);
  if (future !== undefined) throw new Refusal(`${future} is not an issue year: it lies in the future.`);
  const years = issueYears === undefined ? undefined : [...new Set(issueYears ?? [])].sort((a, b) => a - b);
  return {
    ...given,
    mortalityTable,
    issueYears: years,
    predetermined: predetermined ?? undefined,
    confirmed: given.confirmed || undefined,
  };
}

const givenParts = (correction: Correction) => Object.entries(correction).filter(([, value]) => value !== undefined);

/** An earlier correction with some parts changed. A new rate replaces both rates, and no change is yet confirmed. */
export function amendCorrection(earlier: Correction, change: Correction): Correction {
  const rates = change.rate === undefined ? {} : { secondRate: undefined, rateForm: undefined };
  return { ...earlier, ...rates, confirmed: undefined, ...Object.fromEntries(givenParts(change)) };
}

/**
 * Leaves out the parts that only repeat how the text reads in a statement year, and settle no doubt. Stored, they
 * would hold `2018+` and `NB` to that year.
 */
export function changedParts(correction: Correction, text: string, year: number): Correction {
  const readWith = (some: Correction) => {
    const { parts, doubts } = readStandard(text, year, some);
    return { parts, doubts };
  };
  // Without the confirmation, which would hide the doubts that each part settles.
  const { confirmed, ...given } = correction;
  const wanted = readWith(given);
  let kept: Correction = given;
  for (const [part] of givenParts(given)) {
    const without = { ...kept, [part]: undefined };
    if (isDeepStrictEqual(readWith(without), wanted)) kept = without;
  }
  return Object.fromEntries(givenParts({ ...kept, confirmed }));
}
