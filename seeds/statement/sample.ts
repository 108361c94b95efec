import { sumBy } from "../../src/math/sum.js";
import type { Product, ProductLine, Segment } from "../../src/methods/exposure/product-lines.js";
import type { StatementData, StatementFigures } from "./data.js";
import { exhibit5 } from "./tables.js";

/** What one SIMULATED insurer files for a year. Every figure is made up, and every total adds up. */
export function sampleStatement(insurer: StatementData["insurer"], year: number): StatementData {
  const cededShare = 0.2;
  const netIn = (when: number) => exhibit5({ year: when, reserves: reservesOf(when), cededShare }).net;
  return {
    ...{ insurer, year, groupCode: "04321", reserves: reservesOf(year), cededShare },
    figures: sampleFigures(netIn(year), year),
    earlier: [1, 2, 3, 4].map((ago) => sampleFigures(netIn(year - ago), year - ago)),
    productLines: productLinesOf(netIn(year), year),
  };
}

function reservesOf(year: number): StatementData["reserves"] {
  const left = (reserve: number) => Math.round(reserve * 0.95 ** (year - 2000));
  return {
    life: [
      ["1941 CSO 2.50% NLP 1948-1965", 430],
      ["1958 CSO ALB 3.50% CRVM CNF 1962,1965-1969,1974-1978,1980-1982,1984-1986,1987-1988", left(41_250_000)],
      ["80 CSO 4.50% CRVM 1995-1998", left(612_400_000)],
      ["1980 CSO Select and Ultimate Smoker Distinct 4.00% CRVM Curtate 1999-2000", left(233_900_000)],
    ],
    annuities: [
      ["83a 6.25% Imm. 1993-1995", left(388_000_000)],
      ["Annuity 2000 5.50% CARVM Deferred 2000", left(1_204_000_000)],
      ["1971 IAM 7.50% Immediate 1981", left(96_300_000)],
    ],
    miscellaneous: [
      ["For excess of valuation net premiums over corresponding gross premiums on respective policies", 2_291_081],
      ["Correction of an earlier estimate", -12_500],
    ],
  };
}

/** What a statement with this net reserve says, under the names that the reader gives. */
export function sampleFigures(lifeReserve: number, year: number): StatementFigures {
  const liabilitiesBook = lifeReserve + 52_000_000 + 30_000_000 - 1_500_000;
  const assetsBook = liabilitiesBook + 140_000_000;
  const bonds = assetsBook - 230_000_000;
  const [bondsAdmittedValue, bondsFairValue] = [1, 0.94].map((part) => Math.round((part * bonds) / 1000) * 1000);
  const share = (part: number) => Math.round(part * lifeReserve);
  return {
    ...{ bonds, stocks: 15_000_000, mortgageLoans: 150_000_000, realEstate: 0, cash: 38_000_000 },
    ...{
      contractLoans: 9_000_000,
      assetsBook,
      separateAccountAssets: 75_000_000,
      assetsTotal: assetsBook + 75_000_000,
    },
    ...{ lifeReserve, healthReserve: 0, depositContracts: 52_000_000, fundsWithheld: 30_000_000, liabilitiesBook },
    ...{ liabilitiesTotal: liabilitiesBook + 75_000_000, surplus: 140_000_000 },
    ...{ commonStocks: 10_000_000, otherInvestedAssets: 11_000_000, investedAssets: assetsBook - 3_000_000 },
    ...{ fundsHeldByCedents: 0, ...(year >= 2010 && { derivativeAssets: 4_000_000 }) },
    ...{ modcoReserve: 29_000, interestMaintenanceReserve: 0, assetValuationReserve: 6_000_000 },
    ...{
      adjustedCapital: 146_000_000 + year,
      controlLevelCapital: 17_000_000 + year,
      affiliatedCommonStocks: (year % 2) * 8_000_000,
    },
    ...{ annuitiesWithAdjustment: share(0.3), annuitiesWithCharge: share(0.2), annuitiesFree: share(0.15) },
    ...{ annuitiesNotWithdrawable: share(0.17), ...(year > 2018 && { annuitiesLeavingCharge: share(0.04) }) },
    ...{ depositsReceived: 9_000_000, depositInterest: 1_700_000, depositWithdrawals: 6_400_000 },
    guaranteedInterestContracts: 20_000_000,
    ...{ premiums: 81_000_000, netGain: -4_200_000, directPremiums: 100_000_000, annuityPremiums: 65_000_000 },
    ...{ policiesInForcePrior: 52_000, policiesIssued: 3_100, policiesAssumed: 0, policiesRevived: 45 },
    ...{
      policiesSurrendered: 1_200,
      policiesLapsed: 870,
      policiesLost: 2_670,
      policiesInForce: 52_475,
      policiesTerm: 9_400,
    },
    ...{ insuranceInForcePrior: 4_100_000_000, insuranceIssued: 390_000_000, insuranceSurrendered: 88_000_000 },
    ...{ insuranceLapsed: 101_000_000, insuranceLost: 219_000_000, insuranceInForce: 4_275_000_000 },
    ...{
      bondsAdmittedValue,
      bondsFairValue,
      mortgageLoansAdmittedValue: 150_000_000,
      mortgageLoansFairValue: 146_000_000,
    },
    hiddenReserves: bondsFairValue - bondsAdmittedValue - 4_000_000,
    ...{ bondsUpTo1: 40_000_000, bonds1To5: 90_000_000, bonds5To10: bonds - 210_000_000, bonds10To20: 85_000_000 },
    ...{ bondsOver20: 0, ...(year >= 2016 && { bondsNoMaturity: 0 }), bondsByMaturityTotal: bonds + 5_000_000 },
  };
}

type Holding = readonly [segment: Segment, product: Product, share: number];

const PRODUCTS: readonly Holding[] = [
  ["individualLife", "wholeLife", 0.2],
  ["individualLife", "term", 0.02],
  ["individualLife", "universalLife", 0.07],
  ["individualLife", "universalLifeWithSecondaryGuarantees", 0.04],
  ["individualLife", "variableUniversalLife", 0.01],
  ["groupLife", "term", 0.005],
  ["individualAnnuities", "fixed", 0.3],
  ["individualAnnuities", "indexed", 0.15],
  ["individualAnnuities", "variableWithoutGuarantees", 0.015],
  ["individualAnnuities", "payout", 0.13],
  ["groupAnnuities", "payout", 0.06],
];

const PRODUCTS_UNTIL_2018: readonly Holding[] = [
  ["individualLife", "other", 0.34],
  ["individualAnnuities", "fixed", 0.55],
  ["individualAnnuities", "payout", 0.04],
  ["groupLife", "other", 0.01],
  ["groupAnnuities", "fixed", 0.06],
];

function productLinesOf(lifeReserve: number, year: number): ProductLine[] {
  const products = year > 2018 ? PRODUCTS : PRODUCTS_UNTIL_2018;
  const rest = lifeReserve - sumBy(products, ([, , share]) => Math.round(share * lifeReserve));
  return products.map(([segment, product, share], index) => {
    const closing = Math.round(share * lifeReserve) + (index === 0 ? rest : 0);
    const part = (fraction: number) => Math.round(fraction * closing);
    const cashable = product !== "term" && product !== "payout";
    return {
      ...{ segment, product, opening: part(1.05), premiums: part(0.06), interest: part(0.04), deductions: part(0.14) },
      ...{ surrenders: cashable ? part(0.09) : 0, closing },
      cashSurrenderValue: cashable && year > 2018 ? part(0.93) : null,
    };
  });
}
