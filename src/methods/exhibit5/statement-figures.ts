export interface StatementFigure {
  /** Money is in whole dollars, also where the statement prints thousands. */
  readonly unit: "money" | "count" | "text";
  readonly description: string;
}

const money = (description: string): StatementFigure => ({ unit: "money", description });
const count = (description: string): StatementFigure => ({ unit: "count", description });

/** The figures read from an annual statement beside Exhibit 5. Line numbers are those of the 2024 blank. */
export const STATEMENT_FIGURES = {
  naicGroupCode: { unit: "text", description: "The NAIC code of the company's group, as four digits (jurat page)." },

  assetsBook: money("Admitted assets without separate accounts (Assets, line 26)."),
  separateAccountAssets: money("Assets of separate accounts (Assets, line 27)."),
  assetsTotal: money("Admitted assets with separate accounts (Assets, line 28)."),
  bonds: money("Bonds at admitted value (Assets, line 1)."),
  stocks: money("Preferred and common stocks (Assets, line 2)."),
  commonStocks: money("Common stocks, those of subsidiaries included (Assets, line 2.2)."),
  mortgageLoans: money("Mortgage loans on real estate (Assets, line 3)."),
  realEstate: money("Real estate (Assets, line 4)."),
  cash: money("Cash, cash equivalents and short-term investments (Assets, line 5)."),
  contractLoans: money("Loans to policyholders (Assets, line 6)."),
  derivativeAssets: money("Derivatives held as assets (Assets, line 7)."),
  otherInvestedAssets: money("Other invested assets, such as partnerships (Assets, line 8)."),
  investedAssets: money("Cash and invested assets (Assets, line 12)."),
  fundsHeldByCedents: money("Funds held by or deposited with reinsured companies (Assets, line 16.2)."),

  lifeReserve: money("Reserve for life contracts, net of reinsurance (Liabilities, line 1)."),
  modcoReserve: money("The part of the life reserve under modified coinsurance (Liabilities, inset of line 1)."),
  healthReserve: money("Reserve for accident and health contracts (Liabilities, line 2)."),
  depositContracts: money("Liability for deposit-type contracts (Liabilities, line 3)."),
  interestMaintenanceReserve: money("Interest maintenance reserve (Liabilities, line 9.4)."),
  assetValuationReserve: money("Asset valuation reserve (Liabilities, line 24.01)."),
  fundsWithheld: money("Funds held under reinsurance treaties and coinsurance (Liabilities, lines 24.03 and 24.07)."),
  liabilitiesBook: money("Liabilities without separate accounts (Liabilities, line 26)."),
  liabilitiesTotal: money("Liabilities with separate accounts (Liabilities, line 28)."),
  surplus: money("Statutory capital and surplus (Liabilities, line 38)."),

  adjustedCapital: money("Total adjusted capital (Five-Year Historical Data, line 30)."),
  controlLevelCapital: money("Authorized control level risk-based capital (Five-Year Historical Data, line 31)."),
  affiliatedCommonStocks: money("Common stocks of affiliates (Five-Year Historical Data, line 46)."),

  annuitiesWithAdjustment: money(
    "Gross annuities withdrawable with a market value adjustment or at fair value (Note 32).",
  ),
  annuitiesWithCharge: money("Gross annuities withdrawable at book value less a charge of 5% or more (Note 32)."),
  annuitiesFree: money("Gross annuities withdrawable at book value with little or no charge (Note 32)."),
  annuitiesNotWithdrawable: money("Gross annuities that cannot be withdrawn (Note 32)."),
  annuitiesLeavingCharge: money("Gross annuities whose charge falls below 5% within the next year (Note 32)."),

  depositsReceived: money("Deposits received on deposit-type contracts, before reinsurance (Exhibit 7, line 2)."),
  depositInterest: money("Interest credited to deposit-type contracts, before reinsurance (Exhibit 7, line 3)."),
  depositWithdrawals: money("Withdrawals from deposit-type contracts, before reinsurance (Exhibit 7, line 7)."),
  guaranteedInterestContracts: money("Guaranteed interest contracts, net of reinsurance (Exhibit 7, line 14)."),

  hiddenReserves: money("Fair less admitted value of bonds and mortgage loans (Note 20C)."),
  bondsFairValue: money("Fair value of bonds (Note 20C)."),
  bondsAdmittedValue: money("Admitted value of bonds (Note 20C)."),
  mortgageLoansFairValue: money("Fair value of mortgage loans (Note 20C)."),
  mortgageLoansAdmittedValue: money("Admitted value of mortgage loans (Note 20C)."),

  premiums: money("Premiums and annuity considerations, net of reinsurance (Summary of Operations, line 1)."),
  netGain: money("Net gain from operations after dividends and taxes (Summary of Operations, line 33)."),
  directPremiums: money("Premiums and annuity considerations before reinsurance (Exhibit 1, Part 1, line 20.1)."),
  annuityPremiums: money("Individual and group annuity considerations before reinsurance (Exhibit 1, line 20.1)."),

  policiesInForcePrior: count("Ordinary policies in force a year earlier (Exhibit of Life Insurance, line 1)."),
  policiesIssued: count("Ordinary policies issued (Exhibit of Life Insurance, line 2)."),
  policiesAssumed: count("Ordinary policies assumed by reinsurance (Exhibit of Life Insurance, line 3)."),
  policiesRevived: count("Ordinary policies revived (Exhibit of Life Insurance, line 4)."),
  policiesSurrendered: count("Ordinary policies surrendered (Exhibit of Life Insurance, line 14)."),
  policiesLapsed: count("Ordinary policies lapsed (Exhibit of Life Insurance, line 15)."),
  policiesLost: count("Ordinary policies ended for any cause (Exhibit of Life Insurance, line 20)."),
  policiesInForce: count("Ordinary policies in force at year end (Exhibit of Life Insurance, line 21)."),
  policiesTerm: count("Ordinary term policies in force, without extended term (Exhibit of Life Insurance, line 31)."),

  insuranceInForcePrior: money("Life insurance in force a year earlier (Exhibit of Life Insurance, line 1)."),
  insuranceIssued: money("Life insurance issued (Exhibit of Life Insurance, line 2)."),
  insuranceSurrendered: money("Life insurance surrendered (Exhibit of Life Insurance, line 14)."),
  insuranceLapsed: money("Life insurance lapsed (Exhibit of Life Insurance, line 15)."),
  insuranceLost: money("Life insurance ended for any cause (Exhibit of Life Insurance, line 20)."),
  insuranceInForce: money("Life insurance in force at year end (Exhibit of Life Insurance, line 21)."),

  bondsUpTo1: money("Bonds that mature within a year (Schedule D, Part 1A)."),
  bonds1To5: money("Bonds that mature in over 1 and up to 5 years (Schedule D, Part 1A)."),
  bonds5To10: money("Bonds that mature in over 5 and up to 10 years (Schedule D, Part 1A)."),
  bonds10To20: money("Bonds that mature in over 10 and up to 20 years (Schedule D, Part 1A)."),
  bondsOver20: money("Bonds that mature in over 20 years (Schedule D, Part 1A)."),
  bondsNoMaturity: money("Bonds with no maturity date (Schedule D, Part 1A)."),
  bondsByMaturityTotal: money("All bonds at book value, short-term ones included (Schedule D, Part 1A)."),
} satisfies Record<string, StatementFigure>;

/** Those that are numbers. */
export type StatementFigureName = Exclude<keyof typeof STATEMENT_FIGURES, "naicGroupCode">;
