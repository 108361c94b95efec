import { whole } from "../../format.js";

export const MOST_NAMED = 3;

/** "A, B, C and 4 more". `count` is how many there are, where `names` has only the first. */
export function someOf(names: readonly string[], count = names.length): string {
  const named = names.slice(0, MOST_NAMED).join(", ");
  return count > MOST_NAMED ? `${named} and ${whole(count - MOST_NAMED)} more` : named;
}
