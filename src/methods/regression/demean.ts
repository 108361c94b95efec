import { addScaled, dot } from "../../math/vector.js";
import { type Groups, groupSizes, groupSums } from "./groups.js";

const TOLERANCE = 1e-12;
export const MAX_SWEEPS = 10_000;

/**
 * Removes fixed effects from columns. With D the effects' dummies and W the weights, the effects α of a column x solve
 * D′WD·α = D′Wx. Subtracting each effect's group means in turn gets there; conjugate gradients get there in about the
 * square root of the sweeps, and each sweep touches only the group codes.
 */
export class Demeaner {
  /** Where each effect's groups start in a vector over all groups. */
  private readonly starts = [0];
  private readonly groupWeights: Float64Array;

  constructor(
    private readonly effects: readonly Groups[],
    private readonly weights?: Float64Array,
  ) {
    effects.forEach(({ values }, j) => this.starts.push(this.starts[j] + values.length));
    this.groupWeights = this.join((effect) => (weights ? groupSums(effect, weights) : groupSizes(effect)));
  }

  /** In place, until no weighted group mean exceeds 1e-12 of the column's largest magnitude. False if that fails. */
  demean(x: Float64Array): boolean {
    const tolerance = TOLERANCE * largestMagnitude(x);
    const sums = this.join((effect) => groupSums(effect, x, this.weights));
    const alpha = this.solve(sums, tolerance);
    if (alpha) this.effects.forEach(({ codes }, j) => subtractByGroup(x, codes, this.part(alpha, j)));
    return alpha !== null;
  }

  /** `sums` is kept equal to the group sums of x − Dα. */
  private solve(sums: Float64Array, tolerance: number): Float64Array | null {
    const [alpha, means, direction, image] = [0, 1, 2, 3].map(() => new Float64Array(sums.length));
    let previous = Infinity;
    for (let sweep = 0; sweep <= MAX_SWEEPS; sweep++) {
      for (let g = 0; g < sums.length; g++) means[g] = sums[g] / this.groupWeights[g];
      if (largestMagnitude(means) <= tolerance) return alpha;
      const size = dot(sums, means);
      for (let g = 0; g < sums.length; g++) direction[g] = means[g] + (size / previous) * direction[g];
      this.multiply(direction, image);
      const step = size / dot(direction, image);
      if (!Number.isFinite(step)) return null;
      addScaled(alpha, step, direction);
      addScaled(sums, -step, image);
      previous = size;
    }
    return null;
  }

  /** image = D′WD·p. */
  private multiply(p: Float64Array, image: Float64Array): void {
    for (let g = 0; g < p.length; g++) image[g] = this.groupWeights[g] * p[g];
    const sides = this.effects.map(({ codes }, j) => ({ codes, p: this.part(p, j), image: this.part(image, j) }));
    sides.forEach((a, j) => sides.slice(j + 1).forEach((b) => exchange(a, b, this.weights)));
  }

  private part(vector: Float64Array, j: number): Float64Array {
    return vector.subarray(this.starts[j], this.starts[j + 1]);
  }

  private join(of: (effect: Groups) => Float64Array): Float64Array {
    const vector = new Float64Array(this.starts[this.effects.length]);
    this.effects.forEach((effect, j) => vector.set(of(effect), this.starts[j]));
    return vector;
  }
}

interface Side {
  readonly codes: Int32Array;
  readonly p: Float64Array;
  readonly image: Float64Array;
}

/** The two blocks of D′WD that link a pair of effects, applied in one pass over the rows. */
function exchange(a: Side, b: Side, weights?: Float64Array): void {
  const { codes: codesA, p: pA, image: imageA } = a;
  const { codes: codesB, p: pB, image: imageB } = b;
  for (let row = 0; row < codesA.length; row++) {
    const weight = weights ? weights[row] : 1;
    imageA[codesA[row]] += weight * pB[codesB[row]];
    imageB[codesB[row]] += weight * pA[codesA[row]];
  }
}

export function subtractByGroup(x: Float64Array, codes: Int32Array, amounts: Float64Array): void {
  for (let row = 0; row < x.length; row++) x[row] -= amounts[codes[row]];
}

function largestMagnitude(x: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < x.length; i++) if (Math.abs(x[i]) > largest) largest = Math.abs(x[i]);
  return largest;
}
