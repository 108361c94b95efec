import { SIMULATED_MARK } from "../../src/formats/simulated-mark.js";
import type { InputFile } from "../../src/formats/records.js";
import { sumBy } from "../../src/math/sum.js";
import type { Product, ProductLine, Segment } from "../../src/methods/exposure/product-lines.js";
import { curvesCsv, simulateCurves } from "../curves.js";
import type { StatementData, StatementFigures } from "./data.js";
import { printStatement } from "./print-statement.js";
import { sampleFigures } from "./sample.js";
import { exhibit5 } from "./tables.js";

// A SIMULATED annuity writer. It has grown fast, holds bonds that are longer than its liabilities, and they are under water.

const YEAR = 2024;
const GROWTH = 1.09;
const CEDED_SHARE = 0.08;

type Details = StatementData["reserves"];

const RESERVES: Details = {
  life: [
    ["1958 CSO 3.50% NLP 1966-1982", 96_418_207],
    ["1980 CSO 4.50% CRVM 1995-2005", 812_733_940],
    ["2001 CSO 4.00% CRVM 2006-2012", 1_046_290_118],
    ["2001 CSO 3.50% CRVM 2013-2019", 688_105_472],
    ["2017 CSO 3.00% CRVM 2020-2024", 241_876_395],
  ],
  annuities: [
    ["1983a 6.25% Immediate 1993-1999", 274_561_830],
    ["Annuity 2000 5.25% Immediate 2000-2014", 905_248_716],
    ["2012 IAR 3.75% Immediate 2015-2024", 1_391_607_254],
    ["Annuity 2000 4.50% CARVM Deferred 2005-2014", 2_118_390_562],
    ["2012 IAR 3.50% CARVM Deferred 2015-2021", 4_672_914_083],
    ["2012 IAR 4.25% CARVM Deferred 2022-2024", 5_340_127_649],
  ],
  miscellaneous: [["For non-deduction of deferred fractional premiums", 38_204_511]],
};

/** Each line's share of the reserve, and its year's growth, interest, outflow and cash value as shares of its own. */
const PRODUCTS: readonly (readonly [Segment, Product, number, number, number, number, number])[] = [
  ["individualLife", "wholeLife", 0.095, 0.02, 0.041, 0.07, 0.91],
  ["individualLife", "term", 0.016, 0.03, 0.038, 0.16, 0],
  ["individualLife", "universalLife", 0.055, 0.01, 0.039, 0.08, 0.88],
  ["individualAnnuities", "fixed", 0.39, 0.13, 0.037, 0.17, 0.96],
  ["individualAnnuities", "indexed", 0.298, 0.11, 0.033, 0.13, 0.93],
  ["individualAnnuities", "payout", 0.088, 0.02, 0.045, 0.11, 0],
  ["groupAnnuities", "payout", 0.058, 0.08, 0.043, 0.09, 0],
];

function productLines(reserve: number): ProductLine[] {
  const rest = reserve - sumBy(PRODUCTS, ([, , share]) => Math.round(share * reserve));
  return PRODUCTS.map(([segment, product, share, growth, rate, outflow, cashShare], index) => {
    const closing = Math.round(share * reserve) + (index === 0 ? rest : 0);
    const opening = Math.round(closing / (1 + growth));
    const [interest, deductions] = [(rate * (opening + closing)) / 2, outflow * opening].map(Math.round);
    return {
      ...{ segment, product, opening, interest, deductions, closing },
      premiums: closing - opening - interest + deductions,
      surrenders: cashShare > 0 ? Math.round(0.7 * deductions) : 0,
      cashSurrenderValue: Math.round(cashShare * closing),
    };
  });
}

/** Surplus and required capital over the reserve, from this year backwards. */
const CAPITAL = [
  [0.089, 0.0128],
  [0.092, 0.0127],
  [0.094, 0.0124],
  [0.101, 0.0122],
  [0.098, 0.0121],
];

function figures(reserve: number, ago: number): StatementFigures {
  const lifeReserve = Math.round(reserve / GROWTH ** ago);
  const part = (share: number, of = lifeReserve) => Math.round(share * of);
  const inThousands = (amount: number) => 1000 * Math.round(amount / 1000);
  const [surplus, controlLevelCapital] = CAPITAL[ago].map((share) => part(share));
  const [depositContracts, fundsWithheld, assetValuationReserve] = [part(0.074), part(0.031), part(0.013)];
  const liabilitiesBook = lifeReserve + depositContracts + fundsWithheld + assetValuationReserve + part(0.022);
  const assetsBook = liabilitiesBook + surplus;
  const [bonds, mortgageLoans, separateAccountAssets] = [0.735, 0.142, 0.11].map((share) => part(share, assetsBook));
  const [bondsUpTo1, bonds1To5, bonds5To10, bonds10To20] = [0.04, 0.2, 0.26, 0.25].map((share) => part(share, bonds));
  return {
    ...sampleFigures(lifeReserve, YEAR - ago),
    ...{
      assetsBook,
      liabilitiesBook,
      surplus,
      bonds,
      mortgageLoans,
      depositContracts,
      fundsWithheld,
      separateAccountAssets,
    },
    ...{ assetsTotal: assetsBook + separateAccountAssets, liabilitiesTotal: liabilitiesBook + separateAccountAssets },
    ...{ stocks: part(0.015), commonStocks: part(0.009), cash: part(0.034), contractLoans: part(0.011) },
    ...{ derivativeAssets: part(0.014), otherInvestedAssets: part(0.052), investedAssets: part(0.984, assetsBook) },
    ...{ assetValuationReserve, interestMaintenanceReserve: part(0.004), modcoReserve: 0, affiliatedCommonStocks: 0 },
    ...{ adjustedCapital: surplus + assetValuationReserve, controlLevelCapital },
    ...{ annuitiesWithAdjustment: part(0.26), annuitiesWithCharge: part(0.23), annuitiesFree: part(0.255) },
    ...{ annuitiesNotWithdrawable: part(0.158), annuitiesLeavingCharge: part(0.041) },
    ...{ depositsReceived: part(0.021), depositInterest: part(0.003), depositWithdrawals: part(0.018) },
    ...{ guaranteedInterestContracts: part(0.05), netGain: part(0.008) },
    ...{ premiums: part(0.16), directPremiums: part(0.174), annuityPremiums: part(0.162) },
    ...{ bondsAdmittedValue: inThousands(bonds), bondsFairValue: inThousands(0.935 * bonds) },
    ...{
      mortgageLoansAdmittedValue: inThousands(mortgageLoans),
      mortgageLoansFairValue: inThousands(0.955 * mortgageLoans),
    },
    ...{ bondsUpTo1, bonds1To5, bonds5To10, bonds10To20, bondsByMaturityTotal: bonds },
    bondsOver20: bonds - bondsUpTo1 - bonds1To5 - bonds5To10 - bonds10To20,
  };
}

function demoStatement(): StatementData {
  const exhibit = { year: YEAR, reserves: RESERVES, cededShare: CEDED_SHARE };
  const { net } = exhibit5(exhibit);
  const [latest, ...earlier] = CAPITAL.map((_, ago) => figures(net, ago));
  const insurer = { id: "99001", name: "Simulated Life and Annuity Company" };
  return { ...exhibit, insurer, groupCode: "0000", figures: latest, earlier, productLines: productLines(net) };
}

/** A statement, and month-end curves from the year before it to the middle of the year after. Both say that they are simulated. */
export async function demoFiles(): Promise<InputFile[]> {
  const curves = simulateCurves({ seed: 1, firstYear: YEAR - 1, lastYear: YEAR + 1 }).slice(0, -6);
  return [
    { name: "statement.pdf", bytes: await printStatement(demoStatement(), { mark: SIMULATED_MARK }) },
    { name: "curve.csv", bytes: Buffer.from(`${SIMULATED_MARK}\n${curvesCsv(curves)}`) },
  ];
}
