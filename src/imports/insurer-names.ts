import { distance } from "fastest-levenshtein";

const SPELLINGS = new Map(
  Object.entries({
    "&": "and",
    ins: "insurance",
    assur: "assurance",
    natl: "national",
    mut: "mutual",
    amer: "american",
    ann: "annuity",
  }),
);

/** These never tell two companies apart. */
const FILLERS = new Set(["the", "company", "co", "inc", "incorporated", "corp", "corporation"]);

/** Sister companies can differ by these alone, so a name without them is near another, not the same. */
const TRADE_WORDS = new Set(["life", "insurance", "assurance", "annuity", "and", "of", "nv", "bv", "ag", "ltd", "llc"]);

function words(name: string): string[] {
  const plain = name
    .normalize("NFKD")
    .replace(/[\p{M}.'’]/gu, "")
    .toLowerCase();
  const all = plain.match(/[\p{L}\p{N}]+|&/gu) ?? [];
  return all.map((word) => SPELLINGS.get(word) ?? word).filter((word) => !FILLERS.has(word));
}

function isNear(a: readonly string[], b: readonly string[]): boolean {
  const [short, long] = [a, b].map((all) => all.filter((w) => !TRADE_WORDS.has(w))).sort((x, y) => x.length - y.length);
  if (short.length === 0) return false;
  if (short.every((word, i) => word === long[i])) return true;
  const [left, right] = [short.join(" "), long.join(" ")];
  const sameNumbers = left.replace(/\D/g, "") === right.replace(/\D/g, "");
  return sameNumbers && distance(left, right) <= Math.min(2, Math.floor(Math.max(left.length, right.length) / 6));
}

export interface NamedInsurer {
  readonly id: string;
  readonly name: string;
}

export type NameMatch = { readonly id: string } | { readonly candidates: readonly NamedInsurer[] };

/** Finds the one insurer that a name means, whatever its case, punctuation and common abbreviations. */
export class NameMatcher {
  private readonly known: (NamedInsurer & { words: string[]; key: string })[];

  /** @param insurers One entry for each name that an insurer has had. */
  constructor(insurers: readonly NamedInsurer[]) {
    this.known = insurers.map((insurer) => {
      const own = words(insurer.name);
      return { ...insurer, words: own, key: own.join(" ") };
    });
  }

  /** No candidates means a new insurer; any means that the match is doubtful. */
  match(name: string): NameMatch {
    const own = words(name);
    const key = own.join(" ");
    const tests: ((insurer: NameMatcher["known"][number]) => boolean)[] = [
      (insurer) => insurer.id === name,
      (insurer) => insurer.name === name,
      (insurer) => key !== "" && insurer.key === key,
    ];
    for (const test of tests) {
      const found = distinct(this.known.filter(test));
      if (found.length > 0) return found.length === 1 ? found[0] : { candidates: found };
    }
    return { candidates: distinct(this.known.filter((insurer) => isNear(own, insurer.words))) };
  }
}

function distinct(insurers: readonly NamedInsurer[]): NamedInsurer[] {
  return [...new Map(insurers.map(({ id, name }) => [id, { id, name }])).values()];
}
