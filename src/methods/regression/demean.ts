import { addScaled, dot } from "../../math/vector.js";
import { type Groups, groupSizes, groupSums, subtractByGroup } from "./groups.js";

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
    this.links = linksOf(this.major, this.minors, this.offsets, weights);
  }

  /** In place, until no weighted group mean exceeds 1e-12 of the column's largest magnitude. False if that fails. */
  demean(x: Float64Array): boolean {
    const majorEffects = this.perWeight(groupSums(this.major, x, this.weights));
    const sums = this.overMinors((effect) => groupSums(effect, x, this.weights));
    subtractFromMinors(this.links, majorEffects, sums);
    const minorEffects = this.solve(sums, TOLERANCE * largestMagnitude(x));
    if (!minorEffects) return false;
    addScaled(majorEffects, -1, this.perWeight(sumOverMajors(this.links, minorEffects)));
    subtractByGroup(x, this.major, majorEffects);
    this.minors.forEach((effect, j) => subtractByGroup(x, effect, minorEffects.subarray(this.offsets[j])));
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
    subtractFromMinors(this.links, this.perWeight(sumOverMajors(this.links, effects)), sums);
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

/** The minor groups of each major group's rows, stored together so that a sweep reads memory in order. */
interface Links {
  /** Those of major group g lie from `starts[g]` up to `starts[g + 1]`. */
  readonly starts: Int32Array;
  readonly minors: Int32Array;
  readonly weights?: Float64Array;
}

function linksOf(major: Groups, minors: readonly Groups[], offsets: number[], weights?: Float64Array): Links {
  const starts = new Int32Array(major.values.length + 1);
  groupSizes(major).forEach((rows, g) => (starts[g + 1] = starts[g] + rows * minors.length));
  const total = starts[major.values.length];
  const links = { starts, minors: new Int32Array(total), weights: weights && new Float64Array(total) };
  const next = starts.slice();
  for (const [j, { codes }] of minors.entries()) {
    for (let row = 0; row < codes.length; row++) {
      const link = next[major.codes[row]]++;
      links.minors[link] = offsets[j] + codes[row];
      if (weights && links.weights) links.weights[link] = weights[row];
    }
  }
  return links;
}

/** For each major group, the weighted sum of its rows' minor effects. */
function sumOverMajors({ starts, minors, weights }: Links, minorEffects: Float64Array): Float64Array {
  const sums = new Float64Array(starts.length - 1);
  for (let g = 0, link = 0; g < sums.length; g++) {
    const end = starts[g + 1];
    let total = 0;
    if (weights) for (; link < end; link++) total += weights[link] * minorEffects[minors[link]];
    else for (; link < end; link++) total += minorEffects[minors[link]];
    sums[g] = total;
  }
  return sums;
}

/** Takes from each minor group's sum the weighted major effects of its rows. */
function subtractFromMinors({ starts, minors, weights }: Links, majorEffects: Float64Array, sums: Float64Array): void {
  for (let g = 0, link = 0; g < majorEffects.length; g++) {
    const end = starts[g + 1];
    const effect = majorEffects[g];
    if (weights) for (; link < end; link++) sums[minors[link]] -= weights[link] * effect;
    else for (; link < end; link++) sums[minors[link]] -= effect;
  }
}

function largestMagnitude(x: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < x.length; i++) if (Math.abs(x[i]) > largest) largest = Math.abs(x[i]);
  return largest;
}
