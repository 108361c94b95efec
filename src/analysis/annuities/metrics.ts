import { yearOf } from "../../math/dates.js";
import { mean } from "../../math/sum.js";
import { type Curve, zeroRateOn } from "../../methods/annuities/curve.js";
import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { isUnavailable, reasonOrNull, type Unavailable, unavailable } from "../../methods/unavailable.js";
import { flatCurve } from "../../methods/curves/zero-curve.js";
import { reading } from "../estimates/unused-settings.js";
import { loadInsurers } from "../facts/insurers.js";
import type { Derived, Metric } from "../metrics/metric.js";
import type { Snapshot } from "../snapshot.js";
import { type AnnuityCurve, curveChoice } from "./annuity-curve.js";
import { curvesByInsurer } from "./insurer-curves.js";
import { marketMeans } from "./market-curves.js";
import { spreadAt, treasuryCurves } from "./spreads.js";

const HORIZON = 10;

const NOT_IN_DOLLARS = unavailable(
  "MIXED_CURRENCIES",
  "The Treasury curve is in USD, and these quotes are not. Name a curve in their currency with the assumption curve.",
);

type Measure = (curve: Curve, date: string) => number | Unavailable;

/** Over the dates that have a curve. One of them that cannot be measured leaves the year without a value. */
function yearsMean(curves: readonly AnnuityCurve[], year: number, measure: Measure): number | Unavailable {
  const values = curves.flatMap(({ curve, date }) => (isUnavailable(curve) ? [] : [measure(curve, date)]));
  if (values.length > 0) return values.find(isUnavailable) ?? mean(values.filter((value) => typeof value === "number"));
  const advice = "Import quotes, or name imported curves with the assumption annuityCurve.";
  return (
    reasonOrNull(curves.at(0)?.curve) ??
    unavailable("NO_QUOTES", `There is no annuity quote or curve for ${year}. ${advice}`)
  );
}

function derived(measureFor: (snapshot: Snapshot, assumptions: Assumptions, dates: string[]) => Promise<Measure>) {
  return async (snapshot: Snapshot, assumptions: Assumptions): Promise<Required<Derived>> => {
    const byInsurer = await curvesByInsurer(snapshot, curveChoice(assumptions));
    const dates = [...byInsurer.values()].flat().map(({ date }) => date);
    const [measure, meansOf] = await Promise.all([measureFor(snapshot, assumptions, dates), marketMeans(snapshot)]);
    const curvesIn = (insurerId: string, year: number) =>
      byInsurer.get(insurerId)?.filter(({ date }) => yearOf(date) === year) ?? [];
    return {
      of: (insurerId, year) => yearsMean(curvesIn(insurerId, year), year, measure),
      combine(insurerIds, year) {
        const members = insurerIds.map((id) => curvesIn(id, year));
        const value = yearsMean(meansOf(members.flat()), year, measure);
        const insurerCount = members.filter((curves) => curves.some(({ curve }) => !isUnavailable(curve))).length;
        return { value, insurerCount: isUnavailable(value) ? 0 : insurerCount };
      },
    };
  };
}

async function spreadMeasure(
  snapshot: Snapshot,
  { curve: name, flatRate }: Assumptions,
  dates: string[],
): Promise<Measure> {
  const treasuryOn =
    typeof flatRate === "number" ? () => flatCurve(flatRate) : await treasuryCurves(snapshot, name, dates);
  return (curve, date) => {
    const treasury = treasuryOn(date);
    return isUnavailable(treasury) ? treasury : spreadAt(curve, treasury, HORIZON);
  };
}

/** The default curve is in dollars, so a spread in another currency needs one to be named. */
async function deriveSpread(snapshot: Snapshot, assumptions: Assumptions): Promise<Derived> {
  const [spread, insurers] = await Promise.all([derived(spreadMeasure)(snapshot, assumptions), loadInsurers(snapshot)]);
  if (assumptions.curve || typeof assumptions.flatRate === "number") return spread;
  const inDollars = (insurerId: string) => insurers.get(insurerId)?.currency === "USD";
  return {
    of(insurerId, year) {
      const value = spread.of(insurerId, year);
      return inDollars(insurerId) || isUnavailable(value) ? value : NOT_IN_DOLLARS;
    },
    combine(insurerIds, year) {
      const combined = spread.combine(insurerIds, year);
      const foreign = insurerIds.some((id) => !inDollars(id) && !isUnavailable(spread.of(id, year)));
      return foreign ? { value: NOT_IN_DOLLARS, insurerCount: 0 } : combined;
    },
  };
}

export const ANNUITY_METRICS: readonly Metric[] = [
  {
    name: "annuityRate",
    unit: "fraction",
    description: "The 10-year continuous zero rate that the insurer's annuity quotes imply, averaged over the year.",
    aggregate: "parts",
    uses: reading("annuityCurve"),
    derive: derived(async () => (curve) => zeroRateOn(curve, HORIZON)),
  },
  {
    name: "annuitySpread",
    unit: "fraction",
    description:
      "The curve's 10-year zero rate less annuityRate, averaged over the year. The default curve is the Treasury's.",
    aggregate: "parts",
    uses: reading("annuityCurve", "curve", "flatRate"),
    derive: deriveSpread,
  },
  {
    name: "marketConcentration",
    unit: "ratio",
    description: "The states' Herfindahl indices of annuity sales, weighted by the insurer's premiums in each.",
    aggregate: { weightedBy: "annuityPremiums" },
  },
];
