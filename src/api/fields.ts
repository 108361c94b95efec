import { Refusal } from "../runtime/refusal.js";
import { grouped } from "../math/format.js";

// Options for `@Field`, `@Arg` and `@Query`. Every field has a description, which gives its unit.

export function about(description: string) {
  return { description };
}

export function nullable(description: string) {
  return { description, nullable: true };
}

/** A list past its limit is refused, never cut short. */
export function requireAtMost(what: string, size: number, limit: number): void {
  if (size < 0) throw new Refusal(`${what} cannot be negative.`);
  if (size > limit) throw new Refusal(`${what} is ${grouped(size)}, past the limit of ${grouped(limit)}.`);
}
