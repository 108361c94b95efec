/** What an analyst calls a known metric, where its name in words would not do. */
export const METRIC_TITLES: Readonly<Record<string, string>> = {
  liabilityDurationLow: "Liability duration, low end",
  liabilityDurationHigh: "Liability duration, high end",
  liabilityDv01: "Liability DV01",
  valueToReserve: "Value over reserve",

  naicGroupCode: "NAIC group code",
  assetsBook: "Assets at book value",
  assetsTotal: "Assets with separate accounts",
  contractLoans: "Policy loans",
  modcoReserve: "Reserve under modified coinsurance",
  depositContracts: "Deposit-type contracts",
  liabilitiesBook: "Liabilities at book value",
  liabilitiesTotal: "Liabilities with separate accounts",
  adjustedCapital: "Total adjusted capital",
  controlLevelCapital: "Authorized control level capital",
  annuitiesWithAdjustment: "Annuities with a market value adjustment",
  annuitiesWithCharge: "Annuities with a surrender charge",
  annuitiesFree: "Annuities free to leave",
  annuitiesLeavingCharge: "Annuities whose charge ends within a year",
  bondsFairValue: "Bonds at fair value",
  bondsAdmittedValue: "Bonds at admitted value",
  mortgageLoansFairValue: "Mortgage loans at fair value",
  mortgageLoansAdmittedValue: "Mortgage loans at admitted value",
  netGain: "Net gain from operations",
  policiesInForcePrior: "Policies in force a year earlier",
  policiesTerm: "Term policies in force",
  insuranceInForcePrior: "Insurance in force a year earlier",
  bondsUpTo1: "Bonds due within a year",
  bonds1To5: "Bonds due in 1 to 5 years",
  bonds5To10: "Bonds due in 5 to 10 years",
  bonds10To20: "Bonds due in 10 to 20 years",
  bondsOver20: "Bonds due in over 20 years",
  bondsNoMaturity: "Bonds with no maturity date",
  bondsByMaturityTotal: "Bonds of all maturities",
  measuredAssetShare: "Share of assets measured",

  exposureNetAssets: "Net assets at market rates",
  exposureDv01: "DV01 of net assets",
  exposureUp100: "Gain or loss at +100 bp",
  exposureUp100ToSurplus: "Gain or loss at +100 bp, over surplus",
  exposureDown100: "Gain or loss at −100 bp",
  exposureDown100ToSurplus: "Gain or loss at −100 bp, over surplus",
  rbcRatio: "RBC ratio",
  hedgeDv01: "Hedge DV01",

  durationGapLow: "Duration gap, low end",
  durationGapHigh: "Duration gap, high end",
  economicAssets: "Assets in the duration gap",
  economicLiabilities: "Liabilities in the duration gap",
  economicAssetDuration: "Asset duration in the duration gap",
  economicLiabilityDuration: "Liability duration in the duration gap",
  economicNetAssets: "Net assets in the duration gap",
  netAssetDuration: "Duration of net assets",
  surplusDuration: "Duration of surplus",
  lifeShare: "Life share of the reserve",
  annuityShare: "Annuity share of the reserve",
  netGainRatio: "Net gain over assets",
  marketCap: "Market capitalisation",
  shareSeries: "Share price series",

  accountingWeightedGap: "Accounting gap, weighted",
  assetsMarket: "Investments at market value",
  liabilitiesMarket: "Liabilities at market value",
  assetBookRate: "Book yield of assets",
  assetMarketRate: "Market yield of assets",
  liabilityMarketRate: "Market rate of liabilities",
  runOff: "In run-off",
  listedGroup: "In a listed group",
  publicSector: "Publicly owned",
  buffer: "Buffer against a run",
  bufferShare: "Buffer over assets",
  regulatedShare: "Share of contracts from before 1994",

  shareIssued: "Share of policies newly issued",
  shareTerm: "Share of term policies",
  shareAssumed: "Share of policies assumed",
  shareRevived: "Share of policies revived",
  lapseSize: "Size of the book",
  yieldChange: "Change in the ten-year yield",
  insurancePaidUp: "Insurance made paid-up",
  insuranceOtherExits: "Insurance ended early in other ways",
};

/**
 * @example
 * metricTitle("liabilityDuration") // "Liability duration"
 */
export function metricTitle(name: string): string {
  const spaced = name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return METRIC_TITLES[name] ?? spaced.charAt(0).toUpperCase() + spaced.slice(1);
}

/** A column that is no known metric keeps its name, except for the shares of the reserve by guarantee in basis points. */
export function columnTitle(name: string): string {
  const guarantee = /^reserveShare(\d+)$/.exec(name)?.[1];
  return guarantee ? `Share of the reserve guaranteed ${Number(guarantee) / 100}%` : name;
}
