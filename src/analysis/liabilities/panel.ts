import {
  type Assumptions,
  resolveAssumptions,
  type ResolvedAssumptions,
} from "../../methods/liabilities/assumptions.js";
import { discountFactors } from "../../methods/liabilities/cash-flows.js";
import type { PanelValues } from "../../methods/liabilities/valuation.js";
import { isUnavailable, unavailable, type Unavailable } from "../../methods/unavailable.js";
import type { ZeroCurve } from "../../methods/curves/zero-curve.js";
import { threads } from "../../runtime/threads.js";
import { FACT_KINDS } from "../../store/fact-tables.js";
import { type ValuationCurve, valuationCurves } from "../curves/valuation-curves.js";
import { type Filer, loadFilers } from "../facts/filings.js";
import { type Insurers, loadInsurers } from "../facts/insurers.js";
import { cached, type Snapshot } from "../snapshot.js";
import {
  type DecayChoice,
  FROM_LEDGERS,
  FROM_PACED_LEDGERS,
  loadDecayChoice,
  loadLedgersFor,
  loadProjection,
} from "./decay.js";
import { valueTask } from "./tasks.js";

/** Every filing valued under one set of assumptions. The decay profile needs the whole panel anyway. */
export interface Panel {
  readonly assumptions: ResolvedAssumptions;
  readonly decay: DecayChoice;
  readonly insurers: Insurers;
  readonly filers: ReadonlyMap<string, Filer>;
  /** For each year that has a filing. */
  readonly curves: ReadonlyMap<number, ValuationCurve | Unavailable>;
  readonly values: PanelValues;
}

async function valueFilings(snapshot: Snapshot, decay: DecayChoice, curves: readonly (ZeroCurve & { year: number })[]) {
  const filers = [...(await loadFilers(snapshot)).values()];
  const [ledgers, projection] = await Promise.all([
    loadLedgersFor(snapshot, decay, filers),
    loadProjection(snapshot, decay),
  ]);
  const factors = new Map(curves.map((curve) => [curve.year, discountFactors(curve)]));
  return threads.run(valueTask, { ledgers, projection, factors });
}

// Keyed by the curves' own rates, so that importing other curves leaves them standing. Only FILED reads product lines.
const loadValues = cached({ method: "liability-values", ...FROM_LEDGERS }, valueFilings);
const loadFiledValues = cached({ method: "filed-liability-values", ...FROM_PACED_LEDGERS }, valueFilings);

/** The last two arguments are those of a `DecayView`, for a duration's range. */
export const loadPanel = cached(
  { method: "liability-panel", reads: FACT_KINDS },
  async (snapshot, assumptions: ResolvedAssumptions, extraDecay: number, keepAll?: boolean): Promise<Panel> => {
    const [insurers, filers] = await Promise.all([loadInsurers(snapshot), loadFilers(snapshot)]);
    const years = [...new Set([...filers.values()].flatMap((filer) => filer.years))].sort((a, b) => a - b);
    const curves = await valuationCurves(snapshot, assumptions, years);
    const rates = [...curves].flatMap(([year, curve]) =>
      isUnavailable(curve) ? [] : { year, tenors: curve.tenors, zeroRates: curve.zeroRates },
    );
    const decay = await loadDecayChoice(snapshot, assumptions, { extraDecay, keepAll });
    const load = decay.decayModel === "FILED" ? loadFiledValues : loadValues;
    return { assumptions, decay, insurers, filers, curves, values: await load(snapshot, decay, rates) };
  },
);

export function liabilityPanel(snapshot: Snapshot, assumptions?: Assumptions | null): Promise<Panel> {
  return loadPanel(snapshot, resolveAssumptions(assumptions), 0);
}

export function noFiling(year: number): Unavailable {
  return unavailable(
    "NO_FILING",
    `No Exhibit 5 is stored for ${year}. Import the annual statement or a reserves table.`,
  );
}

export function curveFor({ curves }: Panel, year: number): ValuationCurve | Unavailable {
  return curves.get(year) ?? noFiling(year);
}
