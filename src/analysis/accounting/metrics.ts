import type { SideName } from "../../methods/accounting/accounting-duration.js";
import { combineAll, type Amount } from "../../methods/balance-sheet/combine.js";
import { isUnavailable } from "../../methods/unavailable.js";
import { derivedFrom } from "../estimates/cohort.js";
import { metric } from "../metrics/describe-metric.js";
import type { Aggregation, Metric } from "../metrics/metric.js";
import type { Snapshot } from "../snapshot.js";
import { accountingEstimator, accountingFigures, type AccountingEstimate } from "./estimate.js";

const SIDE_METRICS = { assets: "accountingAssetDuration", liabilities: "accountingLiabilityDuration" };

/** A lone insurer's reported duration wins here too, so that its gap is the difference of the two metrics. */
function sideDuration({ result, members }: AccountingEstimate, name: SideName): Amount {
  const side = result[name];
  const estimated = isUnavailable(side) ? side : side.duration;
  return members.length === 1 ? members[0].figures.storedOr(SIDE_METRICS[name], estimated) : estimated;
}

function result(name: string, description: string, pick: (estimate: AccountingEstimate) => Amount): Metric {
  const derive = derivedFrom((snapshot) => accountingEstimator(snapshot, {}), pick);
  return { name, unit: "years", description, aggregate: "parts", method: "accounting", derive };
}

function input(name: string, unit: string, aggregate: Aggregation, description: string): Metric {
  const derive = async (snapshot: Snapshot) => {
    const { of } = await accountingFigures(snapshot);
    return { of: (insurerId: string, year: number) => of(insurerId, year).get(name) };
  };
  return { name, unit, description, aggregate, derive };
}

const BY_ASSETS = { weightedBy: "assetsBook" };
const BY_LIABILITIES = { weightedBy: "liabilitiesBook" };

export const ACCOUNTING_METRICS: readonly Metric[] = [
  result(
    SIDE_METRICS.assets,
    "The assets' modified duration when they were bought, inferred from book and market values. It is not assetDuration.",
    (estimate) => sideDuration(estimate, "assets"),
  ),
  result(
    SIDE_METRICS.liabilities,
    "The guaranteed benefits' modified duration when they were sold, inferred from book and market values.",
    (estimate) => sideDuration(estimate, "liabilities"),
  ),
  result(
    "accountingGap",
    "accountingLiabilityDuration less accountingAssetDuration. Its sign is opposite to durationGap's.",
    (estimate) =>
      combineAll(
        [sideDuration(estimate, "assets"), sideDuration(estimate, "liabilities")],
        ([assets, liabilities]) => liabilities - assets,
      ),
  ),
  result(
    "accountingWeightedGap",
    "accountingGap with the liabilities' duration scaled by liabilities over assets at market value. Its sign is opposite to durationGap's.",
    ({ result }) => result.weightedGap,
  ),
  result(
    "accountingEquityDuration",
    "The duration of assets less liabilities at market value, from the accounting durations.",
    ({ result }) => result.equityDuration,
  ),

  input("assetsMarket", "money", "sum", "Investments at market value (Zeitwert): assetsBook plus hiddenReserves."),
  input(
    "liabilitiesBook",
    "money",
    "sum",
    "In a US statement, liabilities without separate accounts (Liabilities, line 26). Otherwise premiumReserve less additionalInterestProvision.",
  ),
  input("liabilitiesMarket", "money", "sum", "liabilitiesBook plus additionalInterestProvision and safeguardAmount."),
  input("assetBookRate", "fraction", BY_ASSETS, "currentIncome over assetsBook."),
  input("assetMarketRate", "fraction", BY_ASSETS, "The yield on domestic bonds outstanding (Umlaufrendite)."),
  input("liabilityMarketRate", "fraction", BY_LIABILITIES, "The industry-wide rate behind the safeguard amount."),
  input("assetAge", "years", BY_ASSETS, "The mean time since the investments were bought."),
  input("liabilityAge", "years", BY_LIABILITIES, "The mean time since the contracts began."),

  metric(
    "currentIncome",
    "money",
    "sum",
    "Regular income from investments, without valuation gains (laufende Erträge).",
  ),
  metric(
    "premiumReserve",
    "money",
    "sum",
    "The premium reserve with the additional interest provision (Deckungsrückstellung).",
  ),
  metric("additionalInterestProvision", "money", "sum", "The additional interest provision (Zinszusatzreserve)."),
  metric(
    "safeguardAmount",
    "money",
    "sum",
    "The hidden loss on guarantees over the next 15 years, beyond the additional interest provision (Sicherungsbedarf).",
  ),
  metric("guaranteedRate", "fraction", BY_LIABILITIES, "The mean discount rate of the book reserve (Rechnungszins)."),

  metric("premiumGrowth", "fraction", BY_LIABILITIES, "Planned yearly growth of premiums over the next four years."),
  metric("runOff", "count", "sum", "1 if closed to new business, otherwise 0."),
  metric("listedGroup", "count", "sum", "1 if owned by a listed group, otherwise 0."),
  metric("mutual", "count", "sum", "1 for a mutual, otherwise 0."),
  metric("publicSector", "count", "sum", "1 if publicly owned, otherwise 0."),
  metric(
    "usesDerivatives",
    "count",
    "sum",
    "1 if hedged with interest-rate derivatives in the past four years, otherwise 0.",
  ),
  metric(
    "solvencyRatio",
    "ratio",
    "none",
    "Own funds over the capital requirement, without transitional measures: 1.5 is 150%.",
  ),
];
