import { assetDuration, BAND_FIGURES, type AssetDuration } from "../../methods/assets/asset-duration.js";
import { Figures, type StoredFigures } from "../../methods/balance-sheet/figures.js";
import { ASSET_FIGURES, assetDerivations } from "../../methods/gaps/inputs.js";
import {
  resolveAssumptions,
  type Assumptions,
  type ResolvedAssumptions,
} from "../../methods/liabilities/assumptions.js";
import { unavailable, type Unavailable } from "../../methods/unavailable.js";
import { FACT_KINDS } from "../../store/fact-tables.js";
import { valuationCurves, type ValuationCurve } from "../curves/valuation-curves.js";
import { loadInsurerYears } from "../facts/insurers.js";
import { cached, type Snapshot } from "../snapshot.js";
import { loadHoldingLists, valuedLists, type ValuedList } from "./holdings.js";
import { figurePanel, type FigurePanel } from "../estimates/stored-figures.js";

/** One insurer's assets in one year. */
export interface AssetSide {
  readonly insurerId: string;
  readonly stored: StoredFigures;
  readonly figures: Figures;
  readonly holdings: ValuedList | null;
  readonly curve: ValuationCurve | Unavailable;
  readonly duration: AssetDuration | Unavailable;
}

export interface AssetSides {
  readonly figures: FigurePanel;
  readonly of: (insurerId: string, year: number) => AssetSide;
}

const NO_FACTS = unavailable("NO_CURVE", "Nothing is stored for this year.");

const yearlyCurvesOf = cached(
  { method: "yearly-curves", reads: FACT_KINDS },
  async (snapshot, assumptions: ResolvedAssumptions) => {
    const years = new Set([...(await loadInsurerYears(snapshot)).values()].flat());
    return valuationCurves(
      snapshot,
      assumptions,
      [...years].sort((a, b) => a - b),
    );
  },
);

/** Values every stored list of bonds. `moreFigures` are loaded beside those that the assets need. */
export async function assetSides(
  snapshot: Snapshot,
  assumptions: Assumptions,
  moreFigures: readonly string[] = [],
): Promise<AssetSides> {
  const names = ["assetDuration", "assetConvexity", ...BAND_FIGURES, ...ASSET_FIGURES, ...moreFigures];
  const [panel, curves, listed] = await Promise.all([
    figurePanel(snapshot, names),
    yearlyCurvesOf(snapshot, resolveAssumptions(assumptions)),
    loadHoldingLists(snapshot),
  ]);
  const curveOf = (year: number) => curves.get(year) ?? NO_FACTS;
  const inferFloating = assumptions.inferFloating ?? false;
  const lists = new Map(
    await Promise.all(
      [...listed.keys()].map(
        async (year) => [year, await valuedLists(snapshot, year, curveOf(year), inferFloating)] as const,
      ),
    ),
  );
  return {
    figures: panel,
    of(insurerId, year) {
      const [stored, curve] = [panel.of(insurerId, year), curveOf(year)];
      const holdings = lists.get(year)?.get(insurerId) ?? null;
      const figures = new Figures(stored, assetDerivations(holdings));
      return { insurerId, stored, figures, holdings, curve, duration: assetDuration(figures, holdings, curve) };
    },
  };
}
