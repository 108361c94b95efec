import { percent } from "../../math/format.js";
import type { Figures } from "../balance-sheet/figures.js";
import { totalReserve, type BalanceSheet } from "./balance-sheet.js";
import { OPTIONAL_LINES } from "./inputs.js";
import { ASSUMED_RATE } from "./product-lines.js";

export interface ExposureWarning {
  readonly kind: string;
  readonly message: string;
  /** The share of the balance sheet that it touches; null where that is not known. */
  readonly share: number | null;
}

/** A stand-in for less of the balance sheet than this is shown with its class, and is not warned of. */
const SMALLEST_SHARE = 0.005;

/** The stand-ins and oddities behind one insurer's exposure, the largest first. */
export function exposureWarnings(sheet: BalanceSheet, figures: Figures): ExposureWarning[] {
  const { book, lines, model } = sheet;
  const warnings: ExposureWarning[] = [];
  const warn = (kind: string, amount: number | null, message: string) => {
    const share = amount === null ? null : Math.abs(amount) / sheet.figures.assetsBook;
    if (share === null || share >= SMALLEST_SHARE) warnings.push({ kind, message, share });
  };
  const isAssumed = (name: string) => figures.inputs([name])[0]?.source === "ASSUMED";

  const absent = OPTIONAL_LINES.filter((name) => !figures.has(name));
  if (absent.length > 0) warn("LINES_ABSENT", null, `Not stored, and so taken as zero: ${absent.join(", ")}.`);
  if (isAssumed("bondsFairToBook")) {
    warn("BONDS_AT_BOOK", book.BONDS, "Bonds are taken at book value. Import bondsFairValue and bondsAdmittedValue.");
  }
  if (isAssumed("mortgageLoansFairToBook")) {
    const advice = "Import mortgageLoansFairValue and mortgageLoansAdmittedValue.";
    warn("MORTGAGES_AT_BOOK", book.MORTGAGE_LOANS, `Mortgage loans are taken at book value. ${advice}`);
  }
  if (!sheet.withdrawalTerms) {
    const message = "Note 32 gives no terms of withdrawal, so every deferred annuity is taken as free to leave.";
    warn("NO_WITHDRAWAL_TERMS", book.DEFERRED, message);
  }
  warn(
    "NO_RATE",
    totalReserve([...lines.DEFERRED, ...lines.PAYOUT].filter(({ rate }) => rate === null)),
    `Annuity lines that are new, or give no interest, are taken to earn ${percent(ASSUMED_RATE, 0)}.`,
  );
  warn(
    "NO_OUTFLOW",
    totalReserve([...lines.DEFERRED, ...lines.PAYOUT].filter(({ outflow }) => outflow === null)),
    "Annuity lines that are new, or give no deductions, run off at the published pace.",
  );
  warn(
    "LIFE_STAND_IN",
    sheet.life.reserves.PUBLISHED,
    "No life line of Exhibit 5 can be valued, so life insurance runs off like a 15-year-old block in the published study.",
  );
  for (const name of ["OTHER_ASSETS", "OTHER_LIABILITIES"] as const) {
    const side = name === "OTHER_ASSETS" ? "assetsBook" : "liabilitiesBook";
    const message = `The parts of ${side} add up to more than it. Check that they are complete and all in one unit.`;
    if (book[name] < 0) warn(`NEGATIVE_${name}`, book[name], message);
  }

  if (sheet.floatingKnown && model.origins.floatingShare !== "DEFAULT") {
    const why = sheet.assetSource === "REPORTED" ? "assetDuration is reported" : "the list says which bonds float";
    warn("FLOATING_SHARE_UNUSED", null, `floatingShare has no effect, since ${why}.`);
  }
  if (sheet.assetSource === "REPORTED" && model.origins.mortgageMaturity !== "DEFAULT") {
    warn("MORTGAGE_MATURITY_UNUSED", null, "mortgageMaturity has no effect, since assetDuration is reported.");
  }
  return warnings.sort((a, b) => (b.share ?? 1) - (a.share ?? 1));
}
