import type { Revision } from "./entities/revision.js";

type Link = Pick<Revision, "number" | "reverts">;

/**
 * For each revision whose change does not stand, the revert that last undid it. Every revert in a chain either undoes
 * the chain's first revision or redoes it, and the latest decides which of the two holds.
 * @example undoneBy([{ number: 1, reverts: null }, { number: 2, reverts: 1 }, { number: 3, reverts: 2 }]) // 2 → 3
 */
export function undoneBy(history: readonly Link[]): Map<number, number> {
  const places = new Map<number | null, { first: number; undoes: boolean }>();
  const latest = new Map<number, { number: number; undoes: boolean }>();
  for (const { number, reverts } of history) {
    const reverted = places.get(reverts);
    const place = reverted ? { first: reverted.first, undoes: !reverted.undoes } : { first: number, undoes: false };
    places.set(number, place);
    latest.set(place.first, { number, undoes: place.undoes });
  }
  const undone = new Map<number, number>();
  for (const [number, { first, undoes }] of places) {
    const last = latest.get(first);
    if (number !== null && last && last.undoes !== undoes) undone.set(number, last.number);
  }
  return undone;
}
