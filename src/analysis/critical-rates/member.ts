import { bondDuration } from "../../methods/assets/asset-duration.js";
import type { DiscountedFlows } from "../../methods/assets/discounted-flows.js";
import { type Derivation, Figures } from "../../methods/balance-sheet/figures.js";
import {
  BUFFER_FIGURES,
  CRITICAL_RATE_FIGURES,
  bufferSheet,
  type BufferSheet,
  bufferDerivations,
} from "../../methods/critical-rates/balance-sheet.js";
import { criticalShock, type ShockAssumptions } from "../../methods/critical-rates/critical-shock.js";
import type { ShockedSheet } from "../../methods/critical-rates/group.js";
import {
  assetFlows,
  FAIR_VALUE_FIGURES,
  keptHiddenReserves,
  statementDerivations,
  tenYearRate,
} from "../../methods/critical-rates/us-statement.js";
import { shiftCurve } from "../../methods/curves/zero-curve.js";
import { exposureWarnings } from "../../methods/exposure/warnings.js";
import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { isUnavailable, unavailable, type Unavailable, valueOrNull } from "../../methods/unavailable.js";
import { type AssetSide, assetSides } from "../assets/asset-sides.js";
import { sideConvexity, sideDuration } from "../assets/estimate.js";
import { fromRateSeries } from "../estimates/market-rates.js";
import { exposureSettings, loadBalanceSheets, type ValuedSheet } from "../exposure/balance-sheets.js";
import { loadInsurers } from "../facts/insurers.js";
import { loadProductLines } from "../facts/product-lines.js";
import type { Snapshot } from "../snapshot.js";

export const RESULTS = ["buffer", "bufferShare", "criticalShock", "criticalRate"];

export interface CriticalRateMember {
  readonly insurerId: string;
  readonly side: AssetSide;
  readonly figures: Figures;
  /** Given where a US statement fills in what is not stored. */
  readonly statement: ValuedSheet | null;
  /** Those of the statement's exposure that bear on the test. */
  readonly statementWarnings?: () => string[];
  /** Whether its reference yield is the ten-year rate of the year's curve. */
  readonly yieldFromCurve: boolean;
  readonly run: ShockedSheet | Unavailable;
}

const OWNERSHIP = ["surplus", "affiliatedCommonStocks"];

const NO_FLOWS = unavailable(
  "MISSING_INPUT",
  "Missing: the assets' cash flows. Import the insurer's bonds or their maturity distribution, or choose another method.",
);

function bondFlows({ figures, holdings, curve }: AssetSide): DiscountedFlows | Unavailable {
  const bonds = bondDuration(figures, holdings, curve);
  return !isUnavailable(bonds) ? bonds.flows : bonds.reason === "MISSING_INPUT" ? NO_FLOWS : bonds;
}

function fromBonds(side: AssetSide): Derivation[] {
  const formula = "that of the bonds, used for all assets";
  return [
    { name: "assetDuration", formula, from: [], value: () => sideDuration(side) },
    { name: "assetConvexity", formula, from: [], value: () => sideConvexity(side) },
  ];
}

function statementSheet(figures: Figures, statement: ValuedSheet, side: AssetSide, withFlows: boolean) {
  const sheet = bufferSheet(figures, withFlows ? assetFlows(statement) : NO_FLOWS);
  if (isUnavailable(sheet)) return sheet;
  const hiddenReserves = keptHiddenReserves(statement, side.stored);
  const parts = isUnavailable(sheet.parts) ? sheet.parts : { ...sheet.parts, hiddenReserves };
  return { ...sheet, parts, hedgeDv01: statement.sheet.figures.hedgeDv01 };
}

function sharedWarnings({ sheet }: ValuedSheet, exposureFigures: Figures, figures: Figures): string[] {
  const usesFairValues = !figures.has("hiddenReserves") && !figures.has("assetsMarket");
  const warnings = exposureWarnings(sheet, exposureFigures)
    .filter(({ topic }) => topic === "BALANCE_SHEET" || (topic === "FAIR_VALUES" && usesFairValues))
    .map(({ message }) => message);
  const stored = ["assetsMarket", "otherLiabilities"].filter((name) => figures.has(name));
  if (sheet.figures.fundsWithheld > 0 && stored.length === 1) {
    warnings.push(`The statement's figures leave out funds withheld. The stored ${stored[0]} must leave them out too.`);
  }
  return warnings;
}

/** Loads what the run test reads, and returns the test of one insurer in one year. */
export async function memberAssessor(snapshot: Snapshot, curves: Assumptions, assumptions: ShockAssumptions) {
  const [sides, fromSeries, insurers, productLines] = await Promise.all([
    assetSides(snapshot, curves, [...CRITICAL_RATE_FIGURES, ...FAIR_VALUE_FIGURES.flat(), ...RESULTS, ...OWNERSHIP]),
    fromRateSeries(snapshot, "referenceYield"),
    loadInsurers(snapshot),
    loadProductLines(snapshot),
  ]);
  const statements = productLines.size > 0 ? await loadBalanceSheets(snapshot, exposureSettings(curves)) : null;
  const withFlows = assumptions.method === "CASH_FLOWS";
  const tested = (sheet: BufferSheet | Unavailable) =>
    isUnavailable(sheet) ? sheet : { sheet, result: criticalShock(sheet, assumptions) };

  /** @param group The group that all those assessed belong to. Without one, each belongs to its NAIC group. */
  function assess(insurerId: string, year: number, group?: string): CriticalRateMember {
    const side = sides.of(insurerId, year);
    const usStatement = insurers.get(insurerId)?.currency === "USD";
    const hasLines = usStatement && (productLines.get(insurerId)?.has(year) ?? false);
    const usual = [...bufferDerivations({ usStatement }), ...fromBonds(side)];
    // As in a statement, the yield is the market's: an assumed shift is no part of it.
    const fromCurve =
      hasLines && !isUnavailable(side.curve) ? [tenYearRate(shiftCurve(side.curve, -(curves.shift ?? 0)))] : [];
    const stored = new Figures(side.stored, [...usual, fromSeries(year), ...fromCurve]);
    const ownGroup = group ?? statements?.groupCodes.get(insurerId)?.get(year) ?? null;
    // A balance sheet that was stored whole is taken as it is: it may class reinsurance otherwise than the statement.
    if (!statements || !hasLines || !isUnavailable(stored.all(BUFFER_FIGURES))) {
      const alone = tested(bufferSheet(stored, withFlows ? bondFlows(side) : NO_FLOWS));
      const [surplus, affiliatedCommonStocks] = OWNERSHIP.map((name) => valueOrNull(stored.get(name)) ?? 0);
      const run = isUnavailable(alone)
        ? alone
        : { ...alone, ownership: { surplus, affiliatedCommonStocks, group: ownGroup } };
      const yieldFromCurve =
        hasLines && isUnavailable(new Figures(side.stored, [fromSeries(year)]).get("referenceYield"));
      return { insurerId, side, figures: stored, statement: null, yieldFromCurve, run };
    }
    const statement = statements.valued(insurerId, year);
    const yieldFromCurve = !stored.has("referenceYield");
    if (isUnavailable(statement))
      return { insurerId, side, figures: stored, statement: null, yieldFromCurve, run: statement };
    const figures = new Figures(side.stored, [...statementDerivations(statement, side.stored), ...usual]);
    const run = tested(statementSheet(figures, statement, side, withFlows));
    const { surplus, affiliatedCommonStocks } = statement.sheet.figures;
    const ownership = { surplus, affiliatedCommonStocks, group: ownGroup };
    const statementWarnings = () => sharedWarnings(statement, statements.statement(insurerId, year).figures, figures);
    return {
      insurerId,
      side,
      figures,
      statement,
      statementWarnings,
      yieldFromCurve,
      run: isUnavailable(run) ? run : { ...run, ownership },
    };
  }

  return { assess, insurers, figures: sides.figures };
}
