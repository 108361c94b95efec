import {
  ANNUITY_PRODUCTS,
  isLife,
  LIFE_PRODUCTS,
  type Product,
  type Segment,
} from "../../methods/exposure/product-lines.js";
import type { Cell } from "../table/grid.js";
import { headerKey } from "../table/header-key.js";

const SYNONYMS = new Map([
  ...["ind", "indiv", "ordinary"].map((word) => [word, "individual"] as const),
  ["grp", "group"],
  ["annuities", "annuity"],
  ["guarantees", "guarantee"],
  ["guaranteed", "guarantee"],
  ["index", "indexed"],
  ["w", "with"],
  ["wo", "without"],
  ["no", "without"],
]);

/** Words that say no more than the segment does. */
const FILLERS = new Set(["life", "annuity", "insurance", "contracts", "policies", "only", "and"]);

function words(cell: Cell): string[] {
  const spaced = String(cell)
    .replace(/\bw\/o\b/gi, "without")
    .replace(/(?<=[a-z])(?=[A-Z])/g, " ");
  return spaced
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean)
    .map((word) => SYNONYMS.get(word) ?? word);
}

/** Finds a value by its own name or another spelling, in any case, with any separators and with the words in any order. */
function vocabulary<Value extends string>(spellings: Record<Value, string[]>, fillers = new Set<string>()) {
  const wordKey = (cell: Cell) =>
    words(cell)
      .filter((word) => !fillers.has(word))
      .sort()
      .join(" ");
  const known = new Map<string, Value>();
  for (const value of Object.keys(spellings) as Value[]) {
    for (const spelling of [value, ...spellings[value]]) {
      known.set(headerKey(spelling), value).set(wordKey(spelling), value);
    }
  }
  return (cell: Cell) => known.get(headerKey(cell)) ?? known.get(wordKey(cell));
}

export const parseSegment = vocabulary<Segment>(
  { individualLife: [], groupLife: [], individualAnnuities: ["individual annuity"], groupAnnuities: ["group annuity"] },
  new Set(["insurance", "contracts"]),
);

const parseAnnuityProduct = vocabulary<(typeof ANNUITY_PRODUCTS)[number]>(
  {
    fixed: ["fixed deferred", "fixed rate", "fixed rate deferred", "myga"],
    indexed: ["indexed deferred", "fixed indexed", "equity indexed", "fia"],
    variableWithGuarantees: ["va with guarantees", "deferred variable with guarantees"],
    variableWithoutGuarantees: ["va without guarantees", "deferred variable without guarantees"],
    payout: [
      ...["pay out", "life contingent payout", "life contingent payout (immediate and annuitizations)"],
      ...["immediate", "spia"],
    ],
    other: [],
  },
  FILLERS,
);

const parseLifeProduct = vocabulary<(typeof LIFE_PRODUCTS)[number]>(
  {
    industrial: [],
    wholeLife: ["wl"],
    term: [],
    indexedLife: ["indexed universal life", "iul"],
    universalLife: ["ul"],
    universalLifeWithSecondaryGuarantees: ["ul with secondary guarantees", "ulsg"],
    variableLife: [],
    variableUniversalLife: ["vul"],
    creditLife: [],
    other: ["other individual life", "other group life"],
    yrt: ["yrt mortality risk only", "yearly renewable term"],
  },
  FILLERS,
);

/** `Variable` or `Indexed` is another product in a life segment than among annuities. */
export function parseProduct(cell: Cell, segment: Segment): Product | undefined {
  const life = isLife({ segment });
  // The fillers would otherwise let `Indexed annuities` pass for indexed life.
  const ofTheOtherBusiness = life ? /annuit/i : /life(?!.?contingent)/i;
  if (ofTheOtherBusiness.test(String(cell))) return undefined;
  return life ? parseLifeProduct(cell) : parseAnnuityProduct(cell);
}

export function productsIn(segment: Segment): readonly Product[] {
  return isLife({ segment }) ? LIFE_PRODUCTS : ANNUITY_PRODUCTS;
}
