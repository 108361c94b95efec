import { combineAll, type Amount } from "../../methods/balance-sheet/combine.js";
import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { isUnavailable } from "../../methods/unavailable.js";
import { derivedFrom } from "../estimates/cohort.js";
import { type AssumptionUse, LISTED_BONDS, ONLY_SELECTS, YEARS_CURVE } from "../estimates/unused-settings.js";
import { metric } from "../metrics/describe-metric.js";
import type { Metric } from "../metrics/metric.js";
import type { Snapshot } from "../snapshot.js";
import { criticalRateEstimator, type CriticalRateEstimate } from "./estimate.js";

type Result = "buffer" | "bufferShare" | "criticalShock" | "criticalRate";

const resultOf = ({ run }: CriticalRateEstimate, name: Result): Amount => (isUnavailable(run) ? run : run.result[name]);

/** A lone insurer's reported shock wins here too, so that its rate is the yield plus the metric. */
function criticalRate(estimate: CriticalRateEstimate): Amount {
  const figures = estimate.members.length === 1 && estimate.members[0].figures;
  if (!figures || !figures.has("criticalShock")) return resultOf(estimate, "criticalRate");
  return combineAll([figures.get("criticalShock"), figures.get("referenceYield")], ([shock, rate]) => rate + shock);
}

async function yieldUses(snapshot: Snapshot, assumptions: Assumptions) {
  const estimateOf = await criticalRateEstimator(snapshot, assumptions);
  return (insurerId: string, year: number) =>
    estimateOf([insurerId], year).members[0].yieldFromCurve ? [YEARS_CURVE] : [];
}

function result(
  name: Result,
  unit: string,
  description: string,
  pick = (estimate: CriticalRateEstimate) => resultOf(estimate, name),
): Metric {
  const derive = derivedFrom(criticalRateEstimator, pick);
  const reach = name.startsWith("buffer")
    ? { uses: ONLY_SELECTS }
    : { uses: LISTED_BONDS, onlyThrough: "assetDuration" };
  return { name, unit, description, aggregate: "parts", method: "criticalRates", ...reach, derive };
}

function input(described: Metric, uses?: AssumptionUse): Metric {
  const derive = async (snapshot: Snapshot, assumptions: Assumptions) => {
    const estimateOf = await criticalRateEstimator(snapshot, assumptions);
    return {
      of: (insurerId: string, year: number) => estimateOf([insurerId], year).members[0].figures.get(described.name),
    };
  };
  return { ...described, uses, derive };
}

export const CRITICAL_RATE_METRICS: readonly Metric[] = [
  result("buffer", "money", "Assets at market value less surrender values and other liabilities."),
  result("bufferShare", "fraction", "The buffer over all assets."),
  result(
    "criticalShock",
    "fraction",
    "The sudden rise in all rates that would use up the buffer. It is negative if the buffer is already gone.",
  ),
  { ...result("criticalRate", "fraction", "referenceYield plus criticalShock.", criticalRate), alsoUses: yieldUses },

  input(
    metric(
      "surrenderValue",
      "money",
      "sum",
      "Guaranteed surrender values (Rückkaufswerte): premiumReserve less additionalInterestProvision, or a US statement's cash values less policy loans.",
    ),
  ),
  input(
    metric(
      "ownFunds",
      "money",
      "sum",
      "Own funds under Solvency I (Eigenmittel): surplus plus freeBonusProvision. For a US statement, surplus plus assetValuationReserve and interestMaintenanceReserve.",
    ),
  ),
  input(metric("otherLiabilities", "money", "sum", "Liabilities other than the premium reserve and own funds.")),
  input(
    metric(
      "referenceYield",
      "fraction",
      { weightedBy: "assetsMarket" },
      "The ten-year government bond yield at the year's end; for a US statement, its curve's ten-year zero rate.",
    ),
    YEARS_CURVE,
  ),

  metric("otherAssets", "money", "sum", "Assets other than investments, at book value."),
  metric(
    "freeBonusProvision",
    "money",
    "sum",
    "The bonus provision that counts as own funds (freie RfB and Schlussüberschussanteilfonds).",
  ),
  metric("regulatedShare", "fraction", { weightedBy: "premiumReserve" }, "The share of contracts written before 1994."),
  metric("stockCompany", "count", "sum", "1 for a stock company, otherwise 0."),
];
