import { readFairValues } from "./fair-values.js";
import { NotFound, type Context, UnusablePart, type PrintedFigures, type Findings, orUnusable } from "./findings.js";
import { imbalance, readAssets, readLiabilities } from "./tables/balance-sheet.js";
import { readBondMaturities } from "./tables/bond-maturities.js";
import { readDeposits } from "./tables/deposits.js";
import { readHistory } from "./tables/history.js";
import { readLifeInsurance, readTermPolicies } from "./tables/life-insurance.js";
import { readOperations, readPremiums } from "./tables/operations.js";
import { readProductLines } from "./tables/product-lines.js";
import { readWithdrawals } from "./tables/withdrawals.js";

/** Each gives its findings or throws an `UnusablePart`, and can check them against those of the parts before. */
const PARTS: readonly (readonly [title: string, read: (context: Context) => Promise<Findings>])[] = [
  ["Assets", readAssets],
  ["Liabilities, Surplus and Other Funds", readLiabilities],
  ["Summary of Operations", readOperations],
  ["Analysis of Increase in Reserves", readProductLines],
  ["Exhibit 1 (premiums)", readPremiums],
  ["Exhibit 7 (deposit-type contracts)", readDeposits],
  ["Exhibit of Life Insurance", readLifeInsurance],
  ["Exhibit of Life Insurance (term policies)", readTermPolicies],
  ["Five-Year Historical Data", readHistory],
  ["Note 20C (fair values)", readFairValues],
  ["Note 32 (annuities by withdrawal terms)", readWithdrawals],
  ["Schedule D, Part 1A (bonds by maturity)", readBondMaturities],
];

/** Everything in the statement but Exhibit 5. A part that cannot be used is left out with a warning. */
export async function readParts(statement: Omit<Context, keyof Findings | "explain">, corrupt: boolean) {
  const { finder, year, warn } = statement;
  const explain = (failure: UnusablePart) =>
    failure instanceof NotFound && (corrupt || finder.pagesRead.some(({ damaged }) => damaged))
      ? "the PDF is damaged, and no readable page has it"
      : failure.message;
  let figures: PrintedFigures = {};
  let productLines: Context["productLines"] = [];
  const earlier = new Map<number, PrintedFigures>();
  for (const [title, read] of PARTS) {
    const found = await read({ ...statement, explain, figures, earlier, productLines }).catch(orUnusable);
    if (found instanceof UnusablePart) {
      warn(`${title} is left out: ${explain(found)}.`);
      continue;
    }
    const missing = Object.entries(found.figures ?? {}).flatMap(([name, figure]) => (figure ? [] : [name]));
    if (missing.length > 0) warn(`${title}: no reliable amount was found for ${missing.join(", ")}.`);
    figures = { ...figures, ...found.figures };
    productLines = found.productLines ?? productLines;
    // The balance sheet comes first, and outranks the five-year pages.
    for (const [past, own] of found.earlier ?? []) earlier.set(past, { ...printed(own), ...earlier.get(past) });
    if (read !== readLiabilities) continue;

    // Each side can add up and still be read in the wrong column. Neither can then be trusted.
    const [current, prior] = [imbalance(figures), imbalance(earlier.get(year - 1) ?? {})];
    if (current || prior) {
      warn(`The ${current ? "" : "prior year's "}balance sheet is left out: ${current ?? prior}.`);
      earlier.clear();
    }
    if (current) figures = {};
  }
  return { figures, earlier, productLines };
}

function printed(figures: PrintedFigures): PrintedFigures {
  return Object.fromEntries(Object.entries(figures).filter(([, figure]) => figure));
}
