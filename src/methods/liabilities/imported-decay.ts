import { CELLS, cellOf } from "./decay-profile.js";
import { OLDEST_AGE } from "./decay-sample.js";

/** Expected decay at each age from 1. Only `otherAnnuity` may be empty. */
export interface DecayByType {
  readonly life: readonly number[];
  readonly immediateAnnuity: readonly number[];
  readonly deferredAnnuity: readonly number[];
  readonly otherAnnuity: readonly number[];
}

/**
 * The cells of a `Profile`, filled as the published one is: a type's last decay holds at every later age, and other
 * annuities that are not given take the mean of immediate and deferred ones.
 */
export function filledProfile({ life, immediateAnnuity, deferredAnnuity, otherAnnuity }: DecayByType): number[] {
  const cells = new Array<number>(CELLS).fill(0);
  for (let age = 1; age <= OLDEST_AGE; age++) {
    const at = (decays: readonly number[]) => decays[Math.min(age, decays.length) - 1];
    const [immediate, deferred] = [at(immediateAnnuity), at(deferredAnnuity)];
    const other = otherAnnuity.length > 0 ? at(otherAnnuity) : (immediate + deferred) / 2;
    // In the order of `RESERVE_TYPES`.
    for (const [type, decay] of [at(life), immediate, deferred, other].entries()) cells[cellOf(type, age)] = decay;
  }
  return cells;
}
