import { STATEMENT_FIGURES } from "./exhibit5/statement-figures.js";
import { EXPOSURE_FIGURES } from "./exposure/inputs.js";
import { LIABILITY_METRIC_NAMES } from "./liabilities/metric-names.js";

/** The rest of the metric catalogue, which an import cannot see. A test keeps the two in step. */
const METRIC_NAMES = [
  "annuityRate annuitySpread marketConcentration marketCap shareSeries marketBeta treasuryBeta equityDuration",
  "assetDuration assetConvexity measuredAssetShare holdingsCoverage",
  "durationGap durationGapLow durationGapHigh economicAssets economicLiabilities economicNetAssets netAssetDuration",
  "surplusDuration franchiseValue franchiseDuration netReserve lifeShare annuityShare reserveRateBeta leverage",
  "netGainRatio economicAssetDuration economicLiabilityDuration",
  "exposureNetAssets exposureDv01 exposureUp100 exposureDown100 exposureUp100ToSurplus exposureDown100ToSurplus rbcRatio",
  "accountingAssetDuration accountingLiabilityDuration accountingGap accountingWeightedGap accountingEquityDuration",
  "assetsMarket liabilitiesMarket assetBookRate assetMarketRate liabilityMarketRate assetAge liabilityAge",
  "currentIncome premiumReserve additionalInterestProvision safeguardAmount guaranteedRate premiumGrowth runOff",
  "listedGroup mutual publicSector usesDerivatives solvencyRatio",
  "buffer bufferShare criticalShock criticalRate surrenderValue ownFunds otherLiabilities referenceYield",
  "otherAssets freeBonusProvision regulatedShare stockCompany",
  "lapseRate shareIssued shareTerm shareAssumed shareRevived lapseSize yieldChange insurancePaidUp",
  "insuranceOtherExits grossEarnedPremiums",
  "surrenderRate newBusinessShare earlySurrenderRate lateSurrenderRate governmentBonds corporateBonds",
].flatMap((names) => names.split(" "));

const ALWAYS_COMPUTED = new Set<string>(LIABILITY_METRIC_NAMES);

/** Signs are kept: `Bonds %` is not `bonds`. */
const spellingKey = (name: string) =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_.-]/g, "");

const KNOWN = new Map(
  [
    ...LIABILITY_METRIC_NAMES.flatMap((name) => [name, `reported_${name}`]),
    ...Object.keys(STATEMENT_FIGURES),
    ...EXPOSURE_FIGURES,
    ...METRIC_NAMES,
  ].map((name) => [spellingKey(name), name]),
);

/**
 * The known figure that a name spells, in any case and with any word separators.
 * @example
 * knownFigureName("Assets Book") // "assetsBook"
 */
export function knownFigureName(name: string): string | undefined {
  // The digits are basis points, so `Reserve Share 4.00` is not taken for one.
  const guarantee = /^reserve[\s_-]?share[\s_-]?(\d+)$/i.exec(name)?.[1];
  return guarantee ? `reserveShare${guarantee}` : KNOWN.get(spellingKey(name));
}

/** The name that a figure is stored under. A liability metric is always computed, so its figure stands beside it. */
export function storedFigureName(name: string): string {
  const known = knownFigureName(name) ?? name;
  return ALWAYS_COMPUTED.has(known) ? `reported_${known}` : known;
}
