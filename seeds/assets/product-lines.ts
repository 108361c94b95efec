import type { FilingRecord } from "../../src/formats/records.js";
import type { Random } from "../../src/math/random.js";
import { sumBy } from "../../src/math/sum.js";
import { type LineClass, lineClass, type Product, type Segment } from "../../src/methods/exposure/product-lines.js";
import { classify, readStandard } from "../../src/methods/valuation-standards/index.js";
import { rounded } from "../csv.js";

interface ProductTerms {
  readonly segment: Segment;
  readonly product: Product;
  /** Deductions over the opening reserve, in a usual year. */
  readonly outflow: number;
  /** The part of the deductions that is surrendered. */
  readonly surrendered: number;
  /** The cash surrender value over the reserve. */
  readonly cashShare: number;
}

const PRODUCTS: readonly ProductTerms[] = [
  { segment: "individualLife", product: "wholeLife", outflow: 0.06, surrendered: 0.4, cashShare: 0.9 },
  { segment: "individualLife", product: "term", outflow: 0.2, surrendered: 0, cashShare: 0 },
  { segment: "individualLife", product: "universalLife", outflow: 0.08, surrendered: 0.5, cashShare: 0.8 },
  { segment: "groupLife", product: "term", outflow: 0.25, surrendered: 0, cashShare: 0 },
  { segment: "individualAnnuities", product: "fixed", outflow: 0.14, surrendered: 0.8, cashShare: 0.96 },
  { segment: "individualAnnuities", product: "indexed", outflow: 0.11, surrendered: 0.8, cashShare: 0.92 },
  { segment: "individualAnnuities", product: "payout", outflow: 0.12, surrendered: 0, cashShare: 0 },
  { segment: "groupAnnuities", product: "payout", outflow: 0.11, surrendered: 0, cashShare: 0 },
];

const ANNUITY_SECTION = 2;
const ANNUITY_TOTALS = { gross: 299_997, net: 299_999 };
export const NET_TOTAL = 9_999_999;

export const reserveOn = ({ lines }: FilingRecord, number: number) =>
  lines.find(({ line }) => line === number)?.reserve ?? 0;

const immediate = new Map<string, boolean>();

function isImmediateAnnuity(text: string, year: number): boolean {
  const known =
    immediate.get(text) ?? classify(readStandard(text, year).parts, ANNUITY_SECTION) === "IMMEDIATE_ANNUITY";
  immediate.set(text, known);
  return known;
}

/** Exhibit 5's net reserve, by class. */
function classReserves(filing: FilingRecord): Record<LineClass, number> {
  const [gross, net] = [reserveOn(filing, ANNUITY_TOTALS.gross), reserveOn(filing, ANNUITY_TOTALS.net)];
  const details = filing.lines.filter(({ line }) => line > ANNUITY_SECTION * 100_000 && line < ANNUITY_TOTALS.gross);
  const payout = sumBy(details, ({ text, reserve }) => (isImmediateAnnuity(text, filing.year) ? (reserve ?? 0) : 0));
  const payoutShare = gross > 0 ? payout / gross : 0;
  return { LIFE: reserveOn(filing, NET_TOTAL) - net, PAYOUT: net * payoutShare, DEFERRED: net * (1 - payoutShare) };
}

export type SimulatedLine = ReturnType<typeof rollForward>;

/** Premiums are what is left: each line opens where it closed, and closes on its share of Exhibit 5. */
function rollForward(terms: ProductTerms, opening: number, closing: number, rate: number, noise: number) {
  const interest = rounded((rate * (opening + closing)) / 2);
  const deductions = Math.max(rounded(opening * terms.outflow * noise), opening + interest - closing);
  return {
    segment: terms.segment,
    product: terms.product,
    opening,
    premiums: closing - opening - interest + deductions,
    interest,
    deductions,
    surrenders: rounded(deductions * terms.surrendered),
    closing,
    cash_surrender_value: terms.cashShare > 0 ? rounded(closing * terms.cashShare) : undefined,
  };
}

/** One insurer's product lines for each of its filings, which must be of consecutive years. */
export function simulateProductLines(random: Random, filings: readonly FilingRecord[]): SimulatedLine[][] {
  const mix = PRODUCTS.map((terms) => ({
    terms,
    weight: random.between(0.2, 1) * (terms.product === "term" ? 0.15 : 1),
  }));
  const classWeight = (name: LineClass) => sumBy(mix, ({ terms, weight }) => (lineClass(terms) === name ? weight : 0));
  const shares = mix.map(({ terms, weight }) => weight / classWeight(lineClass(terms)));
  const rate = random.between(0.03, 0.045);
  const closings = filings
    .map(classReserves)
    .map((reserves) => PRODUCTS.map((terms, i) => rounded(reserves[lineClass(terms)] * shares[i])));
  return closings.map((own, year) =>
    PRODUCTS.map((terms, i) => {
      const opening = year > 0 ? closings[year - 1][i] : rounded(0.96 * own[i]);
      return rollForward(terms, opening, own[i], rate, Math.exp(0.1 * random.normal()));
    }),
  );
}
