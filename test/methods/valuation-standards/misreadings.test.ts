// Model-labelled texts that are easily read wrongly.
import { describe, expect, it } from "vitest";
import { classify, readStandard, reserveRate } from "../../../src/methods/valuation-standards/index.js";

const read = (text: string, year = 2024) => readStandard(text, year).parts;
const years = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

function expectSure(text: string, parts: object, year = 2024) {
  expect(readStandard(text, year), text).toMatchObject({ parts, doubts: [] });
}

describe("rates", () => {
  it.each<[number, string[]]>([
    [0.062, ["6 1/5%", "6-1/5%", "6⅕%", "6 2/10 %", "6 1/5", "6 20/100%", "6 1/5th%"]],
    [0.063, ["6 3/10%", "6 3/10"]],
    [0.066, ["6 6/10", "6 3/5%"]],
    [0.06333333, ["6 1/3%", "6⅓%"]],
    [0.061875, ["6 3/16%"]],
    [0.065, ["6Â½%", "6 Â½ %", "6Ã‚Â½%", "6¬Ω%", "6┬╜%", "6&frac12;%", "6&#189;%", "6¹⁄₂%", "6 1 / 2%", "6 and 1/2%"]],
    [0.0625, ["6Â¼%", "6¬º%", "6 2/8%"]],
    [0.0675, ["6Â¾%", "6¬æ%"]],
    [0.06125, ["6â…›%"]],
    [0.06, ["6Â\u00a0%"]],
  ])("reads the fraction of %d", (rate, spellings) => {
    for (const written of spellings) expectSure(`83 IAM ${written} Imm 1995`, { rate, issueYears: [1995] });
  });

  it.each<[string, number | null]>([
    ["3=%", 0.035],
    ["3<%", 0.0325],
    ["3>%", 0.0375],
    ["3=", 0.035],
    ...["3ï¿½%", "3\ufffd%", "3 \ufffd%", "3?%", "3??%", "3«%", "3œ%", "3?", "3?%-4%"].map((sign): [string, null] => [
      sign,
      null,
    ]),
  ])("doubts the damaged fraction of %s", (written, rate) => {
    expect(readStandard(`58 CSO ${written} (CRVM-CNF-ANB) 1975-80`, 2001)).toMatchObject({
      parts: { rate, issueYears: years(1975, 1980) },
      doubts: [expect.stringContaining("damaged fraction")],
    });
  });

  it.each(["?", "â€“", "\ufffd", "ï¿½"])("takes %s between numbers for a dash", (dash) => {
    const parts = { rate: 0.04, secondRate: 0.045, issueYears: years(2003, 2008) };
    expectSure(`1980 CSO ANB 4.0% ${dash} 4.5% NLP 2003 ${dash} 2008`, parts);
  });

  it.each([
    ">=3.00% and <3.50%",
    "≥3% <3.5%",
    "â‰¥3%, <3.5%",
    "> 3.00% but <= 3.50%",
    ">=3.00 and <3.50",
    ">=3 and <3.5%",
    "3% to <3.5%",
    "3% - < 3.5%",
    "3% <= i < 3.5%",
    "<3.5% and >=3%",
    "between 3% and 3.5%",
    "at least 3% but less than 3.5%",
    "over 3% and under 3.5%",
    "greater than or equal to 3% and less than 3.5%",
  ])("takes the midpoint of %s", (band) => {
    const text = `2012 IAR ${band} 2019`;
    expectSure(text, { rateForm: "RANGE", issueYears: [2019], payout: null });
    expect(reserveRate(read(text))).toBeCloseTo(0.0325, 15);
  });

  it.each([
    "85% M/15% F",
    "15% F/85% M",
    "90% Male 10% Female",
    "95%/5%",
    "80%/20%",
    "85% NS, 15% SM",
    "15% Female",
    "85M/15F",
    "50/50",
    "50-50",
    "60/40 M/F",
    "90/10",
    "w/ 1.5% mortality improvement",
    "with improvement of 1%",
    "projected at 1.25%",
    "2% inflation",
  ])("takes no rate, loading or year from %s", (aside) => {
    const parts = { mortalityTable: "1980 CSO", mortalityLoading: null, rate: 0.045, issueYears: [1995] };
    expectSure(`1980 CSO ${aside} 4.5% CRVM 95`, parts);
    expectSure(`${aside} 1980 CSO 4.5% CRVM 1995`, parts);
  });

  it("keeps a rate and a loading that only look like a blend", () => {
    expectSure("95% 80 CSO 5% 1993", { mortalityLoading: 0.95, rate: 0.05 });
    expectSure("83 IAM 10% Male 1984", { rate: 0.1 });
    expectSure("A2000 5% mortality improvement 1.5% 2005", { rate: 0.05 });
    expectSure("83 IAM 6% 99/01", { issueYears: [1999, 2001] });
  });

  it.each(["4/20/3", "4%/20/3", "4.0/20/3"])("reads the step %s", (step) => {
    expectSure(`1958 CSO ${step} NL 1981`, { rate: 0.04, secondRate: 0.03, stepYears: 20, issueYears: [1981] });
  });
});

describe("issue years", () => {
  it.each([
    "projected to 1975",
    "Proj. to 75",
    "Scale C to 1975",
    "projected with Scale C to 1975",
    "(Proj C thru 1975)",
    "projected from 1951 to 1975",
    "improved to 1975",
    "MP-2021",
    "Scale MP 2014",
  ])("takes none from %s", (projection) => {
    expectSure(`1951 GAM ${projection} 3.5% Imm`, { issueYears: [] });
    expectSure(`1951 GAM ${projection} 3.5% Imm 1970`, { issueYears: [1970] });
  });

  it.each<[string, number[]]>([
    ["1958 CSO 3.5% Mod 20 1965-1980", years(1965, 1980)],
    ["1958 CSO 3.5% Mod 20 65-80", years(1965, 1980)],
    ["1958 CSO 3% NL later than 1975", years(1976, 2024)],
    ["1958 CSO 3% NL earlier than 1975", years(1958, 1974)],
    ["1958 CSO 3% NL no later than 1975", years(1958, 1975)],
    ["1951 GAM 3.5% Proj 1960-1970", years(1960, 1970)],
    ["1951 GAM 3.5% Proj C 1960", [1960]],
    ["Pri-2012 MP-2021 4.5% Imm 2023", [2023]],
    ["94 GAR proj AA 2002 5% 2005", [2005]],
    ["83 GAM Proj 2000 6% 2001", [2001]],
    ["80 CSO 4% 99 2000", [1999, 2000]],
    ["AE 3% NL 01-21", years(1901, 1921)],
    ["AM(5) 3% NL 22, 24", [1922, 1924]],
  ])("reads %s", (text, issueYears) => expectSure(text, { issueYears }));

  it.each<[string, number[]]>([
    ["80 CSO 3% CRV58", []],
    ["58 CSO 3% XYZ 20 1965-1966", [1965, 1966]],
    ["71 IAM 3.5% 24-74", years(1924, 1974)],
    ["51 GAM 3% (Proj C) to 1960", years(1951, 1960)],
    ["83 GAM Proj H 2000 6%", []],
    ["AE 3% 03-05", years(2003, 2005)],
  ])("reads %s, with a doubt", (text, issueYears) => {
    expect(readStandard(text, 2024)).toMatchObject({ parts: { issueYears }, doubts: [expect.any(String)] });
  });

  it.each<[string, number]>([
    ["a-2000, 4.25%, imm & def, NB", 2018],
    ["80 CSO 4% NB", 2007],
    ["2001 CSO 3.5% new business", 2023],
    ["83 GAM 6% NB", 2000],
  ])("leaves %s undated from %d, when its table is closed", (text, closed) => {
    expect(read(text, closed - 1).issueYears).toEqual([closed - 1]);
    expect(readStandard(text, closed)).toMatchObject({ parts: { issueYears: [] }, from: closed, through: Infinity });
  });

  it("dates new business on an open table, and at the end of a range", () => {
    expect(read("2012 IAR 4% NB").issueYears).toEqual([2024]);
    expect(read("a-2000 4% 2022-NB").issueYears).toEqual([2022, 2023, 2024]);
  });
});

it.each<[string, string[]]>([
  ["1971 IAM", ["71 I AM", "71 IA M", "71 I A M", "1971 I. A. M."]],
  ["1983 IAM", ["1983 DEFERRED I.A.M", "1983 Immediate IAM", "1983 IAV"]],
  ["1983 GAM", ["83G", "83 G AM", "83 GAV"]],
  ["1951 GAM", ["GRP ANN TABLE FOR 1951", "Group Annuity Table of 1951"]],
  ["1994 GAR", ["1994 G.A. RES.", "94 G A R", "1994 Grp Ann Res"]],
  ["1955 American Annuity", ["55 Am Ann", "1955 American Annuity"]],
  ["a-1949", ["49 Individual Annuity", "1949 IAM"]],
  ["Annuity 2000", ["a200 INDIVIDUAL ANNUITY", "2000 TABLE"]],
  ["1985 Japan", ["1985 Japan"]],
  ["1941 SI", ["1941 NY Std Ind", "1941 New York Standard Industrial"]],
  ["1980 CSO", [".80 CSO", ".1980 CSO", "12.80 CSO", "80 C SO", "80 C S O A N B", "1980 Table"]],
])("knows the spellings of %s", (mortalityTable, spellings) => {
  for (const table of spellings) expectSure(`${table} 5.5% 2004`, { mortalityTable, rate: 0.055, issueYears: [2004] });
});

it.each([
  ["Annuity 2000 5% not yet in pay status 2005", "DEFERRED_ANNUITY"],
  ["Annuity 2000 5% not in payment", "DEFERRED_ANNUITY"],
  ["Annuity 2000 5% in pay status", "IMMEDIATE_ANNUITY"],
  ["Annuity 2000 5% Def. excl. structured settlements", "DEFERRED_ANNUITY"],
  ["Annuity 2000 i=5% Def", "DEFERRED_ANNUITY"],
  ["Annuity 2000 5% D E F", "DEFERRED_ANNUITY"],
  ["83 IAM 6% Fund Accumulations 1990", { reason: "BENEFITS_NOT_PREDETERMINED" }],
  ["83 IAM 6% accumulated value", { reason: "BENEFITS_NOT_PREDETERMINED" }],
])("types %s", (text, type) => expect({ type: classify(read(text), 2) }).toMatchObject({ type }));

it("takes VM-22 for payout annuities through 2025, unless the text says otherwise", () => {
  const text = "2012 IAR VM-22 Non-Jumbo 3% 2019";
  expect([2025, 2026].map((year) => classify(read(text, year), 2))).toEqual(["IMMEDIATE_ANNUITY", "OTHER_ANNUITY"]);
  expect(readStandard(text, 2024).through).toBe(2025);
  expect(classify(read(`Deferred ${text}`), 2)).toBe("DEFERRED_ANNUITY");
});
