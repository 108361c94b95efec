import { unavailable, type Unavailable } from "./unavailable.js";

/** Far beyond any amount in any currency, and small enough that sums and products of figures stay finite. */
export const LARGEST_FIGURE = 1e30;

/** Why nothing is computed from a stored figure, if it is past the limit that imports enforce. */
export function tooLarge(name: string, value: number): Unavailable | null {
  if (Math.abs(value) < LARGEST_FIGURE) return null;
  return unavailable("OUT_OF_RANGE", `${name} has the value ${value}, which is too large to compute with. Correct it.`);
}
