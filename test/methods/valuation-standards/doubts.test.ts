import { expect, it } from "vitest";
import { readStandard } from "../../../src/methods/valuation-standards/index.js";

const DOUBTFUL = [
  ["80 CSO 4%, 4.5% 1995", "several rates (4%, 4.5%)", { rate: 0.04 }],
  ["80 CSO 4% 95, 4.5% 96", "several rates (4%, 4.5%)", { rate: 0.045 }],
  ["2012 IAR <3% 2020", "only one end of a band", { rate: 0.0275 }],
  ["2012 IAR 5% and over 2023", "only one end of a band", { rate: 0.0525 }],
  ["83 IAM 11 Imm 84", "11 is read as the rate", { rate: 0.11 }],
  ["58/80 CSO 4% 1985", "several tables (1958 CSO, 1980 CSO)", { mortalityTable: "1980 CSO" }],
  ["83 IAM & 83 GAM 6% 1990", "several tables (1983 IAM, 1983 GAM)", { mortalityTable: "1983 IAM" }],
  ["83 Table 6% Imm 1990", "may be 1983 IAM or 1983 GAM, and 1983 IAM is taken", { mortalityTable: "1983 IAM" }],
  ["1995 GAR 5% 2005", "No GAR table of 1995", { mortalityTable: "1994 GAR" }],
  ["71 GAM 6% Proj 1980", "1980 is read as the year of a projection", { issueYears: [1980] }],
  ["80 CSO 4% 1995 199", "The meaning of the number 199 is unclear", { issueYears: [1995] }],
  ["80 CSO 4% XYZ 2.5 1995", "The meaning of the number 2.5 is unclear", { rate: 0.04 }],
  ["80 CSO 4% 2031", "2031 is after the statement's year", { issueYears: [2013] }],
  ["80 CSO 4% 1999-1995", "run back from 1999 to 1995", { issueYears: [] }],
  ["80 CSO 3% 1959-1997", "start in 1959, before the 1980 CSO table", { issueYears: [1959] }],
  ["83 IAM 1% Imm 1995", "1% is far from the 3.5% to 7.75% usual for its issue years", { rate: 0.01 }],
  ["2001 CSO 6% 2015", "6% is far from the 2% to 4% usual for its issue years", { rate: 0.04 }],
  ["80 CSO 15%", "15% is far from the 2% to 7.25% usual for the 1980 CSO table", { rate: 0.045 }],
] as const;

it.each(DOUBTFUL)("doubts %s until that part is corrected or the reading confirmed", (text, reason, correction) => {
  const doubts = [expect.stringContaining(reason)];
  expect(readStandard(text, 2024).doubts).toEqual(doubts);
  expect(readStandard(text, 2024, { payout: "BOTH" }).doubts).toEqual(doubts);
  expect(readStandard(text, 2024, correction).doubts).toEqual([]);
  expect(readStandard(text, 2024, { confirmed: true })).toMatchObject({
    parts: readStandard(text, 2024).parts,
    doubts: [],
  });
});

it.each([
  "83 IAM 11.25% Imm 1984",
  "2012 IAR VM-22 1% - 1.49% 2020-2022",
  "2001 CSO 5% 2015",
  "A2000 5.25% 98-99",
  "58 CSO 4%/10/3%/20/2% 1980",
  "80 CSO 4%, 4% 1995",
  "83a IAM 6% 1990",
  "80 CSO 4% 20 Pay Life, paid up at 65, Plan 3",
])("is sure of %s", (text) => expect(readStandard(text, 2024).doubts).toEqual([]));

it("checks the parts that were read against a corrected table", () => {
  const doubtsWith = (text: string, mortalityTable: string) => readStandard(text, 2024, { mortalityTable }).doubts;
  expect(doubtsWith("XYZ 4% 1995", "2001 CSO")).toEqual([expect.stringContaining("before the 2001 CSO")]);
  expect(doubtsWith("XYZ 4% NB", "1980 CSO")).toEqual([expect.stringContaining("closed to new policies")]);
  expect(doubtsWith("XYZ 4% NB", "2017 CSO")).toEqual([]);
});
