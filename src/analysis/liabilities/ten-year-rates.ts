import { zeroRate } from "../../methods/curves/zero-curve.js";
import { type Assumptions, resolveAssumptions } from "../../methods/liabilities/assumptions.js";
import { OLDEST_AGE } from "../../methods/liabilities/decay-sample.js";
import { isUnavailable, reasonOrNull } from "../../methods/unavailable.js";
import { valuationCurves } from "../curves/valuation-curves.js";
import { loadFilers } from "../facts/filings.js";
import type { Snapshot } from "../snapshot.js";

const TENOR = 10;

/** The 10-year zero rate of each year in which a sampled position can have been issued or filed, if it has a curve. */
export async function loadTenYearRates(snapshot: Snapshot, assumptions: Assumptions) {
  const rates = new Map<number, number>();
  const filed = [...new Set([...(await loadFilers(snapshot)).values()].flatMap(({ years }) => years))];
  if (filed.length === 0) return { rates, whyNone: null };
  const [first, last] = [Math.min(...filed) - OLDEST_AGE, Math.max(...filed)];
  const years = Array.from({ length: last - first + 1 }, (_, i) => first + i);
  const curves = await valuationCurves(snapshot, resolveAssumptions(assumptions), years);
  for (const [year, curve] of curves) if (!isUnavailable(curve)) rates.set(year, zeroRate(curve, TENOR));
  return { rates, whyNone: rates.size === 0 ? reasonOrNull(curves.get(last)) : null };
}
