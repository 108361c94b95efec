import type { ReserveLine } from "../../src/formats/records.js";
import type { Random } from "../../src/math/random.js";
import type { ReserveType } from "../../src/methods/valuation-standards/index.js";
import { exhibit, type Entry } from "./exhibit.js";
import { houseStyle } from "./house-style.js";
import { Product } from "./product.js";

const TYPES: readonly ReserveType[] = ["LIFE", "DEFERRED_ANNUITY", "IMMEDIATE_ANNUITY", "LIFE", "OTHER_ANNUITY"];
const SECTIONS = [1, 2, 4];
const TOTAL_LINES = 3 * SECTIONS.length + 1;
const BLOCKS_PER_PRODUCT = 15;

/** Lines that are no dated block. Each has the weight of so many years' sales, at most. */
const OTHER_LINES = [
  { section: 4, weight: 0.05, texts: ["1959 ADB with 1980 CSO 4%", "59 ADB 3% 73-84", "1959 ADB/58 CSO 2 1/2%"] },
  { section: 2, weight: 4, texts: ["Variable annuities VM-21", "FPDA account value", "1994 MGDB 5% AG34"] },
  { section: 1, weight: 1, texts: ["58 CSO 3% NL", "1958 CET 3.5% NLP", "Am. Exp. 3 1/2% Ill. Std."] },
  { section: 1, weight: 0.6, texts: ["Unearned premium", "Miscellaneous plans", "1980 CSO, various rates"] },
];

const VARIANTS = [
  ["ANB", "ALB"],
  ["", "CNF", "CRF"],
  ["", "Male", "Female"],
  ["", "NS", "Smoker"],
];

/** The nth combination of words, so that no two products of an insurer read as the same position. */
function productWords(type: ReserveType, n: number): string {
  const words = [type === "LIFE" ? "CRVM" : "CARVM"];
  for (const choices of VARIANTS) {
    words.push(choices[n % choices.length]);
    n = Math.floor(n / choices.length);
  }
  return words.filter(Boolean).join(" ");
}

export interface InsurerTerms {
  readonly firstYear: number;
  readonly linesPerFiling: number;
  readonly tenYearRate: (year: number) => number;
}

/** One insurer's Exhibit 5, year after year without end. */
export function* yearlyExhibits(random: Random, terms: InsurerTerms): Generator<ReserveLine[], never> {
  const size = 2e7 * Math.exp(1.4 * random.normal());
  const growth = random.between(0.01, 0.06);
  const sales = (year: number) => size * Math.exp(growth * (year - 2005));
  const products = openProducts(random, terms, sales);
  const others = OTHER_LINES.map(({ section, weight, texts }) => ({
    section,
    text: random.pick(texts),
    reserve: weight * random.uniform() ** 2 * sales(terms.firstYear),
  }));
  const cededShares = SECTIONS.map(() => 0.6 * random.uniform() ** 2);
  const withCounters = random.uniform() < 0.03;

  const entries = (section: number): Entry[] => [
    ...products.filter(({ terms }) => (terms.type === "LIFE" ? 1 : 2) === section).flatMap(({ blocks }) => blocks),
    ...others.filter((other) => other.section === section),
  ];
  for (let year = terms.firstYear + 1; ; year++) {
    const sections = SECTIONS.map((number, i) => ({ number, entries: entries(number), cededShare: cededShares[i] }));
    yield exhibit(sections, withCounters);
    for (const product of products) product.advanceTo(year);
    for (const other of others) other.reserve *= 1 + growth + random.between(-0.08, 0.04);
  }
}

function openProducts(random: Random, terms: InsurerTerms, sales: (year: number) => number): Product[] {
  const lines = Math.max(terms.linesPerFiling - TOTAL_LINES - OTHER_LINES.length, 1);
  const count = Math.min(lines, Math.max(3 + random.below(3), Math.ceil(lines / BLOCKS_PER_PRODUCT)));
  const write = houseStyle(random);
  const lifeShare = random.between(0.05, 0.95);
  const firstVariant = random.below(4);
  return Array.from({ length: count }, (_, i) => {
    const type = TYPES[i % TYPES.length];
    // A life block starts small and builds up from premiums; an annuity is paid for at once.
    const share = ((type === "LIFE" ? 0.6 * lifeShare : 1 - lifeShare) * random.between(2, 6)) / count;
    const product = {
      type,
      words: productWords(type, firstVariant + i),
      blocks: Math.floor((lines + i) / count),
      sales: (year: number) => share * sales(year),
      write,
      tenYearRate: terms.tenYearRate,
    };
    return new Product(product, random, terms.firstYear);
  });
}
