import { addScaled, dot } from "../../math/vector.js";
import { type Groups, groupSizes, groupSums, subtractByGroup } from "./groups.js";
import { Links } from "./links.js";

const TOLERANCE = 1e-12;
export const MAX_SWEEPS = 10_000;

/**
 * Removes fixed effects from columns, with the result of subtracting each effect's weighted group means in turn until
 * none is left. That can take thousands of sweeps, so the effects are solved for instead. The effect with the most
 * groups (the major one) is a plain group mean once the others (the minor ones) are known, which leaves a small system
 * in the minor effects. Conjugate gradients solve it in a few sweeps over the group codes.
 */
export class Demeaner {
  private readonly major: Groups;
  private readonly majorWeights: Float64Array;
  private readonly minors: readonly Groups[];
  /** The minor effects' groups are numbered through; each effect starts here. */
  private readonly offsets = [0];
  private readonly minorWeights: Float64Array;
  private readonly links: Links;

  constructor(
    effects: readonly Groups[],
    private readonly weights?: Float64Array,
  ) {
    [this.major, ...this.minors] = effects.toSorted((a, b) => b.values.length - a.values.length);
    this.minors.forEach(({ values }, j) => this.offsets.push(this.offsets[j] + values.length));
    const weightsOf = (effect: Groups) => (weights ? groupSums(effect, weights) : groupSizes(effect));
    this.majorWeights = weightsOf(this.major);
    this.minorWeights = this.overMinors(weightsOf);
    this.links = new Links(this.major, this.majorWeights, this.minors, this.offsets, weights);
  }

  /** In place, until no weighted group mean exceeds 1e-12 of the column's largest magnitude. False if that fails. */
  demean(x: Float64Array): boolean {
    const { major, minors, offsets, weights } = this;
    const tolerance = TOLERANCE * largestMagnitude(x);
    let majorSums = groupSums(major, x, weights);
    if (minors.length > 0) {
      const first = subtractAndSum(x, major, this.perWeight(majorSums), minors[0], weights);
      const sums = this.overMinors((effect) => (effect === minors[0] ? first : groupSums(effect, x, weights)));
      const effects = this.solve(sums, tolerance);
      if (!effects) return false;
      for (const [j, effect] of minors.entries())
        majorSums = subtractAndSum(x, effect, effects.subarray(offsets[j]), major, weights);
    }
    subtractByGroup(x, major, this.perWeight(majorSums));
    return true;
  }

  /** Conjugate gradients. `sums` stays equal to the minor groups' sums of what is left of the column. */
  private solve(sums: Float64Array, tolerance: number): Float64Array | null {
    const [effects, means, direction] = [0, 1, 2].map(() => new Float64Array(sums.length));
    let previous = Infinity;
    for (let sweep = 0; sweep <= MAX_SWEEPS; sweep++) {
      for (let g = 0; g < sums.length; g++) means[g] = sums[g] / this.minorWeights[g];
      if (largestMagnitude(means) <= tolerance) return effects;
      const size = dot(sums, means);
      for (let g = 0; g < sums.length; g++) direction[g] = means[g] + (size / previous) * direction[g];
      const change = this.sumsOf(direction);
      const step = size / dot(direction, change);
      if (!Number.isFinite(step)) return null;
      addScaled(effects, step, direction);
      addScaled(sums, -step, change);
      previous = size;
    }
    return null;
  }

  /** The minor groups' sums of a column made of these minor effects, less its major group means. */
  private sumsOf(effects: Float64Array): Float64Array {
    const { minors, offsets, weights } = this;
    const sums = effects.map((effect, g) => effect * this.minorWeights[g]);
    for (let a = 0; a < minors.length; a++) {
      for (let b = 0; b < a; b++) {
        for (let row = 0; row < minors[a].codes.length; row++) {
          const weight = weights ? weights[row] : 1;
          const first = offsets[a] + minors[a].codes[row];
          const second = offsets[b] + minors[b].codes[row];
          sums[first] += weight * effects[second];
          sums[second] += weight * effects[first];
        }
      }
    }
    addScaled(sums, -1, this.links.sumsOfMajorMeans(effects));
    return sums;
  }

  private perWeight(majorSums: Float64Array): Float64Array {
    for (let g = 0; g < majorSums.length; g++) majorSums[g] /= this.majorWeights[g];
    return majorSums;
  }

  private overMinors(of: (effect: Groups) => Float64Array): Float64Array {
    const joined = new Float64Array(this.offsets[this.minors.length]);
    this.minors.forEach((effect, j) => joined.set(of(effect), this.offsets[j]));
    return joined;
  }
}

/** Takes the amounts of one grouping from x in place and, in the same pass, sums what is left by another. */
function subtractAndSum(x: Float64Array, from: Groups, amounts: Float64Array, by: Groups, weights?: Float64Array) {
  const sums = new Float64Array(by.values.length);
  const source = from.codes;
  const target = by.codes;
  if (weights) for (let i = 0; i < x.length; i++) sums[target[i]] += weights[i] * (x[i] -= amounts[source[i]]);
  else for (let i = 0; i < x.length; i++) sums[target[i]] += x[i] -= amounts[source[i]];
  return sums;
}

function largestMagnitude(x: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < x.length; i++) if (Math.abs(x[i]) > largest) largest = Math.abs(x[i]);
  return largest;
}
