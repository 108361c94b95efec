import { Figures } from "../../methods/balance-sheet/figures.js";
import type { ZeroCurve } from "../../methods/curves/zero-curve.js";
import { type BalanceSheet, buildBalanceSheet, NO_PRODUCT_LINES } from "../../methods/exposure/balance-sheet.js";
import { EXPOSURE_FIGURES, exposureDerivations } from "../../methods/exposure/inputs.js";
import { ASSUMPTION_NAMES, checkModel, type ExposureModel } from "../../methods/exposure/model.js";
import { type Market, marketOn, type Valuation, valueBalanceSheet } from "../../methods/exposure/valuation.js";
import {
  type Assumptions,
  resolveAssumptions,
  type ResolvedAssumptions,
} from "../../methods/liabilities/assumptions.js";
import { isUnavailable, type Unavailable } from "../../methods/unavailable.js";
import { type AssetSide, assetSides, type AssetSides } from "../assets/asset-sides.js";
import type { ValuationCurve } from "../curves/valuation-curves.js";
import { loadFilers } from "../facts/filings.js";
import { type GroupCodes, loadGroupCodes } from "../facts/group-codes.js";
import { type Insurers, loadInsurers } from "../facts/insurers.js";
import { loadProductLines, type StoredProductLine } from "../facts/product-lines.js";
import type { Snapshot } from "../snapshot.js";
import { lifePositionsFinder, type LifePositionsFinder } from "./exhibit-life.js";

/** All that a caller chooses. Equal choices make equal JSON, and so equal cache keys. */
export interface ExposureSettings {
  readonly assumptions: ResolvedAssumptions;
  readonly inferFloating: boolean;
  readonly model: ExposureModel;
}

/**
 * Refuses a value out of bounds. An exposure is net of reinsurance, as the balance sheet is. It takes no `shift`:
 * assets are at their filed fair value, so a shift would move the liabilities alone.
 */
export function exposureSettings(assumptions?: Assumptions | null, model?: ExposureModel | null): ExposureSettings {
  checkModel(model ?? {});
  const values = Object.fromEntries(ASSUMPTION_NAMES.map((name) => [name, model?.[name] ?? undefined]));
  return {
    assumptions: { ...resolveAssumptions(assumptions), basis: "NET", shift: 0, rateSensitivity: 0 },
    inferFloating: assumptions?.inferFloating ?? false,
    model: model?.dynamicSurrenders === false ? { ...values, dynamicSurrenders: false } : values,
  };
}

/** One insurer's balance sheet in one year, and its value on that year's curve. It is plain data. */
export interface ValuedSheet {
  readonly sheet: BalanceSheet;
  readonly valuation: Valuation;
  readonly curve: ValuationCurve;
}

/** What is stored of one insurer in one year. */
export interface Statement {
  readonly side: AssetSide;
  readonly figures: Figures;
  readonly productLines: readonly StoredProductLine[];
}

/** Every insurer's balance sheets under one set of settings. Each is built when it is asked for. */
export interface BalanceSheets {
  readonly settings: ExposureSettings;
  readonly insurers: Insurers;
  readonly groupCodes: GroupCodes;
  readonly sides: AssetSides;
  readonly lifePositions: LifePositionsFinder;
  readonly hasExhibit5: (insurerId: string, year: number) => boolean;
  /** Whether it has product lines or an Exhibit 5. */
  readonly hasReserves: (insurerId: string, year: number) => boolean;
  readonly statement: (insurerId: string, year: number) => Statement;
  readonly valued: (insurerId: string, year: number) => ValuedSheet | Unavailable;
}

/** An exposure warns where these are stored, since observations then differ from it. */
export const RESULT_FIGURES = [
  "exposureNetAssets",
  "exposureDv01",
  "exposureUp100",
  "exposureUp100ToSurplus",
  "exposureDown100",
  "exposureDown100ToSurplus",
];

const markets = new WeakMap<ZeroCurve, Market>();

/** Every insurer of a year shares one. */
export function sharedMarket(curve: ZeroCurve): Market {
  const market = markets.get(curve) ?? marketOn(curve);
  markets.set(curve, market);
  return market;
}

export async function loadBalanceSheets(snapshot: Snapshot, settings: ExposureSettings): Promise<BalanceSheets> {
  const { assumptions, inferFloating, model } = settings;
  const lines = loadProductLines(snapshot);
  const [insurers, groupCodes, filers, sides, productLines, lifePositions] = await Promise.all([
    loadInsurers(snapshot),
    loadGroupCodes(snapshot),
    loadFilers(snapshot),
    assetSides(snapshot, { ...assumptions, inferFloating }, [...EXPOSURE_FIGURES, ...RESULT_FIGURES]),
    lines,
    // A store with no product lines has no use for the reading of every Exhibit 5.
    lines.then(({ size }) => (size > 0 ? lifePositionsFinder(snapshot, assumptions) : () => null)),
  ]);

  const hasExhibit5 = (insurerId: string, year: number) => filers.get(insurerId)?.years.includes(year) ?? false;
  const hasReserves = (insurerId: string, year: number) =>
    productLines.get(insurerId)?.has(year) || hasExhibit5(insurerId, year);

  function statement(insurerId: string, year: number): Statement {
    const side = sides.of(insurerId, year);
    const figures = new Figures(side.stored, exposureDerivations(side.holdings));
    return { side, figures, productLines: productLines.get(insurerId)?.get(year) ?? [] };
  }

  function valued(insurerId: string, year: number): ValuedSheet | Unavailable {
    if (!hasReserves(insurerId, year)) return NO_PRODUCT_LINES;
    const { side, ...stored } = statement(insurerId, year);
    const { curve } = side;
    if (isUnavailable(curve)) return stored.productLines.length === 0 ? NO_PRODUCT_LINES : curve;
    const market = sharedMarket(curve);
    const inputs = {
      ...stored,
      assetDuration: side.duration,
      holdingsShowFloating: side.holdings?.showsFloating ?? false,
      exhibitLifePayments: lifePositions(insurerId, year)?.payments ?? null,
    };
    const sheet = buildBalanceSheet(inputs, model, market.unmoved);
    return isUnavailable(sheet) ? sheet : { sheet, valuation: valueBalanceSheet(sheet, market), curve };
  }

  return { settings, insurers, groupCodes, sides, lifePositions, hasExhibit5, hasReserves, statement, valued };
}
