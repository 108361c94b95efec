import { dot } from "./vector.js";

// What a likelihood with a linear predictor needs of its matrix X, given as one or more columns.

/** X′y. */
export function products(columns: readonly Float64Array[], y: Float64Array): number[] {
  return columns.map((column) => dot(column, y));
}

/** X′·diag(weights)·Y. Without Y it is X′·diag(weights)·X, symmetric to the last digit. */
export function crossProducts(x: readonly Float64Array[], weights: Float64Array, y = x): number[][] {
  const weighted = new Float64Array(weights.length);
  const rows: number[][] = [];
  x.forEach((column, j) => {
    for (let i = 0; i < weights.length; i++) weighted[i] = weights[i] * column[i];
    rows.push(y.map((other, k) => (y === x && k < j ? rows[k][j] : dot(weighted, other))));
  });
  return rows;
}
