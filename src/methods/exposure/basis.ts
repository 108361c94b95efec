import { percent } from "../../math/format.js";
import { sumBy } from "../../math/sum.js";
import { totalReserve, type BalanceSheet, type BalanceSheetClass, type ByClass } from "./balance-sheet.js";
import type { LifePattern } from "./life.js";

export const CLASS_ORIGINS = {
  FILED: "The amount, and what its payments are derived from, are in the insurer's own filings.",
  PARTLY_ASSUMED: "The filings give some of the timing of its payments, and the rest is assumed.",
  ASSUMED: "The filings give the amount alone. The timing of its payments is an assumption.",
} as const;

/** Where the timing of a class's payments comes from. */
export interface ClassBasis {
  readonly origin: keyof typeof CLASS_ORIGINS;
  readonly explanation: string;
}

const filed = (explanation: string): ClassBasis => ({ origin: "FILED", explanation });
const partly = (explanation: string): ClassBasis => ({ origin: "PARTLY_ASSUMED", explanation });
const assumed = (explanation: string): ClassBasis => ({ origin: "ASSUMED", explanation });

const AT_BOOK = assumed("Held at book value, with no duration.");
const REPORTED = filed("One payment at the reported asset duration.");

const parBond = (years: number) => assumed(`A par bond of ${years} years.`);

/** A stand-in for less of a class than this does not change what the class is called. */
const NEGLIGIBLE_SHARE = 0.01;

function bonds({ assetSource, floatingKnown, model }: BalanceSheet): ClassBasis {
  if (assetSource === "REPORTED") return REPORTED;
  const source = assetSource === "HOLDINGS" ? "Each listed bond's payments" : "The filed maturity distribution";
  if (floatingKnown) return filed(`${source}.`);
  const { floatingShare } = model.values;
  return partly(`${source}; ${floatingShare > 0 ? percent(floatingShare, 0) : "none"} is assumed to float.`);
}

function annuities(sheet: BalanceSheet, name: "DEFERRED" | "PAYOUT"): ClassBasis {
  const lines = sheet.lines[name];
  const unseen = totalReserve(lines.filter(({ outflow, rate }) => outflow === null || rate === null));
  const pace = "Runs off at the filed pace, and no slower than the published one.";
  const gaps = [
    unseen > NEGLIGIBLE_SHARE * totalReserve(lines) &&
      `${percent(unseen / totalReserve(lines), 0)} of the reserve has no filed pace or rate.`,
    name === "DEFERRED" && lines.length > 0 && !sheet.withdrawalTerms && "All of it is assumed free to leave.",
  ].filter(Boolean);
  return gaps.length > 0 ? partly([pace, ...gaps].join(" ")) : filed(pace);
}

const LIFE_PATTERNS: Readonly<Record<LifePattern, string>> = {
  EXHIBIT_5: "the ages and rates of Exhibit 5",
  NET_OUTFLOW: "the filed net outflow",
  PUBLISHED: "the published decay of a 15-year-old block",
};

function life({ life: { reserves } }: BalanceSheet): ClassBasis {
  const total = sumBy(Object.values(reserves), (reserve) => reserve);
  if (total === 0) return filed("No life insurance is filed.");
  const used = (Object.keys(LIFE_PATTERNS) as LifePattern[]).filter((key) => reserves[key] > NEGLIGIBLE_SHARE * total);
  const parts = used.map((key) => `${LIFE_PATTERNS[key]} (${percent(reserves[key] / total, 0)})`);
  const basis = !used.includes("PUBLISHED") ? filed : used.length > 1 ? partly : assumed;
  return basis(`Follows ${parts.join(" and ")}.`);
}

const BASES: ByClass<(sheet: BalanceSheet) => ClassBasis> = {
  BONDS: bonds,
  MORTGAGE_LOANS: (sheet) =>
    sheet.assetSource === "REPORTED" ? REPORTED : parBond(sheet.model.values.mortgageMaturity),
  OTHER_ASSETS: (sheet) => (sheet.assetSource === "REPORTED" ? REPORTED : AT_BOOK),
  HEDGES: () => assumed("Moves in a straight line, by hedgeDv01 as imported."),
  DEFERRED: (sheet) => annuities(sheet, "DEFERRED"),
  PAYOUT: (sheet) => annuities(sheet, "PAYOUT"),
  LIFE: life,
  HEALTH: (sheet) => parBond(sheet.model.values.healthMaturity),
  DEPOSITS: (sheet) => parBond(sheet.model.values.depositMaturity),
  OTHER_LIABILITIES: () => AT_BOOK,
};

/** Of one insurer, or of those among several that hold the class. */
export function classBasis(sheets: readonly BalanceSheet[], name: BalanceSheetClass): ClassBasis {
  const holders = sheets.filter((sheet) => (name === "HEDGES" ? sheet.hedgesKnown : sheet.book[name] !== 0));
  const bases = (holders.length > 0 ? holders : sheets).map(BASES[name]);
  const [first] = bases;
  if (bases.every(({ explanation }) => explanation === first.explanation)) return first;
  const origin = bases.every((basis) => basis.origin === first.origin) ? first.origin : "PARTLY_ASSUMED";
  return { origin, explanation: "Differs among the members: see each one's own exposure." };
}
