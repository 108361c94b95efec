import { dot } from "../../math/vector.js";
import { type Groups, groupSizes } from "./groups.js";

/** A table of all pairs of minor groups pays while it fits the processor's cache and major groups are short. */
const TABLE_GROUPS = 256;
const TABLE_LINKS_PER_MAJOR = 64;

/** How the groups of the minor fixed effects, numbered through, are linked by sharing groups of the major one. */
export class Links {
  /** The links of major group g lie together, from `starts[g]` up to `starts[g + 1]`, so a sweep reads in order. */
  private readonly starts: Int32Array;
  private readonly minors: Int32Array;
  private readonly weights?: Float64Array;
  private readonly table?: Float64Array[];

  /** @param offsets Where each minor effect's groups start, and lastly their count. */
  constructor(
    major: Groups,
    private readonly majorWeights: Float64Array,
    minors: readonly Groups[],
    offsets: readonly number[],
    weights?: Float64Array,
  ) {
    const counts = groupSizes(major).map((rows) => rows * minors.length);
    const total = major.codes.length * minors.length;
    this.starts = new Int32Array(counts.length + 1);
    counts.forEach((count, g) => (this.starts[g + 1] = this.starts[g] + count));
    this.minors = new Int32Array(total);
    this.weights = weights && new Float64Array(total);
    const next = this.starts.slice();
    minors.forEach(({ codes }, j) => this.place(major.codes, codes, offsets[j], next, weights));
    const groups = offsets[minors.length];
    if (groups <= TABLE_GROUPS && dot(counts, counts) <= TABLE_LINKS_PER_MAJOR * total)
      this.table = this.tabulate(groups);
  }

  /** Takes a column made of these minor effects, averages it within major groups, and sums that by minor group. */
  sumsOfMajorMeans(effects: Float64Array): Float64Array {
    if (this.table) return Float64Array.from(this.table, (row) => dot(row, effects));
    const { starts, minors, weights, majorWeights } = this;
    const sums = new Float64Array(effects.length);
    for (let g = 0; g < majorWeights.length; g++) {
      const end = starts[g + 1];
      let total = 0;
      for (let link = starts[g]; link < end; link++) total += (weights ? weights[link] : 1) * effects[minors[link]];
      const mean = total / majorWeights[g];
      for (let link = starts[g]; link < end; link++) sums[minors[link]] += (weights ? weights[link] : 1) * mean;
    }
    return sums;
  }

  private place(major: Int32Array, minor: Int32Array, offset: number, next: Int32Array, weights?: Float64Array): void {
    for (let row = 0; row < major.length; row++) {
      const link = next[major[row]]++;
      this.minors[link] = offset + minor[row];
      if (weights && this.weights) this.weights[link] = weights[row];
    }
  }

  /** The matrix of `sumsOfMajorMeans`, after which a sweep reads no rows at all. Each pair is visited once. */
  private tabulate(groups: number): Float64Array[] {
    const { starts, minors, weights, majorWeights } = this;
    const half = Array.from({ length: groups }, () => new Float64Array(groups));
    for (let g = 0; g < majorWeights.length; g++) {
      const end = starts[g + 1];
      for (let a = starts[g]; a < end; a++) {
        const row = half[minors[a]];
        const weight = weights ? weights[a] : 1;
        const share = weight / majorWeights[g];
        row[minors[a]] += (share * weight) / 2;
        if (weights) for (let b = a + 1; b < end; b++) row[minors[b]] += share * weights[b];
        else for (let b = a + 1; b < end; b++) row[minors[b]] += share;
      }
    }
    return half.map((row, a) => row.map((entry, b) => entry + half[b][a]));
  }
}
