import { EigenvalueDecomposition } from "ml-matrix";
import { Qr } from "../../math/qr.js";
import { addScaled, dot } from "../../math/vector.js";

/** A symmetric matrix, by rows or equally by columns. */
export type Symmetric = Float64Array[];

export function scaled(matrix: Symmetric, factor: number): Symmetric {
  return matrix.map((row) => row.map((entry) => factor * entry));
}

export function submatrix(matrix: Symmetric, indexes: readonly number[]): Symmetric {
  return indexes.map((i) => Float64Array.from(indexes, (j) => matrix[i][j]));
}

/** Scaled to a diagonal of ±1, so that no test on it depends on the variables' units. */
function standardised(matrix: Symmetric): { unit: Symmetric; scales: number[] } {
  const scales = matrix.map((row, i) => Math.sqrt(Math.abs(row[i])) || 1);
  return { scales, unit: matrix.map((row, i) => row.map((entry, j) => entry / scales[i] / scales[j])) };
}

/** x′V⁻¹x, or null where V is singular. */
export function inverseForm(x: Float64Array, matrix: Symmetric): number | null {
  const { unit, scales } = standardised(matrix);
  const qr = new Qr(unit);
  const z = x.map((entry, i) => entry / scales[i]);
  return qr.kept.length < x.length ? null : dot(z, qr.solve(z));
}

function eigen(matrix: Symmetric): EigenvalueDecomposition {
  return new EigenvalueDecomposition(
    matrix.map((row) => [...row]),
    { assumeSymmetric: true },
  );
}

export function isPositiveDefinite(matrix: Symmetric): boolean {
  return eigen(standardised(matrix).unit).realEigenvalues.every((value) => value > 0);
}

/** The matrix with each eigenvalue that is not positive raised to 1e-16 (Cameron, Gelbach and Miller, 2011). */
export function withPositiveEigenvalues(matrix: Symmetric): Symmetric {
  const { realEigenvalues, eigenvectorMatrix } = eigen(matrix);
  const repaired = matrix.map((row) => row.slice());
  realEigenvalues.forEach((value, j) => {
    if (value > 0) return;
    const vector = Float64Array.from(eigenvectorMatrix.getColumn(j));
    repaired.forEach((row, i) => addScaled(row, (1e-16 - value) * vector[i], vector));
  });
  return repaired;
}
