import { CholeskyDecomposition, Matrix } from "ml-matrix";

/** A symmetric positive definite matrix A, factored as LL′. */
export interface Cholesky {
  /** The rows of L. */
  lower(): number[][];
  /** A⁻¹b. */
  solve(b: number[]): number[];
  inverse(): number[][];
}

/**
 * Null unless the symmetric matrix is finite and positive definite.
 * @example
 * cholesky([[4, 2], [2, 10]])?.lower() // [[2, 0], [1, 3]]
 */
export function cholesky(matrix: number[][]): Cholesky | null {
  if (!matrix.every((row) => row.every(Number.isFinite))) return null;
  const factor = new CholeskyDecomposition(matrix);
  if (!factor.isPositiveDefinite()) return null;
  return {
    lower: () => factor.lowerTriangularMatrix.to2DArray(),
    solve: (b) => factor.solve(Matrix.columnVector(b)).to1DArray(),
    inverse: () => factor.solve(Matrix.eye(matrix.length)).to2DArray(),
  };
}
