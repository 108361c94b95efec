import { sum, sumBy } from "../../math/sum.js";
import { OWN, VALUED } from "../../methods/liabilities/valuation.js";
import type { Snapshot } from "../snapshot.js";
import { loadDecayFit } from "./decay.js";
import type { LiabilityEstimate } from "./estimate.js";

export interface DecayCheck {
  readonly observations: number;
  readonly observed: number;
  readonly predicted: number;
}

/** The members' own mean decay in the sample, beside the profile's for the same positions. Null with no sample. */
export function checkDecay({ panel, members, sums }: LiabilityEstimate): DecayCheck | null {
  const total = (column: number) => sumBy(members, ({ index }) => panel.values.insurers[index * OWN.width + column]);
  const weight = total(OWN.weight);
  if (!sums || weight === 0) return null;
  return {
    observations: total(OWN.observations),
    observed: total(OWN.observed) / weight,
    predicted: total(OWN.predicted) / weight,
  };
}

/** The sample that the estimate's profile was fitted on: the panel's, or under `INSURER` the members' own. */
export async function fittedSample(snapshot: Snapshot, { panel, members }: LiabilityEstimate) {
  const { decayModel, fitThrough } = panel.assumptions;
  if (decayModel !== "INSURER") {
    const { observations, insurerCount } = await loadDecayFit(snapshot, fitThrough);
    return { observations, insurerCount };
  }
  const counts = members.map(({ index }) => panel.values.insurers[index * OWN.width + OWN.observations]);
  return { observations: sum(counts), insurerCount: counts.filter((count) => count > 0).length };
}

/** The share of last year's valued reserve whose positions go on. Null without last year's filing. */
export function continuingShare({ sums }: LiabilityEstimate): number | null {
  return sums && sums[VALUED.valuedLastYear] > 0 ? sums[VALUED.continuing] / sums[VALUED.valuedLastYear] : null;
}
