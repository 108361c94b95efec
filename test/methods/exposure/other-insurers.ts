import type { ExposureInput } from "../../../src/index.js";

// Simulated insurers that are unlike annuity writers, in millions. Their proportions are typical, and of no real company.

const CURVE = { tenors: [1, 5, 10, 30], zeroRates: [0.042, 0.043, 0.045, 0.048] };

/** @param shares Of the five maturity bands, shortest first. */
function bonds(amount: number, shares: number[], fairToBook = 0.93) {
  const [bondsUpTo1, bonds1To5, bonds5To10, bonds10To20, bondsOver20] = shares.map((share) => share * amount);
  const values = { bonds: amount, bondsAdmittedValue: amount, bondsFairValue: fairToBook * amount };
  return { ...values, bondsUpTo1, bonds1To5, bonds5To10, bonds10To20, bondsOver20 };
}

function line(segment, product, closing: number, ratios: { premiums; deductions; cash; interest? }) {
  const { premiums, deductions, cash, interest = 0.04 } = ratios;
  const opening = closing / (1 + premiums + interest - deductions);
  const flows = { premiums: premiums * opening, interest: interest * opening, deductions: deductions * opening };
  return { segment, product, opening, closing, cashSurrenderValue: cash * closing, ...flows };
}

/** Exhibit 5's life positions, from the reserve at each age. */
const positions = (rate: number, byAge: Record<number, number>) =>
  Object.entries(byAge).map(([age, reserve]) => ({ type: "LIFE" as const, age: Number(age), rate, reserve }));

export const MUTUAL: ExposureInput = {
  curve: CURVE,
  figures: {
    ...{ assetsBook: 100_000, investedAssets: 97_000, liabilitiesBook: 90_000, lifeReserve: 78_000 },
    ...{ mortgageLoans: 15_000, contractLoans: 6_000, depositContracts: 4_000, assetValuationReserve: 2_500 },
    ...bonds(60_000, [0.07, 0.27, 0.26, 0.18, 0.22]),
  },
  productLines: [
    line("individualLife", "wholeLife", 70_000, { premiums: 0.07, deductions: 0.06, cash: 0.95 }),
    line("individualAnnuities", "payout", 8_000, { premiums: 0.08, deductions: 0.11, cash: 0 }),
  ],
  reserves: positions(0.04, { 3: 4_000, 8: 8_000, 15: 14_000, 25: 22_000, 35: 15_000, 45: 7_000 }),
};

export const TERM_WRITER: ExposureInput = {
  curve: CURVE,
  figures: {
    ...{ assetsBook: 6_000, investedAssets: 5_600, liabilitiesBook: 5_000, lifeReserve: 4_500 },
    ...bonds(5_200, [0.08, 0.3, 0.3, 0.17, 0.15]),
  },
  productLines: [line("individualLife", "term", 4_500, { premiums: 0.3, deductions: 0.28, cash: 0 })],
  reserves: positions(0.035, { 2: 500, 5: 1_100, 9: 1_500, 14: 1_100, 19: 300 }),
};

export const VARIABLE_ANNUITY_WRITER: ExposureInput = {
  curve: CURVE,
  figures: {
    ...{ assetsBook: 40_000, investedAssets: 39_000, liabilitiesBook: 35_000, lifeReserve: 28_000 },
    ...{ separateAccountAssets: 150_000, derivativeAssets: 2_500 },
    ...bonds(32_000, [0.1, 0.3, 0.3, 0.15, 0.15]),
  },
  productLines: [
    // The cash value is that of the separate accounts too.
    line("individualAnnuities", "variableWithGuarantees", 20_000, { premiums: 0.1, deductions: 0.14, cash: 8 }),
    line("individualAnnuities", "fixed", 8_000, { premiums: 0.1, deductions: 0.15, cash: 0.97 }),
  ],
};

export const REINSURER: ExposureInput = {
  curve: CURVE,
  figures: {
    ...{ assetsBook: 50_000, investedAssets: 27_000, liabilitiesBook: 47_000, lifeReserve: 40_000 },
    ...{ fundsHeldByCedents: 20_000, modcoReserve: 5_000, healthReserve: 2_000 },
    ...bonds(24_000, [0.06, 0.2, 0.24, 0.22, 0.28]),
  },
  productLines: [
    line("individualLife", "yrt", 4_000, { premiums: 1.5, deductions: 1.5, cash: 0 }),
    line("individualLife", "term", 10_000, { premiums: 0.2, deductions: 0.23, cash: 0 }),
    line("individualAnnuities", "indexed", 26_000, { premiums: 0.05, deductions: 0.13, cash: 0.93 }),
  ],
};
