import { type Assumptions, resolveAssumptions } from "../../methods/liabilities/assumptions.js";
import { LIABILITY_METRIC_NAMES, type LiabilityMetricName } from "../../methods/liabilities/metric-names.js";
import { unavailable } from "../../methods/unavailable.js";
import { type AssumptionUse, reading, VALUATION } from "../estimates/unused-settings.js";
import type { Combined, Derived, Metric } from "../metrics/metric.js";
import type { Snapshot } from "../snapshot.js";
import { estimateLiabilities, type LiabilityEstimate } from "./estimate.js";
import { liabilityPanel } from "./panel.js";
import { durationRange, rangePanels } from "./range.js";

const NO_RESERVE = unavailable("ZERO_DENOMINATOR", "The reserve is not positive, so no share of it can be given.");

type PickFigure = (estimate: LiabilityEstimate) => number | null;

async function derived(
  snapshot: Snapshot,
  assumptions: Assumptions,
  figure: PickFigure,
  needsValue: boolean,
): Promise<Derived> {
  const panel = await liabilityPanel(snapshot, assumptions);
  const combine = (insurerIds: readonly string[], year: number): Combined => {
    const estimate = estimateLiabilities(panel, insurerIds, year);
    const why = needsValue || !estimate.sums ? estimate.unavailable : null;
    const value = figure(estimate);
    return {
      value: value ?? why ?? NO_RESERVE,
      insurerCount: value === null ? 0 : needsValue ? estimate.valuedCount : estimate.members.length,
      excluded: () => estimate.excluded.filter((each) => needsValue || each.unavailable.reason === "NO_FILING"),
    };
  };
  return { of: (insurerId, year) => combine([insurerId], year).value, combine };
}

const ofReserves =
  (figure: PickFigure): Metric["derive"] =>
  (snapshot, assumptions) =>
    derived(snapshot, assumptions, figure, false);

const ofValue =
  (figure: PickFigure): Metric["derive"] =>
  (snapshot, assumptions) =>
    derived(snapshot, assumptions, figure, true);

function ofRange(end: "low" | "high"): Metric["derive"] {
  return async (snapshot, assumptions) => {
    const panels = await rangePanels(snapshot, resolveAssumptions(assumptions));
    return derived(snapshot, assumptions, (estimate) => durationRange(estimate, panels)?.[end] ?? null, true);
  };
}

/** Only the INSURER and FILED models can leave an insurer's lines unvalued. */
const VALUED_LINES: AssumptionUse = (name, given) =>
  (given.decayModel === "INSURER" || given.decayModel === "FILED"
    ? reading("basis", "imputeMissing", "decayModel", "fitThrough")
    : reading("basis", "imputeMissing"))(name, given);

const METRICS: Record<LiabilityMetricName, Omit<Metric, "name" | "aggregate">> = {
  reserve: {
    unit: "money",
    description: "The reserve of all positions in Exhibit 5.",
    uses: reading("basis"),
    derive: ofReserves((e) => e.reserve),
  },
  valuedReserve: {
    unit: "money",
    description: "The reserve of the positions that lifepanel could value.",
    uses: VALUED_LINES,
    derive: ofReserves((e) => e.valuedReserve),
  },
  coverage: {
    unit: "fraction",
    description: "The valued reserve over the whole reserve.",
    uses: VALUED_LINES,
    derive: ofReserves((e) => e.coverage),
  },
  liabilityValue: {
    unit: "money",
    description: "The valued positions' projected cash flows, discounted on the curve.",
    derive: ofValue((e) => e.value),
  },
  liabilityDuration: {
    unit: "years",
    description: "The duration of the valued liabilities.",
    derive: ofValue((e) => e.duration),
  },
  liabilityDurationLow: {
    unit: "years",
    description: "The low end of the liability duration's range over decay models.",
    derive: ofRange("low"),
  },
  liabilityDurationHigh: {
    unit: "years",
    description: "The high end of the liability duration's range over decay models.",
    derive: ofRange("high"),
  },
  liabilityConvexity: {
    unit: "years²",
    description: "The convexity of the valued liabilities.",
    derive: ofValue((e) => e.convexity),
  },
  liabilityDv01: {
    unit: "money",
    description: "The rise in the liabilities' value when all rates fall by 1 bp.",
    derive: ofValue((e) => e.dv01),
  },
  valueToReserve: {
    unit: "ratio",
    description: "The liabilities' value over their valued reserve.",
    derive: ofValue(({ value, valuedReserve }) =>
      value !== null && valuedReserve && valuedReserve > 0 ? value / valuedReserve : null,
    ),
  },
};

export const LIABILITY_METRICS: readonly Metric[] = LIABILITY_METRIC_NAMES.map((name) => ({
  name,
  aggregate: "parts",
  method: "liabilities",
  uses: VALUATION,
  ...METRICS[name],
  description: `${METRICS[name].description} Gross of reinsurance, unless you set the basis to NET.`,
}));
