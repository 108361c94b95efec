import { percent } from "../../math/format.js";
import type { Figures } from "../balance-sheet/figures.js";
import { totalReserve, type BalanceSheet } from "./balance-sheet.js";
import { OPTIONAL_LINES } from "./inputs.js";
import type { ExposureModel, Model } from "./model.js";
import { ASSUMED_RATE, isCashable } from "./product-lines.js";
import { WITHDRAWAL_FIGURES } from "./withdrawal-terms.js";

export interface ExposureWarning {
  readonly topic: "BALANCE_SHEET" | "FAIR_VALUES" | "PAYMENTS" | "SETTINGS";
  readonly message: string;
  /** The share of the balance sheet that it touches; null where that is not known. */
  readonly share: number | null;
}

/** A stand-in for less of the balance sheet than this is shown with its class, and is not warned of. */
const SMALLEST_SHARE = 0.005;

const LEAST_MEASURED_BONDS = 0.5;

/** The stand-ins and oddities behind one insurer's exposure, the largest first. */
export function exposureWarnings(sheet: BalanceSheet, figures: Figures): ExposureWarning[] {
  const { book, lines, model } = sheet;
  const warnings: ExposureWarning[] = [];
  const warn = (topic: ExposureWarning["topic"], amount: number | null, message: string) => {
    const share = amount === null ? null : Math.abs(amount) / sheet.figures.assetsBook;
    if (share === null || share >= SMALLEST_SHARE) warnings.push({ topic, message, share });
  };
  const isAssumed = (name: string) => figures.inputs([name])[0]?.source === "ASSUMED";
  const warnOfAbsent = (topic: ExposureWarning["topic"], names: readonly string[]) => {
    const absent = names.filter((name) => !figures.has(name));
    if (absent.length > 0)
      warn(topic, null, `These figures are not stored and are taken as zero: ${absent.join(", ")}.`);
  };

  warnOfAbsent("BALANCE_SHEET", OPTIONAL_LINES);
  const measured = (sheet.measuredBonds ?? Infinity) / sheet.figures.bonds;
  if (measured < LEAST_MEASURED_BONDS) {
    const message = `The duration of all bonds is measured on only ${percent(measured, 0)} of their book value. Import the rest.`;
    warn("BALANCE_SHEET", (1 - measured) * book.BONDS, message);
  }
  if (isAssumed("bondsFairToBook")) {
    warn("FAIR_VALUES", book.BONDS, "Bonds are taken at book value. Import bondsFairValue and bondsAdmittedValue.");
  }
  if (isAssumed("mortgageLoansFairToBook")) {
    const advice = "Import mortgageLoansFairValue and mortgageLoansAdmittedValue.";
    warn("FAIR_VALUES", book.MORTGAGE_LOANS, `Mortgage loans are taken at book value. ${advice}`);
  }
  if (!sheet.cashValuesKnown) {
    const message =
      "No product line gives a cash surrender value. Surrender charges are taken to be small, and no life policy follows the market.";
    warn("PAYMENTS", book.DEFERRED + book.LIFE, message);
  }
  if (sheet.withdrawalTerms) {
    if (book.DEFERRED > 0) warnOfAbsent("PAYMENTS", WITHDRAWAL_FIGURES);
  } else {
    const message = "Note 32 gives no terms of withdrawal, so every deferred annuity is taken as free to leave.";
    warn("PAYMENTS", book.DEFERRED, message);
  }
  warn(
    "PAYMENTS",
    totalReserve([...lines.DEFERRED, ...lines.PAYOUT].filter(({ rate }) => rate === null)),
    `Annuity lines that are new, or give no interest, are taken to earn ${percent(ASSUMED_RATE, 0)}.`,
  );
  warn(
    "PAYMENTS",
    totalReserve([...lines.DEFERRED, ...lines.PAYOUT].filter(({ outflow }) => outflow === null)),
    "Annuity lines that are new, or give no deductions, run off at the published pace.",
  );
  warn(
    "PAYMENTS",
    sheet.life.reserves.PUBLISHED,
    "No life line of Exhibit 5 can be valued, so life insurance runs off like a 15-year-old block in the published study.",
  );
  for (const name of ["OTHER_ASSETS", "OTHER_LIABILITIES"] as const) {
    const side = name === "OTHER_ASSETS" ? "assetsBook" : "liabilitiesBook";
    const message = `The parts of ${side} add up to more than the total. Check that they are complete and all in one unit.`;
    if (book[name] < 0) warn("BALANCE_SHEET", book[name], message);
  }

  if (sheet.floatingKnown && model.origins.floatingShare !== "DEFAULT") {
    const why = sheet.assetSource === "REPORTED" ? "assetDuration is reported" : "the list says which bonds float";
    warn("SETTINGS", null, `floatingShare has no effect, since ${why}.`);
  }
  if (sheet.assetSource === "REPORTED" && model.origins.mortgageMaturity !== "DEFAULT") {
    warn("SETTINGS", null, "mortgageMaturity has no effect, since assetDuration is reported.");
  }
  return warnings.sort((a, b) => (b.share ?? 1) - (a.share ?? 1));
}

/** What each assumption of the model acts on, and how much of that a balance sheet holds. */
const ACTS_ON: Readonly<Record<keyof Model, [string, (sheet: BalanceSheet) => number]>> = {
  outflowScale: ["annuities", ({ book }) => book.DEFERRED + book.PAYOUT],
  renewalPassThrough: ["deferred annuities", ({ book }) => book.DEFERRED],
  dynamicSurrenders: ["deferred annuities", ({ book }) => book.DEFERRED],
  mortgageMaturity: ["mortgage loans", ({ book }) => book.MORTGAGE_LOANS],
  depositMaturity: ["deposit-type contracts", ({ book }) => book.DEPOSITS],
  healthMaturity: ["health reserves", ({ book }) => book.HEALTH],
  floatingShare: ["bonds", ({ book }) => book.BONDS],
  lifePassThrough: ["life policies with a cash value", ({ lines }) => totalReserve(lines.LIFE.filter(isCashable))],
};

/** Warns of each assumption that the caller set, and that none of these insurers gives anything to act on. */
export function unusedModel(sheets: readonly BalanceSheet[], given: ExposureModel): string[] {
  return (Object.keys(ACTS_ON) as (keyof Model)[]).flatMap((name) => {
    const [what, held] = ACTS_ON[name];
    const isSet = typeof given[name] === "number" || given[name] === false;
    return isSet && sheets.every((sheet) => held(sheet) === 0) ? `${name} has no effect: there are no ${what}.` : [];
  });
}
