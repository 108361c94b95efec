import { describe, expect, it } from "vitest";
import { csvRows, everyYear, missingReasons } from "../../src/dashboard/charts/chart.js";
import { usualYear } from "../../src/dashboard/usual-year.js";
import { toCsv } from "../../src/dashboard/download.js";
import { money, PERCENT, signed, spans, YEAR, YEARS } from "../../src/dashboard/format.js";
import { toCorrection, missingFrom } from "../../src/dashboard/pages/load/correction-draft.js";

describe("a chart's download", () => {
  it("guards texts that begin like a formula, and leaves negative numbers alone", () => {
    expect(toCsv([["=A1", "+1", "-x", "@b", " =c", -1.5, 0, null, 'a,"b"']])).toBe(
      `'=A1,'+1,'-x,'@b,' =c,-1.5,0,,"a,""b"""\r\n`,
    );
  });

  it("has fractions as they are, and a reason where a value is missing", () => {
    const points = everyYear([
      { x: 2001, y: 0 },
      { x: 2004, y: null, why: "No curve." },
    ]);
    const chart = {
      x: YEAR,
      xLabel: "Year",
      y: PERCENT,
      series: [{ name: "A", mark: "line", colour: 0, points }],
    } as const;
    const lines = toCsv(csvRows(chart)).split("\r\n");
    expect([lines[1], lines[4]]).toEqual(["A,2001,0,,,fraction,,", "A,2004,,,,fraction,,No curve."]);
    expect(missingReasons(chart).map(({ where }) => where)).toEqual(["2002–2003", "2004"]);
  });
});

it("opens on the latest year that most insurers have filed", () => {
  const from2020 = (...counts: number[]) => usualYear(counts.map((count, index) => ({ year: 2020 + index, count })));
  expect([from2020(40, 41, 3), from2020(40, 3, 2), from2020(2, 2, 1), from2020(40, 21), from2020(1, 0)]).toEqual([
    2021, 2020, 2021, 2021, 2020,
  ]);
  expect([from2020(900, 5, 5, 5, 5), from2020(0), from2020()]).toEqual([2024, undefined, undefined]);
});

it("writes numbers with their units", () => {
  expect([YEARS.format(-0.001), YEARS.format(-3.056), money("EUR").format(1.5e9)]).toEqual([
    "0.00 years",
    "−3.06 years",
    "€1.50B",
  ]);
  expect(signed(0.004, PERCENT)).toBe("+0.40 points");
  expect(spans([2007, 2001, 2002, 2002])).toBe("2001–2002, 2007");
});

describe("a typed correction", () => {
  const draft = {
    mortalityTable: "",
    rate: "",
    secondRate: "",
    rateForm: "STEP",
    issueYears: "",
    payout: "",
    benefits: "fixed",
  };

  it("reads percentages and ranges of years", () => {
    expect(toCorrection({ ...draft, rate: "4,1 %", issueYears: "1999–2001, 2004" }, draft, 2024)).toEqual({
      rate: 0.041,
      secondRate: null,
      rateForm: null,
      issueYears: [1999, 2000, 2001, 2004],
    });
  });

  it("gives only what was changed, and both rates if either was", () => {
    const start = { ...draft, rate: "4", secondRate: "3", issueYears: "2018–2022" };
    expect(toCorrection({ ...start, mortalityTable: "17 CSO" }, start, 2022)).toEqual({ mortalityTable: "17 CSO" });
    expect(toCorrection({ ...start, rate: "5" }, start, 2022)).toEqual({
      rate: 0.05,
      secondRate: 0.03,
      rateForm: "STEP",
    });
  });

  it("says what is missing", () => {
    const drafts = [{}, { rate: "4" }, { rate: "4", mortalityTable: "AE" }, { benefits: "variable" }];
    const missing = drafts.map((typed) => missingFrom({ ...draft, ...typed }));
    expect(missing).toEqual(["a mortality table and a rate", "a mortality table", "", ""]);
  });

  it.each([
    { rate: "0.045" },
    { rate: "45" },
    { rate: "four" },
    { issueYears: "95-98" },
    { issueYears: "2001-1999" },
    { issueYears: "2025" },
  ])("refuses %o", (typed) => {
    expect(() => toCorrection({ ...draft, ...typed }, draft, 2024)).toThrow(Object.values(typed)[0]);
  });
});
