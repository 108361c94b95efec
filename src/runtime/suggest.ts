import { distance } from "fastest-levenshtein";

/** A sentence that offers the nearest known name, with a leading space, or "" when none is near. */
export function didYouMean(name: string, known: Iterable<string>): string {
  const wanted = name.slice(0, 200).toLowerCase();
  let nearest: string | undefined;
  let least = Math.max(2, Math.floor(wanted.length / 3)) + 1;
  for (const candidate of known) {
    const edits = distance(wanted, candidate.toLowerCase());
    if (edits < least) [nearest, least] = [candidate, edits];
  }
  return nearest === undefined ? "" : ` Did you mean "${nearest}"?`;
}
