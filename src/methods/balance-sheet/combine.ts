import { isUnavailable, type Unavailable } from "../unavailable.js";

/** A number, or why there is none. */
export type Amount = number | Unavailable;

export function isAvailable<T>(result: T | Unavailable): result is T {
  return !isUnavailable(result);
}

/** `combine` of the results if all are there; otherwise the first one's reason. */
export function combineAll<T, R>(results: readonly (T | Unavailable)[], combine: (values: T[]) => R): R | Unavailable {
  return results.find(isUnavailable) ?? combine(results.filter(isAvailable));
}
