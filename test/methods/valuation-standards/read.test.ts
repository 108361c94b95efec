import { describe, expect, it } from "vitest";
import {
  applyCorrection,
  canonicalTable,
  classify,
  readIssueYears,
  readStandard,
  reserveRate,
} from "../../../src/methods/valuation-standards/index.js";
import { VOCABULARY } from "../../../src/methods/valuation-standards/vocabulary.js";

const read = (text: string, year = 2020) => readStandard(text, year).parts;
const years = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

it("gives each spelling one meaning", () => {
  const spellings = VOCABULARY.map(([words]) => words.join(" "));
  expect(spellings.filter((spelling, i) => spellings.indexOf(spelling) !== i)).toEqual([]);
});

describe("tables", () => {
  it.each<[string | null, string[]]>([
    ["1980 CSO", ["80CSO", "CSO-80", "'80 CSO", "1980 - CSO", "1980 Commisioners Std. Ord.", "1980 CRVM CSO"]],
    ["1958 CSO", ["58/80 CSO", "CSO 58/80", "1958 CSO/CET", "1958 CSO & 1980 CSO", "CSO58"]],
    ["2001 CSO", ["2001 Preferred ANB CSO", "01CSOALB"]],
    ["1983 IAM", ["1983 (a)", "a-83", "Table a 1983", "83 IAM/A2000", "1983 Individual Annuity Table a"]],
    ["1983 GAM", ["Annuity 1983 GAM", "A. 1983 GAM", "GA-83"]],
    ["1971 IAM", ["Group Annuity 71 IAM", "Individual Annuity - 1971 IAM"]],
    ["Annuity 2000", ["Ann2000", "Annuity 2000 Mortality Table", "2000 Annuity Table", "A2K"]],
    ["a-1949", ["a49", "Annuity Table for 1949", "A-1949 Proj C"]],
    ["1994 GAR", ["GAR", "GAR 94"]],
    ["1995 GAR", ["1995 GAR"]],
    ["American Men", ["AM5", "A.M.(5)"]],
    ["American Experience", ["A.E.", "American Experiance"]],
    ["1926 Class 3", ["1926 Class (3)"]],
    ["1964 CDT", ["64 CDT"]],
    ["UP-1984", ["UP-84"]],
    ["RP-2000", ["RP2000"]],
    ["2012 IAM", ["2012 IAM Period Table with Scale G2"]],
    [null, ["CSO", "Annuity", "Paid up", "Plan A"]],
  ])("reads %s", (table, spellings) => {
    for (const spelling of spellings) {
      expect(read(`${spelling} 4% 2016`), spelling).toMatchObject({ mortalityTable: table, issueYears: [2016] });
    }
  });

  it.each<[string, string | null, number[]]>([
    ["1980-88 CSO 58 4%", "1958 CSO", years(1980, 1988)],
    ["4% CSO 1980 - 1995", "1980 CSO", [1995]],
    ["2012 a-2000 4%", "Annuity 2000", [2012]],
    ["Annuity 2000 - 2005 5%", "Annuity 2000", [2005]],
    ["Annuity 2000 2000-2002 5%", "Annuity 2000", years(2000, 2002)],
    ["Deferred Annuity 2000-2002 4%", null, years(2000, 2002)],
    ["4% 2000 Fixed Annuity", null, [2000]],
    ["83 IAM 4% Deferred Annuity 2000", "1983 IAM", [2000]],
    ["GAR 94-96 5%", "1994 GAR", years(1994, 1996)],
  ])("tells the table's year from the issue years in %s", (text, mortalityTable, issueYears) => {
    expect(read(text)).toMatchObject({ mortalityTable, issueYears });
  });

  it("knows its own names", () => {
    for (const name of ["a-1949", "1937 SA", "1941 SI", "UP-1984", "1926 Class 3", "Actuaries' Table", "1994 MGDB"]) {
      expect(canonicalTable(name)).toBe(name);
    }
    expect(canonicalTable("my table")).toBeNull();
  });
});

describe("rates", () => {
  it.each(["41/2%", "4.5O%", "4 .5%", "4..5%", "4 50%", ".045", "4.5 percent", "@4.5%", "4 ½ %", "4 1/2", "4,50"])(
    "reads %s",
    (rate) => {
      expect(read(`80 CSO ${rate} CRVM 95`)).toMatchObject({ rate: 0.045, issueYears: [1995], unread: [] });
    },
  );

  it.each<[string, number | null, string | null, number]>([
    ["4-5%", 0.05, "RANGE", 0.045],
    ["4% to 5%", 0.05, "RANGE", 0.045],
    ["4/20/3%", 0.03, "STEP", 0.04],
    ["4%-20-3%", 0.03, "STEP", 0.04],
    ["4% (20) 3%", 0.03, "STEP", 0.04],
    ["4% for 20 years, then 3%", 0.03, "STEP", 0.04],
    ["4%/10/3%/20/2%", 0.03, "STEP", 0.04],
    ["4%/15/4%", null, null, 0.04],
    ["4%/5%", null, null, 0.04],
    ["4, 4.5, 5%", null, null, 0.04],
    ["(2-5) 4%", null, null, 0.04],
    ["150% 4%", null, null, 0.04],
  ])("reads %s", (rates, secondRate, rateForm, reserve) => {
    const parts = read(`58 CSO ${rates} 1970`);
    expect(parts).toMatchObject({ rate: 0.04, secondRate, rateForm, issueYears: [1970] });
    expect(reserveRate(parts)).toBeCloseTo(reserve, 15);
  });

  it.each([
    "0%",
    "45%",
    "Table 4",
    "(1)",
    "1/2 cx",
    "Plan 3",
    "5 year term",
    "Rider 2",
    "10% of premium",
    "3 NL 4",
    "11",
  ])("takes no rate from %s", (text) => expect(read(`1980 CSO ${text} 1990`).rate).toBeNull());
});

describe("issue years", () => {
  it.each<[number[], string[]]>([
    [years(1989, 1992), ["'89 thru '92", "1989–1992", "1989 to 92", "1/89-12/92", "Jan 1, 1989 to Dec 31, 1992"]],
    [years(1989, 1992), ["between 1989 and 1992", "after 1988 and before 1993", "89-90,91 92", "from 1989 to 1992"]],
    [years(2005, 2006), ["05/06", "2005-6", "2005/06", "01/05-12/06"]],
    [years(2018, 2020), ["2018 & after", "post-17", "2018-present", "2018-", "since 18", "issued after 12/31/2017"]],
    [years(1980, 1988), ["pre-1989", "<1989", "thru 88", "1988 and earlier", "prior to January 1, 1989"]],
    [[1999], ["20 Pay Life 99", "10/20/30 Yr Term 99", "T20 99", "Term 20 1999", "paid up at 65, 99", "AG 33/35 99"]],
    [[], ["2021", "1999, 2021", "99-95", "2018-17", "1975 & prior"]],
  ])("reads %j", (issueYears, spellings) => {
    for (const spelling of spellings) expect(read(`80 CSO 4% ${spelling}`).issueYears, spelling).toEqual(issueYears);
  });

  it("leaves `prior` undated when the table has no year", () => {
    expect(read("AE 3% prior to 1948").issueYears).toEqual([]);
  });

  it.each<[string, number, number]>([
    ["80 CSO 4%", -Infinity, Infinity],
    ["80 CSO 4% 1998-04", 2004, Infinity],
    ["80 CSO 4% 98-04", 2004, 2097],
    ["80 CSO 4% 2015 & later", 2020, 2020],
    ["80 CSO 4% 2023", -Infinity, 2022],
  ])("knows the years in which %s reads alike", (text, from, through) => {
    expect(readStandard(text, 2020)).toMatchObject({ from, through });
  });

  it("reads a list of years alone", () => {
    expect(readIssueYears("98-00, 04", 2010)).toEqual([1998, 1999, 2000, 2004]);
    expect(["", "2011", "1998 or so"].map((text) => readIssueYears(text, 2010))).toEqual([null, null, null]);
  });
});

describe("words", () => {
  it.each<[string, string | null]>([
    ["A2000 5% D/I", "BOTH"],
    ["A2000 5% IMMED/DEFER", "BOTH"],
    ["A2000 5% Imediate", "IMMEDIATE"],
    ["A2000 5% Structured Settlements", "IMMEDIATE"],
    ["A2000 5% Plan Type B Defered", "DEFERRED"],
    ["71 GAM (Proj D) 6%", null],
    ["80 CSO 4% Preferred, immediate payment of claims", null],
    ["d. 83 IAM 4%", null],
  ])("reads the payout of %s", (text, payout) => expect(read(text).payout).toBe(payout));

  it.each<[string, boolean]>([
    ["Varaible", false],
    ["Int. Sens.", false],
    ["AG33 & 43", false],
    ["GMDB", false],
    ["Non-Variable", true],
    ["various rates", true],
    ["MVA", true],
  ])("knows whether the benefits of %s are predetermined", (text, predetermined) => {
    expect(read(`A2000 5% ${text}`).predetermined).toBe(predetermined);
  });

  it("parts glued words, and keeps what it does not understand", () => {
    expect(read("130%80CSOALB4.5%NetLevel95 (NY)")).toMatchObject({
      mortalityLoading: 1.3,
      methods: ["NL"],
      qualifiers: ["ALB"],
      issueYears: [1995],
      unread: ["NY"],
    });
  });
});

describe("classify", () => {
  it("gives the first reason that applies", () => {
    const reasons = [classify(read("VUL"), 3), ...["VUL", "4%", "80 CSO"].map((text) => classify(read(text), 1))];
    expect(reasons).toMatchObject(
      ["SECTION_NOT_VALUED", "BENEFITS_NOT_PREDETERMINED", "NO_MORTALITY_TABLE", "NO_RATE"].map((reason) => ({
        reason,
      })),
    );
  });

  it("types a line by section and payout", () => {
    expect(classify(read("80 CSO 4% Def"), 1)).toBe("LIFE");
    expect(["Imm", "Def", "(B)", ""].map((payout) => classify(read(`83a 4% ${payout}`), 2))).toEqual([
      "IMMEDIATE_ANNUITY",
      "DEFERRED_ANNUITY",
      "OTHER_ANNUITY",
      "OTHER_ANNUITY",
    ]);
  });
});

describe("a correction", () => {
  const step = read("58 CSO 5%/20/3% CRVM 1983");

  it("replaces only what it gives", () => {
    expect(applyCorrection(step, {})).toEqual(step);
    expect(applyCorrection(step, { issueYears: [1985, 1984, 1985] })).toEqual({ ...step, issueYears: [1984, 1985] });
    expect(applyCorrection(step, { mortalityTable: null }).mortalityTable).toBeNull();
  });

  it("leaves no second rate behind a corrected one", () => {
    expect(applyCorrection(step, { rate: 0.04 })).toEqual(read("58 CSO 4% CRVM 1983"));
    expect(applyCorrection(read("58 CSO"), { rate: 0.04, secondRate: 0.05 })).toEqual(read("58 CSO 4%-5%"));
  });
});

it.each([
  ["83 IAM 11 Imm 84", 0.11, [1984]],
  ["1971 IAM 10 Deferred 1982-83", 0.1, [1982, 1983]],
  ["83 IAM Imm 11", null, [2011]],
  ["A2000 Imm 10 12", null, [2010, 2012]],
])("takes two bare digits for a rate only in annuities of the 1980s: %s", (text, rate, issueYears) => {
  expect(read(text)).toMatchObject({ rate, issueYears });
});

it.each([
  ["2017 LCSO 3.5%", "2017 CSO"],
  ["52 Inter-Co Disab 58 CSO 3%", "1952 Disability"],
])("knows the table of %s", (text, mortalityTable) => {
  expect(read(text)).toMatchObject({ mortalityTable, issueYears: [] });
});
