import { sum, sumBy } from "../../math/sum.js";
import { OWN, VALUED } from "../../methods/liabilities/valuation.js";
import type { Snapshot } from "../snapshot.js";
import { loadDecayFit } from "./decay.js";
import { type LiabilityEstimate, valuedColumn } from "./estimate.js";
import type { FiledPaces } from "./filed-paces.js";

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

export interface PaymentsCheck {
  readonly insurerCount: number;
  readonly opening: number;
  readonly filed: number;
  readonly predicted: number;
  readonly filedPace: number;
  readonly predictedPace: number;
}

/**
 * The year's annuity payments beside those at the pace that the profile gives the valued annuities. Both are on the
 * product lines' opening reserve, since Exhibit 5 is gross and only partly valued. Null where no member has both.
 */
export function checkPayments(
  { panel, members, year, sums }: LiabilityEstimate,
  paces: FiledPaces,
): PaymentsCheck | null {
  const checked = members.flatMap((filer) => {
    const filed = paces.get(filer.insurerId)?.get(year)?.annuities;
    const reserve = valuedColumn(panel, filer, year, VALUED.annuityReserve);
    if (!filed || reserve <= 0) return [];
    return {
      ...filed,
      predicted: (filed.opening * valuedColumn(panel, filer, year, VALUED.annuityPayments)) / reserve,
    };
  });
  if (!sums || checked.length === 0) return null;
  const opening = sumBy(checked, (each) => each.opening);
  const filed = sumBy(checked, (each) => each.deductions);
  const predicted = sumBy(checked, (each) => each.predicted);
  return {
    insurerCount: checked.length,
    opening,
    filed,
    predicted,
    filedPace: filed / opening,
    predictedPace: predicted / opening,
  };
}

/**
 * Whether some part of the range rests on the members' own experience: `FILED` on their annuity payments, `INSURER`
 * on the decay of each, or `PANEL` on a sample that is mostly theirs.
 */
export function holdsOwnExperience(estimate: LiabilityEstimate, paces: FiledPaces): boolean {
  const { panel, members, year } = estimate;
  const { insurers } = panel.values;
  const valued = members.filter((filer) => valuedColumn(panel, filer, year, VALUED.hasBlocks) > 0);
  if (valued.every(({ index }) => insurers[index * OWN.width + OWN.observed] > 0)) return true;
  if (checkPayments(estimate, paces)) return true;
  const weight = ({ index }: { index: number }) => insurers[index * OWN.width + OWN.weight];
  const own = sumBy(members, weight);
  return own > 0 && own > sumBy(panel.filers.values(), weight) / 2;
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
