import { assetDuration } from "../../../src/methods/assets/asset-duration.js";
import { Figures } from "../../../src/methods/balance-sheet/figures.js";
import { flatCurve } from "../../../src/methods/curves/zero-curve.js";
import { buildBalanceSheet, type BalanceSheet } from "../../../src/methods/exposure/balance-sheet.js";
import { exposureDerivations } from "../../../src/methods/exposure/inputs.js";
import { marketOn } from "../../../src/methods/exposure/valuation.js";
import { csvRows, fixturePath } from "../../support/fixtures.js";

export const MARKET = marketOn(flatCurve(0.045));

export const moves = (...shifts) => shifts.map((shift) => MARKET.unmoved.plus(shift));

export function sheetFrom({ figures: stored, lines, model = {}, exhibitLifePayments = null, market = MARKET }) {
  const figures = new Figures(new Map(Object.entries(stored)), exposureDerivations(null));
  const inputs = {
    figures,
    productLines: lines,
    assetDuration: assetDuration(figures, null, market.unmoved.curve),
    holdingsShowFloating: false,
    exhibitLifePayments,
  };
  return buildBalanceSheet(inputs, model, market.unmoved) as BalanceSheet;
}

/** Ten simulated insurers, by id. */
export const SIMULATED = new Map(
  csvRows(fixturePath("exposure/figures.csv")).map(({ insurer_id, insurer_name, year, ...figures }) => [
    insurer_id,
    {
      figures: Object.fromEntries(Object.entries(figures).flatMap(([name, text]) => (text ? [[name, +text]] : []))),
      lines: csvRows(fixturePath("exposure/lines.csv"))
        .filter((row) => row.insurer_id === insurer_id)
        .map((row) => ({
          segment: row.segment,
          product: row.product,
          opening: +row.opening,
          premiums: +row.premiums,
          interest: +row.interest,
          deductions: +row.deductions,
          surrenders: +row.surrenders,
          closing: +row.closing,
          cashSurrenderValue: +row.cash_surrender_value,
        })),
    },
  ]),
);
