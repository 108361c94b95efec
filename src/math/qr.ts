import { addScaled, dot } from "./vector.js";

/**
 * X = QR by Householder reflections, for a matrix given as columns, which are left untouched.
 * @example
 * new Qr([Float64Array.of(1, 1, 1), Float64Array.of(0, 1, 2)]).solve(Float64Array.of(1, 3, 5)) // [1, 2]
 */
export class Qr {
  /** The indexes of the columns that were kept. Q, R and every result refer to these alone. */
  readonly kept: number[] = [];
  /** The columns of the upper triangular R: `r[j][i]` is row i of column j. Its diagonal can be negative. */
  readonly r: Float64Array[];
  /** Each has length √2 and starts at its own index, so that its reflection is I − vv′. */
  private readonly reflectors: Float64Array[] = [];

  /**
   * @param negligible Going left to right, column j is dropped when its norm, net of the columns kept so far,
   * is at most `negligible[j]`. The default is 1e-12 of its own norm.
   */
  constructor(columns: readonly Float64Array[], negligible?: ArrayLike<number>) {
    const heads: Float64Array[] = [];
    columns.forEach((column, j) => {
      const rank = this.kept.length;
      const v = this.rotate(column);
      const norm = Math.sqrt(dot(v, v, rank));
      if (norm <= (negligible?.[j] ?? 1e-12 * Math.sqrt(dot(v, v)))) return;
      const head = v.slice(0, rank + 1);
      head[rank] = v[rank] > 0 ? -norm : norm;
      v[rank] -= head[rank];
      const scale = 1 / Math.sqrt(norm * Math.abs(v[rank]));
      for (let i = rank; i < v.length; i++) v[i] *= scale;
      this.kept.push(j);
      this.reflectors.push(v);
      heads.push(head);
    });
    this.r = heads.map((head) => Float64Array.from(heads, (_, i) => head[i] ?? 0));
  }

  /** The orthonormal columns of Q, one for each column kept. */
  q(): Float64Array[] {
    return this.reflectors.map(({ length }, j) => {
      const column = new Float64Array(length);
      column[j] = 1;
      for (let i = j; i >= 0; i--) this.reflect(column, i);
      return column;
    });
  }

  /** The β that minimises ‖y − Xβ‖. */
  solve(y: Float64Array): Float64Array {
    return this.backSubstitute(this.rotate(y));
  }

  /** The least ‖y − Xβ‖². */
  residualSquares(y: Float64Array): number {
    const rotated = this.rotate(y);
    return dot(rotated, rotated, this.kept.length);
  }

  /** R⁻¹z: turns coefficients on Q into coefficients on X. */
  backSubstitute(z: Float64Array): Float64Array {
    const beta = z.slice(0, this.r.length);
    for (let j = beta.length - 1; j >= 0; j--) {
      beta[j] /= this.r[j][j];
      for (let i = 0; i < j; i++) beta[i] -= this.r[j][i] * beta[j];
    }
    return beta;
  }

  /** The columns of R⁻¹. */
  rInverse(): Float64Array[] {
    return this.r.map((column, j) => this.backSubstitute(column.map((_, i) => (i === j ? 1 : 0))));
  }

  /** (X′X)⁻¹ = R⁻¹R⁻ᵀ. */
  inverseCrossProduct(): Float64Array[] {
    const columns = this.rInverse();
    const rows = columns.map((_, i) => Float64Array.from(columns, (column) => column[i]));
    return rows.map((a) => Float64Array.from(rows, (b) => dot(a, b)));
  }

  /** A copy of y under every reflection so far: Q′y, then the coordinates of its residual. */
  private rotate(y: Float64Array): Float64Array {
    const rotated = y.slice();
    for (let j = 0; j < this.reflectors.length; j++) this.reflect(rotated, j);
    return rotated;
  }

  private reflect(y: Float64Array, j: number): void {
    addScaled(y, -dot(this.reflectors[j], y, j), this.reflectors[j], j);
  }
}

const BLOCK_ROWS = 512;

/**
 * Short columns with the same inner products as the given tall ones, so that any least-squares problem among them
 * has the same answer. It is the R of a Householder QR that takes in a block of rows at a time: the work stays in the
 * processor's cache, and the tall columns are neither copied nor changed.
 */
export function condense(columns: readonly Float64Array[]): Float64Array[] {
  const r = columns.map(() => new Float64Array(columns.length));
  const block = columns.map(() => new Float64Array(BLOCK_ROWS));
  for (let start = 0; start < columns[0].length; start += BLOCK_ROWS) {
    columns.forEach((column, j) => {
      const rows = column.subarray(start, start + BLOCK_ROWS);
      block[j].fill(0, rows.length).set(rows);
    });
    for (let j = 0; j < columns.length; j++) absorbColumn(r, block, j);
  }
  return r;
}

/** One reflection of R stacked on the block, which moves the block's column j into R's diagonal. */
function absorbColumn(r: Float64Array[], block: Float64Array[], j: number): void {
  const below = dot(block[j], block[j]);
  if (below === 0) return;
  const top = r[j][j];
  const norm = Math.sqrt(top * top + below);
  r[j][j] = top > 0 ? -norm : norm;
  const head = top - r[j][j];
  for (let c = j + 1; c < r.length; c++) {
    const factor = -(head * r[c][j] + dot(block[j], block[c])) / (norm * Math.abs(head));
    r[c][j] += factor * head;
    addScaled(block[c], factor, block[j]);
  }
}
