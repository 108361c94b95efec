import { sum } from "../../../src/math/sum.js";
import type { Cell, Line, Table } from "./printer.js";

// The tables of a SIMULATED statement. Every figure is made up, and every total adds up.

export type Detail = readonly [text: string, reserve: number];

const SECTIONS = [
  ["01", "LIFE INSURANCE:", "Life Insurance"],
  ["02", "ANNUITIES (excluding supplementary contracts with life contingencies):", "Annuities"],
  ["05", "DISABILITY - ACTIVE LIVES:", "Disability-Active Lives"],
  ["07", "MISCELLANEOUS RESERVES:", "Miscellaneous Reserves"],
] as const;

function details(year: number): Detail[][] {
  const left = (reserve: number) => Math.round(reserve * 0.95 ** (year - 2000));
  return [
    [
      ["1941 CSO 2.50% NLP 1948-1965", 430],
      ["1958 CSO ALB 3.50% CRVM CNF 1962,1965-1969,1974-1978,1980-1982,1984-1986,1987-1988", left(41_250_000)],
      ["80 CSO 4.50% CRVM 1995-1998", left(612_400_000)],
      ["1980 CSO Select and Ultimate Smoker Distinct 4.00% CRVM Curtate 1999-2000", left(233_900_000)],
    ],
    [
      ["83a 6.25% Imm. 1993-1995", left(388_000_000)],
      ["Annuity 2000 5.50% CARVM Deferred 2000", left(1_204_000_000)],
      ["1971 IAM 7.50% Immediate 1981", left(96_300_000)],
    ],
    [],
    [
      ["For excess of valuation net premiums over corresponding gross premiums on respective policies", 2_291_081],
      ["Correction of an earlier estimate", -12_500],
    ],
  ];
}

export function exhibit5(year: number): { table: Table; net: number } {
  const line = (number: string, text: string, reserve: number): Line => [number, text, reserve, "XXX", reserve, 0, 0];
  const lines: Line[] = [];
  let net = 0;
  for (const [index, own] of details(year).entries()) {
    const [section, heading, name] = SECTIONS[index];
    const gross = sum(own.map(([, reserve]) => reserve));
    const ceded = Math.round(gross / 5);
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
  return { net, table: { title, stub: "Valuation Standard", columns, lines, footnote } };
}

/** What a statement with this net reserve says, under the names that the reader gives. */
export function figuresOf(lifeReserve: number, year: number) {
  const liabilitiesBook = lifeReserve + 52_000_000 + 30_000_000 - 1_500_000;
  const assetsBook = liabilitiesBook + 140_000_000;
  const bonds = assetsBook - 215_000_000;
  const [bondsAdmittedValue, bondsFairValue] = [1, 0.94].map((share) => Math.round((share * bonds) / 1000) * 1000);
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

type Figures = ReturnType<typeof figuresOf>;
type Item = readonly [caption: string, ...cells: Cell[]];

/** Numbers the lines from `first`. A caption that starts with a space is a sub-line. */
function numbered(items: readonly Item[], first = 1): Line[] {
  let [item, sub] = [first - 1, 0];
  return items.map(([caption, ...cells]) => {
    [item, sub] = caption.startsWith(" ") ? [item, sub + 1] : [item + 1, 0];
    return [sub ? `${item}.${sub}` : String(item), caption.trim(), ...cells];
  });
}

const withPriorYear = (caption: string, amount: number): Item => [caption, amount, Math.round(0.97 * amount)];
const YEARS = ["Current Year", "Prior Year"];

export function assets(f: Figures, year: number): Table {
  const asset = (caption: string, net: number, non = 0): Item => [caption, net + non, non, net, Math.round(0.97 * net)];
  const loans = asset(
    year < 2003 ? "Policy loans" : "Contract loans (including $ 1,200 premium notes)",
    f.contractLoans,
  );
  const cash = asset("Cash ($ 8,000,000, Schedule E - Part 1) and short-term investments ($ 30,000,000)", f.cash);
  const lines = numbered([
    asset("Bonds (Schedule D)", f.bonds),
    ["Stocks (Schedule D):"],
    asset(" Preferred stocks", 5_000_000),
    asset(" Common stocks", 10_000_000, 250_000),
    ["Mortgage loans on real estate (Schedule B):"],
    asset(" First liens", f.mortgageLoans),
    asset(" Other than first liens", 0),
    asset("Real estate (Schedule A)", 0),
    ...(year < 2003 ? [loans, cash] : [cash, loans]),
    asset("Subtotals, cash and invested assets (Lines 1 to 6)", f.assetsBook - 3_000_000, 250_000),
    asset("Investment income due and accrued", 3_000_000),
    asset(
      "Total assets excluding Separate Accounts, Segregated Accounts and Protected Cell Accounts",
      f.assetsBook,
      250_000,
    ),
    asset("From Separate Accounts, Segregated Accounts and Protected Cell Accounts", f.separateAccountAssets),
    asset("Total (Lines 9 and 10)", f.assetsTotal, 250_000),
  ]);
  return { title: "ASSETS", columns: ["Assets", "Nonadmitted Assets", "Net Admitted Assets", "Prior Year"], lines };
}

export function liabilities(f: Figures): Table {
  const lines = numbered([
    withPriorYear(
      "Aggregate reserve for life contracts (Exh. 5, Line 9999999) including $ 29,000 Modco Reserve",
      f.lifeReserve,
    ),
    withPriorYear("Aggregate reserve for accident and health contracts", 0),
    withPriorYear("Liability for deposit-type contracts (Exhibit 7, Line 14, Col. 1)", f.depositContracts),
    withPriorYear("Transfers to Separate Accounts due or accrued (net)", -1_500_000),
    ["Miscellaneous liabilities:"],
    withPriorYear(" Funds held under reinsurance treaties with unauthorized reinsurers", f.fundsWithheld),
    withPriorYear(" Funds held under coinsurance", 0),
    withPriorYear("Total liabilities excluding Separate Accounts business (Lines 1 to 5)", f.liabilitiesBook),
    withPriorYear("From Separate Accounts Statement", f.separateAccountAssets),
    withPriorYear("Total liabilities (Lines 6 and 7)", f.liabilitiesTotal),
    withPriorYear("Totals of Lines 29, 30 and 37 (Page 4, Line 55)", f.surplus),
    withPriorYear("Totals of Lines 28 and 38 (Page 2, Line 28, Col. 3)", f.assetsTotal),
  ]);
  return { title: "LIABILITIES, SURPLUS AND OTHER FUNDS", columns: YEARS, lines };
}

export function operations(f: Figures): Table {
  const gain = "Net gain from operations after dividends to policyholders and";
  const lines = numbered([
    withPriorYear("Premiums and annuity considerations for life and accident and health contracts", f.premiums),
    withPriorYear("Net investment income", 44_000_000),
    withPriorYear("Total (Lines 1 to 2)", f.premiums + 44_000_000),
    withPriorYear(`${gain} before federal income taxes`, -5_000_000),
    withPriorYear(`${gain} federal income taxes and before realized capital gains or (losses)`, f.netGain),
    withPriorYear("Net realized capital gains (losses)", 700_000),
    withPriorYear("Net income (Line 5 plus Line 6)", f.netGain + 700_000),
  ]);
  return { title: "SUMMARY OF OPERATIONS", columns: YEARS, lines };
}

export function premiums(f: Figures): Table {
  const items: Item[] = [
    ["Total premiums and annuity considerations:"],
    [" Direct", f.directPremiums, 35_000_000, 60_000_000, 5_000_000],
    [" Reinsurance assumed", 0, 0, 0, 0],
    [" Reinsurance ceded", 19_000_000, 7_000_000, 12_000_000, 0],
    [" Net (Lines 9.4 + 10.4 + 19.4)", f.premiums, 28_000_000, 48_000_000, 5_000_000],
  ];
  const columns = ["Total", "Individual Life", "Individual Annuities", "Group Annuities"];
  return { title: "EXHIBIT 1 - PART 1 - PREMIUMS AND ANNUITY CONSIDERATIONS", columns, lines: numbered(items, 20) };
}

export function fairValues(f: Figures): Table {
  const line = (caption: string, fair: number, admitted: number): Line => [
    "",
    caption,
    fair / 1000,
    admitted / 1000,
    0,
    fair / 1000,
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
      line("Common stocks", 10_000_000, 10_000_000),
      line("Mortgage loans", f.mortgageLoansFairValue, f.mortgageLoansAdmittedValue),
    ],
  };
}

export function lifeInsurance(f: Figures): Table {
  const item = (caption: string, policies: number, dollars: number): Item => {
    const amount = dollars / 1000;
    return [caption, 0, 0, policies, amount, 0, 0, "XXX", 0, 0, amount];
  };
  const lines = numbered([
    item("In force end of prior year", f.policiesInForcePrior, f.insuranceInForcePrior),
    item("Issued during year", f.policiesIssued, f.insuranceIssued),
    item("Reinsurance assumed", 0, 0),
    item("Revived during year", f.policiesRevived, 4_000_000),
    item("Subtotals, Lines 2 to 4", 3_145, 394_000_000),
    item("Totals (Lines 1 and 5)", 55_145, 4_494_000_000),
    item("Death", 600, 30_000_000),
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

export function termInsurance(f: Figures): Table {
  const items: Item[] = [
    ["Term policies - decreasing", 0, 0, 400, 9_000],
    ["Term policies - other", 900, 150_000, 9_000, 1_400_000],
    ["Totals (Lines 27 to 28)", 900, 150_000, f.policiesTerm, 1_409_000],
    ["Totals, whole life and endowment", 2_200, 240_000, 43_075, 2_866_000],
    ["Totals (Lines 29 to 30)", 3_100, 390_000, f.policiesInForce, 4_275_000],
  ];
  const notes = ["ADDITIONAL INFORMATION ON ORDINARY INSURANCE"];
  const columns = ["Policies Issued", "Amount Issued", "Policies in Force", "Amount in Force"];
  return { title: "EXHIBIT OF LIFE INSURANCE (Continued)", notes, columns, lines: numbered(items, 27) };
}

export function maturities(f: Figures): Table {
  const undated = f.bondsNoMaturity === undefined ? [] : ["No Maturity Date"];
  const spans = ["1 Year or Less", "Over 1 Year Through 5", "Over 5 Years Through 10", "Over 10 Years Through 20"];
  const cells = [
    f.bondsUpTo1,
    f.bonds1To5,
    f.bonds5To10,
    f.bonds10To20,
    0,
    ...undated.map(() => 0),
    f.bondsByMaturityTotal,
  ];
  const prior = cells.map((amount) => 2 * amount);
  const items: Item[] = [["Total Bonds Current Year"], [" NAIC 1", ...cells], [" Totals", ...cells]];
  return {
    title: "SCHEDULE D - PART 1A - SECTION 1",
    columns: [...spans, "Over 20 Years", ...undated, "Total Current Year"],
    lines: numbered([...items, ["Total Bonds Prior Year"], [" Totals", ...prior]], 10),
  };
}
