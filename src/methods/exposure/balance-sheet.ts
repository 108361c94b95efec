import { clamp } from "../../math/clamp.js";
import { grouped } from "../../math/format.js";
import { sumBy } from "../../math/sum.js";
import type { AssetDuration, AssetSource } from "../assets/asset-duration.js";
import { scaledTo, type DiscountedFlows } from "../assets/discounted-flows.js";
import type { Figures } from "../balance-sheet/figures.js";
import { isUnavailable, unavailable, type Unavailable } from "../unavailable.js";
import type { CurveMove } from "./curve-move.js";
import { BALANCE_SHEET_FIGURES, type BalanceSheetFigures } from "./inputs.js";
import { lifePayments, type LifePayments } from "./life.js";
import { chooseModel, type ChosenModel, type ExposureModel } from "./model.js";
import {
  lacksCashValues,
  lineClass,
  lineExperience,
  type LineClass,
  type LineExperience,
  type ProductLine,
} from "./product-lines.js";
import { withdrawalTerms, type WithdrawalTerms } from "./withdrawal-terms.js";

export const ASSET_CLASSES = ["BONDS", "MORTGAGE_LOANS", "OTHER_ASSETS", "HEDGES"] as const;
export const LIABILITY_CLASSES = ["DEFERRED", "PAYOUT", "LIFE", "HEALTH", "DEPOSITS", "OTHER_LIABILITIES"] as const;
export const CLASSES = [...ASSET_CLASSES, ...LIABILITY_CLASSES] as const;

export type BalanceSheetClass = (typeof CLASSES)[number];

export type ByClass<T = number> = Readonly<Record<BalanceSheetClass, T>>;

/** One insurer's statement, sorted into classes. It is plain data, and can be valued on any move of its curve. */
export interface BalanceSheet {
  readonly figures: BalanceSheetFigures;
  readonly model: ChosenModel;
  /** The share of invested assets that is the insurer's own, and not held for reinsurers. */
  readonly kept: number;
  /** Policy loans, which leave both sides since benefits repay them. */
  readonly loans: number;
  readonly book: ByClass;
  readonly assetSource: AssetSource;
  /** Worth 1. Where the asset duration is reported, every asset class follows them. */
  readonly bondFlows: DiscountedFlows;
  /** The book value of the bonds that `bondFlows` was measured on; null where the duration is reported. */
  readonly measuredBonds: number | null;
  /** Whether `bondFlows` already treats floating-rate bonds as such. */
  readonly floatingKnown: boolean;
  /** Whether the user has said what the derivatives do, even if that is nothing. */
  readonly hedgesKnown: boolean;
  readonly lines: Readonly<Record<LineClass, readonly LineExperience[]>>;
  readonly cashValuesKnown: boolean;
  /** Null without Note 32. */
  readonly withdrawalTerms: WithdrawalTerms | null;
  readonly life: LifePayments;
}

export interface StatementInputs {
  /** With `exposureDerivations`. */
  readonly figures: Figures;
  readonly productLines: readonly ProductLine[];
  readonly assetDuration: AssetDuration | Unavailable;
  /** Whether the list of bonds says which of them float. */
  readonly holdingsShowFloating: boolean;
  /** The mid-year payments from one unit of the reserve of Exhibit 5's valued life positions, net of reinsurance. */
  readonly exhibitLifePayments: Float64Array | null;
}

/** How far the product lines may miss the balance sheet's reserve. What they miss gets no duration. */
const RESERVE_TOLERANCE = 0.05;

const LOAD_LINES = "Import the annual statement as a PDF, or a table of product lines.";

export const NO_PRODUCT_LINES = unavailable("MISSING_INPUT", `No product lines are stored for the year. ${LOAD_LINES}`);

/** Why the lines cannot stand for the reserve, or null if they can. */
export function checkReserve(lines: readonly ProductLine[], lifeReserve: number): Unavailable | null {
  const closing = sumBy(lines, (line) => line.closing ?? 0);
  if (Math.abs(closing - lifeReserve) <= RESERVE_TOLERANCE * Math.abs(lifeReserve)) return null;
  if (lines.length === 0) return NO_PRODUCT_LINES;
  return unavailable(
    "MISSING_INPUT",
    `The product lines hold a reserve of ${grouped(closing)}, but lifeReserve is ${grouped(lifeReserve)}. ` +
      `Lines are missing, or in another unit. ${LOAD_LINES}`,
  );
}

/** Funds withheld are reinsurers' invested assets. Common stocks, mostly subsidiaries, are never among them. */
function keptShare({ fundsWithheld, investedAssets, commonStocks }: BalanceSheetFigures): number {
  if (fundsWithheld <= 0) return 1;
  return 1 - clamp(fundsWithheld / Math.max(investedAssets - commonStocks, 0), 0, 1);
}

export const totalReserve = (lines: readonly LineExperience[]) => sumBy(lines, ({ reserve }) => reserve);

/** What the insurer owes on its own account. The two valuation reserves are capital. */
export function ownLiabilities(figures: BalanceSheetFigures): number {
  const valuationReserves = figures.assetValuationReserve + figures.interestMaintenanceReserve;
  return figures.liabilitiesBook - figures.fundsWithheld - valuationReserves;
}

function bookValues(figures: BalanceSheetFigures, lines: BalanceSheet["lines"], kept: number, loans: number): ByClass {
  const bonds = kept * figures.bonds + figures.fundsHeldByCedents;
  const mortgageLoans = kept * figures.mortgageLoans;
  const reserves = sumBy(Object.values(lines), totalReserve) + figures.healthReserve + figures.depositContracts;
  return {
    BONDS: bonds,
    MORTGAGE_LOANS: mortgageLoans,
    OTHER_ASSETS: figures.assetsBook - figures.fundsWithheld - bonds - mortgageLoans - loans,
    HEDGES: 0,
    DEFERRED: totalReserve(lines.DEFERRED),
    PAYOUT: totalReserve(lines.PAYOUT),
    LIFE: totalReserve(lines.LIFE) - loans,
    HEALTH: figures.healthReserve,
    DEPOSITS: figures.depositContracts,
    OTHER_LIABILITIES: ownLiabilities(figures) - reserves,
  };
}

function linesByClass(productLines: readonly ProductLine[]): BalanceSheet["lines"] {
  const lines: Record<LineClass, LineExperience[]> = { DEFERRED: [], PAYOUT: [], LIFE: [] };
  for (const line of productLines) {
    const experience = lineExperience(line);
    if (experience) lines[lineClass(line)].push(experience);
  }
  return lines;
}

/** @param unmoved The curve at the statement's date. */
export function buildBalanceSheet(
  inputs: StatementInputs,
  given: ExposureModel,
  unmoved: CurveMove,
): BalanceSheet | Unavailable {
  const { productLines, assetDuration } = inputs;
  const figures = inputs.figures.all(BALANCE_SHEET_FIGURES);
  if (isUnavailable(figures)) return productLines.length === 0 ? NO_PRODUCT_LINES : figures;
  if (figures.assetsBook <= 0) {
    return unavailable("NON_POSITIVE_VALUE", `assetsBook is ${grouped(figures.assetsBook)}; it must be positive.`);
  }
  const mismatch = checkReserve(productLines, figures.lifeReserve);
  if (mismatch) return mismatch;
  if (isUnavailable(assetDuration)) return assetDuration;
  const model = chooseModel(given, inputs.figures);
  if (isUnavailable(model)) return model;
  const terms = withdrawalTerms(inputs.figures);
  if (isUnavailable(terms)) return terms;

  const lines = linesByClass(productLines);
  const kept = keptShare(figures);
  const lifeReserve = totalReserve(lines.LIFE);
  const loans = clamp(kept * figures.contractLoans, 0, lifeReserve);
  const { source } = assetDuration;
  return {
    figures,
    model,
    kept,
    loans,
    book: bookValues(figures, lines, kept, loans),
    assetSource: source,
    bondFlows: scaledTo(assetDuration.flows, 1),
    measuredBonds: assetDuration.bookValue,
    floatingKnown: source === "REPORTED" || (source === "HOLDINGS" && inputs.holdingsShowFloating),
    hedgesKnown: inputs.figures.has("hedgeDv01"),
    lines,
    cashValuesKnown: !lacksCashValues(productLines),
    withdrawalTerms: terms,
    life: lifePayments(lines.LIFE, inputs.exhibitLifePayments, loans > 0 ? 1 - loans / lifeReserve : 1, unmoved),
  };
}
