import { distance } from "fastest-levenshtein";
import { VOCABULARY } from "./vocabulary.js";

const KNOWN_WORDS = new Set(VOCABULARY.flatMap(([words]) => words));
/** A shorter word is one slip away from too many others to be corrected. */
const LONG_WORDS = [...KNOWN_WORDS].filter((word) => word.length >= 7);
/** Other pairs of letters turn up inside too many ordinary words. */
const SHORT_PIECES = new Set(["NL", "NB", "VM", "AG", "TO"]);
const LONGEST_WORD = 40;

const MAX_REMEMBERED = 10_000;
const remembered = new Map<string, readonly string[]>();

export function isKnownWord(word: string): boolean {
  return KNOWN_WORDS.has(word);
}

/**
 * The known words that an unknown one runs together or misspells; failing that, the word itself.
 * @example
 * respell("CRVMANB") // ["CRVM", "ANB"]
 * respell("DEFFERED") // ["DEFERRED"]
 */
export function respell(word: string): readonly string[] {
  if (word.length > LONGEST_WORD) return [word];
  let words = remembered.get(word);
  if (!words) {
    words = split(word) ?? [nearest(word) ?? word];
    if (remembered.size >= MAX_REMEMBERED) remembered.clear();
    remembered.set(word, words);
  }
  return words;
}

function split(word: string): string[] | undefined {
  // splits[i] spells the word from its ith letter on, with the longest first piece.
  const splits = new Array<string[] | undefined>(word.length + 1);
  splits[word.length] = [];
  for (let start = word.length - 2; start >= 0; start--) {
    for (let end = word.length; end > start + 1 && !splits[start]; end--) {
      const rest = splits[end];
      if (!rest) continue;
      const piece = word.slice(start, end);
      if ((piece.length > 2 ? KNOWN_WORDS : SHORT_PIECES).has(piece)) splits[start] = [piece, ...rest];
    }
  }
  return splits[0];
}

function nearest(word: string): string | undefined {
  if (word.length < 6) return undefined;
  let best: string | undefined;
  let least = word.length < 8 ? 2 : 3;
  for (const known of LONG_WORDS) {
    if (known[0] !== word[0] || Math.abs(known.length - word.length) >= least) continue;
    const edits = distance(word, known);
    if (edits < least) [best, least] = [known, edits];
  }
  return best;
}
