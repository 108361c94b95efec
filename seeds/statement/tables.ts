import { sum } from "../../src/math/sum.js";
import type { StatementData, StatementFigures as Figures } from "./data.js";
import { type Item, numbered } from "./lines.js";
import type { Cell, Line, Table } from "./printer.js";

// The tables of a statement, from plain data. Lines that the data does not give take up the rest of each total.

const SECTIONS = [
  ["01", "LIFE INSURANCE:", "Life Insurance"],
  ["02", "ANNUITIES (excluding supplementary contracts with life contingencies):", "Annuities"],
  ["05", "DISABILITY - ACTIVE LIVES:", "Disability-Active Lives"],
  ["07", "MISCELLANEOUS RESERVES:", "Miscellaneous Reserves"],
] as const;

export function exhibit5({ year, reserves, cededShare }: Pick<StatementData, "year" | "reserves" | "cededShare">) {
  const line = (number: string, text: string, reserve: number): Line => [number, text, reserve, "XXX", reserve, 0, 0];
  const lines: Line[] = [];
  let net = 0;
  for (const [index, own] of [reserves.life, reserves.annuities, [], reserves.miscellaneous].entries()) {
    const [section, heading, name] = SECTIONS[index];
    const gross = sum(own.map(([, reserve]) => reserve));
    const ceded = Math.round(gross * cededShare);
    net += gross - ceded;
    lines.push(
      ["", heading],
      ...own.map(([text, reserve], at) => line(`${section}0000${at + 1}`, text, reserve)),
      line(`${section}99997`, "Totals (Gross)", gross),
      line(`${section}99998`, "Reinsurance ceded", ceded),
      line(`${section}99999`, `${name}: Totals (Net)`, gross - ceded),
    );
  }
  lines.push(line("9999999", "Totals (Net) - Page 3, Line 1", net));
  const title =
    year < 2002
      ? "EXHIBIT 8 - AGGREGATE RESERVE FOR LIFE POLICIES AND CONTRACTS"
      : "EXHIBIT 5 - AGGREGATE RESERVE FOR LIFE CONTRACTS";
  const footnote = "(a) Included in the above table are deposit-type contracts of $ 1,250,000";
  const columns = ["Total", "Industrial", "Ordinary", "Credit", "Group"];
  return { net, table: { title, stub: "Valuation Standard", columns, lines, footnote } satisfies Table };
}

/** A line with the same amount of each year, this year's first. */
const overYears =
  (years: readonly Figures[]) =>
  (caption: string, amount: (f: Figures) => number): Item => [caption, ...years.map(amount)];

const inset = (amount: number) => `$ ${amount === 0 ? "" : `${amount.toLocaleString("en-US")} `}`;
const YEARS = ["Current Year", "Prior Year"];

export function assets({ year, figures, earlier }: StatementData): Table {
  const asset = (caption: string, net: (f: Figures) => number, non = 0): Item => [
    ...([caption, net(figures) + non, non, net(figures)] as const),
    earlier[0] ? net(earlier[0]) : null,
  ];
  const loans = asset(
    year < 2003 ? "Policy loans" : "Contract loans (including $ 1,200 premium notes)",
    (f) => f.contractLoans,
  );
  const cash = asset(
    "Cash ($ 8,000,000, Schedule E - Part 1) and short-term investments ($ 30,000,000)",
    (f) => f.cash,
  );
  const listed = (f: Figures) =>
    f.bonds + f.stocks + f.mortgageLoans + f.realEstate + f.cash + f.contractLoans + f.otherInvestedAssets;
  const lines = numbered([
    asset("Bonds (Schedule D)", (f) => f.bonds),
    ["Stocks (Schedule D):"],
    asset(" Preferred stocks", (f) => f.stocks - f.commonStocks),
    asset(" Common stocks", (f) => f.commonStocks, 250_000),
    ["Mortgage loans on real estate (Schedule B):"],
    asset(" First liens", (f) => f.mortgageLoans),
    asset(" Other than first liens", () => 0),
    asset("Real estate (Schedule A)", (f) => f.realEstate),
    ...(year < 2003 ? [loans, cash] : [cash, loans]),
    ...(figures.derivativeAssets === undefined
      ? []
      : [asset("Derivatives (Schedule DB)", (f) => f.derivativeAssets ?? 0)]),
    asset("Other invested assets (Schedule BA)", (f) => f.otherInvestedAssets),
    asset("Receivables for securities", (f) => f.investedAssets - listed(f) - (f.derivativeAssets ?? 0)),
    asset("Subtotals, cash and invested assets (Lines 1 to 11)", (f) => f.investedAssets, 250_000),
    asset("Investment income due and accrued", (f) => f.assetsBook - f.investedAssets - f.fundsHeldByCedents),
    ["Reinsurance:"],
    asset(" Amounts recoverable from reinsurers", () => 0),
    asset(" Funds held by or deposited with reinsured companies", (f) => f.fundsHeldByCedents),
    asset(
      "Total assets excluding Separate Accounts, Segregated Accounts and Protected Cell Accounts",
      (f) => f.assetsBook,
      250_000,
    ),
    asset("From Separate Accounts, Segregated Accounts and Protected Cell Accounts", (f) => f.separateAccountAssets),
    asset("Total (Lines 26 and 27)", (f) => f.assetsTotal, 250_000),
  ]);
  return { title: "ASSETS", columns: ["Assets", "Nonadmitted Assets", "Net Admitted Assets", "Prior Year"], lines };
}

export function liabilities({ figures, earlier }: StatementData): Table {
  const line = overYears([figures, ...earlier.slice(0, 1)]);
  const reserves = (f: Figures) =>
    f.lifeReserve + f.healthReserve + f.depositContracts + f.interestMaintenanceReserve + f.assetValuationReserve;
  const modco = `(including ${inset(figures.modcoReserve)}Modco Reserve)`;
  const lines = numbered([
    line(`Aggregate reserve for life contracts (Exh. 5, Line 9999999) ${modco}`, (f) => f.lifeReserve),
    line("Aggregate reserve for accident and health contracts", (f) => f.healthReserve),
    line("Liability for deposit-type contracts (Exhibit 7, Line 14, Col. 1)", (f) => f.depositContracts),
    line("Interest maintenance reserve (IMR, Line 6)", (f) => f.interestMaintenanceReserve),
    line(
      "Transfers to Separate Accounts due or accrued (net)",
      (f) => f.liabilitiesBook - reserves(f) - f.fundsWithheld,
    ),
    ["Miscellaneous liabilities:"],
    line(" Asset valuation reserve (AVR, Line 16, Col. 7)", (f) => f.assetValuationReserve),
    line(" Funds held under reinsurance treaties with unauthorized reinsurers", (f) => f.fundsWithheld),
    line(" Funds held under coinsurance", () => 0),
    line("Total liabilities excluding Separate Accounts business (Lines 1 to 6)", (f) => f.liabilitiesBook),
    line("From Separate Accounts Statement", (f) => f.liabilitiesTotal - f.liabilitiesBook),
    line("Total liabilities (Lines 7 and 8)", (f) => f.liabilitiesTotal),
    line("Totals of Lines 29, 30 and 37 (Page 4, Line 55)", (f) => f.surplus),
    line("Totals of Lines 28 and 38 (Page 2, Line 28, Col. 3)", (f) => f.assetsTotal),
  ]);
  return { title: "LIABILITIES, SURPLUS AND OTHER FUNDS", columns: YEARS, lines };
}

export function operations({ figures, earlier }: StatementData): Table {
  const line = overYears([figures, ...earlier.slice(0, 1)]);
  const gain = "Net gain from operations after dividends to policyholders and";
  const lines = numbered([
    line("Premiums and annuity considerations for life and accident and health contracts", (f) => f.premiums),
    line("Net investment income", () => 44_000_000),
    line("Total (Lines 1 to 2)", (f) => f.premiums + 44_000_000),
    line(`${gain} before federal income taxes`, (f) => f.netGain - 800_000),
    line(`${gain} federal income taxes and before realized capital gains or (losses)`, (f) => f.netGain),
    line("Net realized capital gains (losses)", () => 700_000),
    line("Net income (Line 5 plus Line 6)", (f) => f.netGain + 700_000),
  ]);
  return { title: "SUMMARY OF OPERATIONS", columns: YEARS, lines };
}

export function premiums({ figures: f }: StatementData): Table {
  const [ceded, group] = [f.directPremiums - f.premiums, Math.round(f.annuityPremiums / 13)];
  const [life, individual] = [f.directPremiums - f.annuityPremiums, f.annuityPremiums - group];
  const items: Item[] = [
    ["Total premiums and annuity considerations:"],
    [" Direct", f.directPremiums, life, individual, group],
    [" Reinsurance assumed", 0, 0, 0, 0],
    [" Reinsurance ceded", ceded, 0, ceded, 0],
    [" Net (Lines 9.4 + 10.4 + 19.4)", f.premiums, life, individual - ceded, group],
  ];
  const columns = ["Total", "Individual Life", "Individual Annuities", "Group Annuities"];
  return { title: "EXHIBIT 1 - PART 1 - PREMIUMS AND ANNUITY CONSIDERATIONS", columns, lines: numbered(items, 20) };
}

export function deposits({ figures: f }: StatementData): Table {
  const line = (caption: string, total: number, guaranteed = 0): Item =>
    [caption, total, guaranteed, 0, 0, 0, total - guaranteed] as const;
  const [closing, guaranteed] = [f.depositContracts, f.guaranteedInterestContracts];
  const opening = closing - f.depositsReceived - f.depositInterest + f.depositWithdrawals;
  const lines = numbered([
    line("Balance at the beginning of the year before reinsurance", opening, guaranteed),
    line("Deposits received during the year", f.depositsReceived),
    line("Investment earnings credited to the account", f.depositInterest),
    ...["Other net change in reserves", "Fees and other charges assessed", "Surrender charges"].map((text) =>
      line(text, 0),
    ),
    line("Net surrender or withdrawal payments", f.depositWithdrawals),
    line("Other net transfers to or (from) Separate Accounts", 0),
    line("Balance at the end of current year before reinsurance", closing, guaranteed),
    line("Reinsurance balance at the end of the year", 0),
    line("Net balance at the end of current year after reinsurance", closing, guaranteed),
  ]);
  const kinds = [
    "Guaranteed Interest Contracts",
    "Annuities Certain",
    "Supplemental Contracts",
    "Dividend Accumulations",
  ];
  return { title: "EXHIBIT 7 - DEPOSIT TYPE CONTRACTS", columns: ["Total", ...kinds, "Other Deposit Funds"], lines };
}

/** Parts A and B; until 2018, one table. A tenth of each amount is put with the group annuities. */
export function withdrawals({ year, figures: f }: StatementData): Table[] {
  const part = (heading: string, share: (amount: number) => number): Table => {
    const [adjusted, charged, free, locked] = [
      f.annuitiesWithAdjustment,
      f.annuitiesWithCharge,
      f.annuitiesFree,
      f.annuitiesNotWithdrawable,
    ].map(share);
    const [atFairValue, gross] = [Math.round(adjusted / 100), adjusted + charged + free + locked];
    const marks = year > 2018 ? "(1) a. b. c. d. e. (2) (3) (4) (5) (6)" : "A. (1) (2) (3) (4) (5) B. C. D. E.";
    const line = (caption: string, general: number, separate = 0): Item =>
      [caption, general, 0, separate, general + separate] as const;
    const items: Item[] = [
      ["Subject to discretionary withdrawal:"],
      line("With market value adjustment", adjusted - atFairValue),
      line("At book value less current surrender charge of 5% or more", charged),
      line("At fair value", atFairValue, 7_000_000),
      line("Total with market value adjustment or at fair value", adjusted + charged, 7_000_000),
      line("At book value without adjustment (minimal or no charge or adjustment)", free),
      line("Not subject to discretionary withdrawal", locked),
      line("Total (gross: direct + assumed)", gross, 7_000_000),
      line("Reinsurance ceded", 0),
      line("Total (net)", gross, 7_000_000),
      line("Amount included in A(1)b above that will move to A(1)e next year", share(f.annuitiesLeavingCharge ?? 0)),
    ];
    return {
      title: "NOTES TO FINANCIAL STATEMENTS",
      notes: [heading],
      columns: ["General Account", "Separate Account with Guarantees", "Separate Account Nonguaranteed", "Total"],
      unnumbered: true,
      lines: marks.split(" ").map((mark, index) => [mark, ...items[index]]),
    };
  };
  const heading =
    "32. Analysis of Annuity Actuarial Reserves and Deposit-Type Liabilities by Withdrawal Characteristics";
  if (year <= 2018) return [part(heading, (amount) => amount)];
  const group = (amount: number) => Math.round(amount / 10);
  const individual = part("A. INDIVIDUAL ANNUITIES:", (amount) => amount - group(amount));
  return [
    { ...individual, notes: [heading, ...(individual.notes ?? [])] },
    { ...part("B. GROUP ANNUITIES:", group), samePage: true },
    {
      ...part("C. DEPOSIT-TYPE CONTRACTS (no life contingencies):", () => Math.round(f.depositContracts / 4)),
      samePage: true,
    },
  ];
}

export function history({ year, figures, earlier }: StatementData): Table {
  const line = overYears([figures, ...earlier]);
  // Until 2022 the premiums took more lines.
  const business =
    year < 2023 ? ["Industrial life", "Ordinary:", " Life insurance", " Individual annuities"] : ["Individual life"];
  const lines = numbered([
    line("Ordinary - whole life and endowment (Line 34, Col. 4)", (f) => Math.round(f.insuranceInForce / 1000)),
    ...business.map((caption) => line(caption, () => 0)),
    line("Total admitted assets excluding Separate Accounts business (Page 2, Line 26, Col. 3)", (f) => f.assetsBook),
    line("Total liabilities excluding Separate Accounts business (Page 3, Line 26)", (f) => f.liabilitiesBook),
    line("Aggregate life reserves (Page 3, Line 1)", (f) => f.lifeReserve),
    line("Aggregate A & H reserves (Page 3, Line 2)", (f) => f.healthReserve),
    line("Deposit-type contract funds (Page 3, Line 3)", (f) => f.depositContracts),
    line("Asset valuation reserve (Page 3, Line 24.01)", (f) => f.assetValuationReserve),
    line("Capital (Page 3, Lines 29 and 30)", () => 2_500_000),
    line("Surplus (Page 3, Line 37)", (f) => f.surplus - 2_500_000),
    line("Total adjusted capital", (f) => f.adjustedCapital),
    line("Authorized control level risk - based capital", (f) => f.controlLevelCapital),
    line("Affiliated bonds (Schedule D Summary, Line 12, Col. 1)", () => 0),
    line("Affiliated common stocks (Schedule D Summary, Line 24, Col. 1)", (f) => f.affiliatedCommonStocks),
    line("Total of above Lines 44 to 49", (f) => f.affiliatedCommonStocks),
  ]);
  const capital = lines.findIndex(([, caption]) => caption === "Total adjusted capital");
  return {
    title: "FIVE-YEAR HISTORICAL DATA",
    columns: [0, 1, 2, 3, 4].map((ago) => String(year - ago)),
    lines: lines.toSpliced(capital, 0, ["", "CASH FLOW (Page 5)"]),
  };
}

export function fairValues({ figures: f }: StatementData): Table {
  const line = (caption: string, fair: number, admitted: number): Line => [
    "",
    caption,
    ...[fair, admitted, 0, fair].map((amount) => Math.round(amount / 1000)),
  ];
  return {
    title: "NOTES TO FINANCIAL STATEMENTS",
    notes: [
      "20. C. The fair values of all financial instruments at the end of the year were as follows, in thousands:",
    ],
    columns: ["Aggregate Fair Value", "Admitted Assets", "Level 1", "Level 2"],
    unnumbered: true,
    lines: [
      line("Bonds", f.bondsFairValue, f.bondsAdmittedValue),
      line("Common stocks", f.commonStocks, f.commonStocks),
      line("Mortgage loans", f.mortgageLoansFairValue, f.mortgageLoansAdmittedValue),
    ],
  };
}

export function lifeInsurance({ figures: f }: StatementData): Table {
  const item = (caption: string, policies: number, dollars: number): Item => {
    const thousands = Math.round(dollars / 1000);
    return [caption, 0, 0, policies, thousands, 0, 0, "XXX", 0, 0, thousands];
  };
  const [policies, amount] = [f.policiesInForce + f.policiesLost, f.insuranceInForce + f.insuranceLost];
  const lines = numbered([
    item("In force end of prior year", f.policiesInForcePrior, f.insuranceInForcePrior),
    item("Issued during year", f.policiesIssued, f.insuranceIssued),
    item("Reinsurance assumed", f.policiesAssumed, 0),
    item("Revived during year", f.policiesRevived, amount - f.insuranceInForcePrior - f.insuranceIssued),
    item("Subtotals, Lines 2 to 4", policies - f.policiesInForcePrior, amount - f.insuranceInForcePrior),
    item("Totals (Lines 1 and 5)", policies, amount),
    item(
      "Death",
      f.policiesLost - f.policiesSurrendered - f.policiesLapsed,
      f.insuranceLost - f.insuranceSurrendered - f.insuranceLapsed,
    ),
    item("Surrender", f.policiesSurrendered, f.insuranceSurrendered),
    item("Lapse", f.policiesLapsed, f.insuranceLapsed),
    item("Totals (Lines 7 to 9)", f.policiesLost, f.insuranceLost),
    item("In force end of year (Line 6 minus Line 10)", f.policiesInForce, f.insuranceInForce),
  ]);
  const pairs = ["Industrial", "Ordinary", "Credit"].flatMap((kind) => [`${kind} Policies`, `${kind} Amount`]);
  const columns = [...pairs, "Group Policies", "Group Lives", "Group Amount", "Total Amount"];
  return {
    title: "EXHIBIT OF LIFE INSURANCE",
    notes: ["($000 Omitted for Amounts of Life Insurance)"],
    columns,
    lines,
  };
}

export function termInsurance({ figures: f }: StatementData): Table {
  const items: Item[] = [
    ["Term policies - decreasing", 0, 0, 0, 9_000],
    ["Term policies - other", 900, 150_000, f.policiesTerm, 1_400_000],
    ["Totals (Lines 27 to 28)", 900, 150_000, f.policiesTerm, 1_409_000],
    ["Totals, whole life and endowment", 2_200, 240_000, f.policiesInForce - f.policiesTerm, 2_866_000],
    ["Totals (Lines 29 to 30)", 3_100, 390_000, f.policiesInForce, 4_275_000],
  ];
  const notes = ["ADDITIONAL INFORMATION ON ORDINARY INSURANCE"];
  const columns = ["Policies Issued", "Amount Issued", "Policies in Force", "Amount in Force"];
  return { title: "EXHIBIT OF LIFE INSURANCE (Continued)", notes, columns, lines: numbered(items, 27) };
}

export function maturities({ year, figures, earlier }: StatementData): Table {
  const undated = figures.bondsNoMaturity === undefined ? [] : ["No Maturity Date"];
  const spans = ["1 Year or Less", "Over 1 Year Through 5", "Over 5 Years Through 10", "Over 10 Years Through 20"];
  const block = (heading: string, f: Figures | undefined, totals: (total: number) => Cell[]): Item[] => {
    const buckets = f && [f.bondsUpTo1, f.bonds1To5, f.bonds5To10, f.bonds10To20, f.bondsOver20];
    const cells = buckets
      ? [...buckets, ...undated.map(() => f.bondsNoMaturity ?? 0), ...totals(f.bondsByMaturityTotal)]
      : [];
    return [[heading], [" NAIC 1", ...cells], [" Totals", ...cells]];
  };
  const items = [
    ...block("Total Bonds Current Year", figures, (total) => [total, "XXX"]),
    ...block("Total Bonds Prior Year", earlier[0], (total) => ["XXX", total]),
  ];
  return {
    title: "SCHEDULE D - PART 1A - SECTION 1",
    columns: [...spans, "Over 20 Years", ...undated, "Total Current Year", "Total Prior Year"],
    lines: numbered(items, year < 2019 ? 10 : year < 2023 ? 11 : 12),
  };
}
