import type { DecayModel } from "./assumptions.js";
import { type Ledger, SAMPLE, YEAR } from "./ledger.js";
import { OLDEST_AGE, SAMPLE_RULES } from "./decay-sample.js";
import { publishedDecay } from "./published-decay.js";
import { RESERVE_TYPES } from "./standards.js";

/** Ψ, the expected decay, at `cellOf(type, age)` for ages 1 to 80. */
export type Profile = Float64Array;

export const CELLS = RESERVE_TYPES.length * (OLDEST_AGE + 1);

export function cellOf(type: number, age: number): number {
  return type * (OLDEST_AGE + 1) + Math.min(age, OLDEST_AGE);
}

/** The decay sample, summed by cell with last year's reserve as the weight w. */
export interface DecayFit {
  readonly count: Float64Array;
  readonly weight: Float64Array;
  readonly squaredWeight: Float64Array;
  readonly weightedDecay: Float64Array;
  readonly observations: number;
  readonly insurerCount: number;
  /** For each of `SAMPLE_RULES`. */
  readonly removed: readonly number[];
}

/** @param through The last filing year to use; null for all. */
export function fitDecay(ledgers: readonly Pick<Ledger, "sample" | "years">[], through: number | null): DecayFit {
  const [count, weight, squaredWeight, weightedDecay] = [0, 1, 2, 3].map(() => new Float64Array(CELLS));
  const removed = SAMPLE_RULES.map(() => 0);
  const last = through ?? Infinity;
  let observations = 0;
  let insurerCount = 0;
  for (const { sample, years } of ledgers) {
    const before = observations;
    for (let at = 0; at < sample.length && sample[at + SAMPLE.year] <= last; at += SAMPLE.width) {
      const cell = cellOf(sample[at + SAMPLE.type], sample[at + SAMPLE.age]);
      const w = sample[at + SAMPLE.weight];
      count[cell]++;
      weight[cell] += w;
      squaredWeight[cell] += w * w;
      weightedDecay[cell] += w * sample[at + SAMPLE.decay];
      observations++;
    }
    if (observations > before) insurerCount++;
    for (let at = 0; at < years.length && years[at + YEAR.year] <= last; at += YEAR.width) {
      for (let rule = 0; rule < removed.length; rule++) removed[rule] += years[at + YEAR.removed + rule];
    }
  }
  return { count, weight, squaredWeight, weightedDecay, observations, insurerCount, removed };
}

/** The effective count at which a cell's own mean and the published value weigh the same. */
const HALF_CREDIBILITY = 10;

/** The weight that a model gives a cell's own mean; the rest goes to the published value. */
export function credibility(fit: DecayFit, model: DecayModel, cell: number): number {
  if (model === "PUBLISHED" || model === "FILED" || fit.count[cell] === 0) return 0;
  if (model !== "BLENDED") return 1;
  const effectiveCount = fit.weight[cell] ** 2 / fit.squaredWeight[cell];
  return effectiveCount / (effectiveCount + HALF_CREDIBILITY);
}

/** For `FILED`, the published profile that each insurer's floors are laid on. */
export function panelProfile(fit: DecayFit, model: Exclude<DecayModel, "INSURER">): Profile {
  const profile = new Float64Array(CELLS);
  for (let type = 0; type < RESERVE_TYPES.length; type++) {
    for (let age = 1; age <= OLDEST_AGE; age++) {
      const cell = cellOf(type, age);
      const z = credibility(fit, model, cell);
      const own = z > 0 ? fit.weightedDecay[cell] / fit.weight[cell] : 0;
      profile[cell] = z * own + (1 - z) * publishedDecay(type, age);
    }
  }
  return profile;
}

/** Over one insurer's sample: Σw, Σw·λ, and Σw·Ψ for the same positions. */
export interface OwnDecay {
  readonly observations: number;
  readonly weight: number;
  readonly observed: number;
  readonly predicted: number;
}

export function ownDecay({ sample }: Ledger, through: number | null, profile: Profile | null): OwnDecay {
  const own = { observations: 0, weight: 0, observed: 0, predicted: 0 };
  for (let at = 0; at < sample.length && sample[at + SAMPLE.year] <= (through ?? Infinity); at += SAMPLE.width) {
    const w = sample[at + SAMPLE.weight];
    const lambda = sample[at + SAMPLE.decay];
    own.observations++;
    own.weight += w;
    own.observed += w * lambda;
    own.predicted += w * (profile?.[cellOf(sample[at + SAMPLE.type], sample[at + SAMPLE.age])] ?? lambda);
  }
  return own;
}

/** The `INSURER` model: one mean decay at every type and age. Null with no sample, or a book that never runs off. */
export function insurerProfile(ledger: Ledger, through: number | null): Profile | null {
  const { weight, observed } = ownDecay(ledger, through, null);
  return observed > 0 ? new Float64Array(CELLS).fill(observed / weight) : null;
}
