import { count } from "../math/format.js";
import { FACTS } from "../store/fact-tables.js";
import type { Change } from "../store/revision-writer.js";

/** "2 filings added, 1 curve replaced", or "" if nothing changed. Names are mentioned only where they are all that did. */
export function describeChanges(changes: readonly Change[]): string {
  const phrases = (some: readonly Change[]) =>
    some.flatMap((change) => {
      const { noun } = FACTS[change.kind];
      const verbs = (["added", "replaced", "removed"] as const).filter((verb) => change[verb] > 0);
      return verbs.map((verb) => `${count(change[verb], noun, noun.endsWith("s") ? noun : undefined)} ${verb}`);
    });
  return phrases(changes.filter(({ kind }) => kind !== "names")).join(", ") || phrases(changes).join(", ");
}
