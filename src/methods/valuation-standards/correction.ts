import type { Correction, StandardParts } from "./parts.js";

/**
 * Replaces each part that the correction gives. A corrected rate stands alone unless a second one is given with it,
 * and two rates are a range unless the correction or the text says that they are a step.
 */
export function applyCorrection(parts: StandardParts, correction: Correction): StandardParts {
  const {
    mortalityTable = parts.mortalityTable,
    rate = parts.rate,
    secondRate = correction.rate === undefined ? parts.secondRate : null,
    issueYears = parts.issueYears,
    payout = parts.payout,
    predetermined = parts.predetermined,
  } = correction;
  const hasTwoRates = rate !== null && secondRate !== null && secondRate !== rate;
  const rateForm = hasTwoRates ? (correction.rateForm ?? parts.rateForm ?? "RANGE") : null;
  return {
    ...parts,
    mortalityTable,
    rate,
    secondRate: hasTwoRates ? secondRate : null,
    rateForm,
    stepYears: rateForm === "STEP" ? parts.stepYears : null,
    issueYears: [...new Set(issueYears)].sort((a, b) => a - b),
    payout,
    predetermined,
  };
}
