/** Past any of these a request is refused. */
export const LIMITS = {
  /** In a formula, a filter, or any other expression. */
  characters: 4000,
  /** Parentheses and calls inside one another. */
  nesting: 50,
  fixedEffects: 20,
  /** Regressors and instruments, with each dummy counted. */
  columns: 500,
  rows: 2_000_000,
  /** Rows times columns. */
  cells: 25_000_000,
} as const;
