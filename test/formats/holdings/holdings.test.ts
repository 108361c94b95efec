import { describe, expect, it } from "vitest";
import { readFiles } from "../../../src/formats/read-files.js";
import { sumBy } from "../../../src/math/sum.js";
import { textFile } from "../../support/fixtures.js";
import { describeRealData, realFile } from "../../support/real-data.js";
import { itReadsAsSaved } from "../../support/saved-tables.js";

const PLAIN = "insurer_id,year,cusip,par,coupon,maturity,book_value,fair_value";
const OF_ONE = { insurer: "7", year: 2024 };

const read = async (lines, options = {}) => (await readFiles([textFile("bonds.csv", lines.join("\n"))], options))[0];
const bondsOf = (file) => file.records.holdingLists.flatMap(({ holdings }) => holdings);
const withCoupons = (coupons, options?) =>
  read([PLAIN, ...coupons.map((coupon) => `7,2024,A,100,${coupon},2030-06-15,99,98`)], options);

describe("lists of bonds", () => {
  it("are split by insurer and year, and keep blanks and repeated CUSIPs", async () => {
    const { records } = await read([
      PLAIN,
      "007,2024,912828B66,1000,0.0275,2030-02-15,990,950.5",
      "007,2023,912828B66,1000,0.0275,2030-02-15,988,",
      "007,2024,912828B66,,,,5,",
    ]);
    expect(records.holdingLists).toMatchObject([
      {
        insurer: { id: "007" },
        year: 2024,
        holdings: [
          { row: 2, par: 1000, coupon: 0.0275, maturity: "2030-02-15", bookValue: 990, fairValue: 950.5 },
          { row: 4, par: null, coupon: null, maturity: null, bookValue: 5, fairValue: null },
        ],
      },
      { year: 2023, holdings: [{ fairValue: null }] },
    ]);
  });

  const marked = (header, cells) =>
    read([`${PLAIN},${header}`, ...cells.map((cell) => `7,2024,A,100,0.05,2030-06-15,99,98,${cell}`)]);

  it.each(["yes,no", "TRUE,FALSE", "Y,N", "1,0", "Floating,Fixed", "FLT,FXD", "variable,fix-to-float"])(
    "say which bonds float as %s",
    async (pair) => {
      const file = await marked("Floating?", [...pair.split(","), ""]);
      expect(bondsOf(file).map(({ floating }) => floating)).toEqual([true, false, undefined]);
    },
  );

  it("refuse another answer to that, but only warn of an unknown type of coupon", async () => {
    expect((await marked("floating", ["perhaps", "0.1"])).problems).toHaveLength(2);
    const file = await marked("Coupon Type", ["FLOATING", "ZERO COUPON", "PAY-IN-KIND"]);
    expect(bondsOf(file).map(({ floating }) => floating)).toEqual([true, false, undefined]);
    expect(file.warnings.join()).toContain('"PAY-IN-KIND" is neither fixed nor floating');
  });

  it("are read under Schedule D's own headers, without its subtotals and headings", async () => {
    const file = await read(
      [
        "CUSIP Identification,Description,Rate Used to Obtain Fair Value,Fair Value,Par Value," +
          "Book/Adjusted Carrying Value,Rate of,Effective Rate of,Stated Contractual Maturity Date",
        "Bonds - Industrial,,,,,,,,",
        "89153V-AL-3,TOTAL CAPITAL INTL,98.1,981,1000,999,3.750,3.9,04/15/2034",
        "89153V-AQ-2,TOTAL CAPITAL INTL,90.0,900,1000,999,5.000,5.1,",
        "1019999999,Subtotal - Issuer Obligations,XXX,1881,2000,1998,XXX,XXX,XXX",
        "3899999. Industrial,,X X X,1881,2000,1998,X X X,X X X,X X X",
        ",Total Bonds,,1881,2000,1998,4.375,,",
        ",,,1881,2000,1998,,,",
      ],
      OF_ONE,
    );
    expect(bondsOf(file)).toMatchObject([
      { fairValue: 981, par: 1000, bookValue: 999, coupon: 0.0375, maturity: "2034-04-15" },
      { fairValue: 900, maturity: null },
    ]);
    expect(file.warnings.join()).toContain("4 rows of subtotals");
  });

  it.each([
    [[0.04, 0.05, 0.26], {}, [0.04, 0.05, 0.26]],
    [[4, 0.125, 25.2], {}, [0.04, 0.00125, 0.252]],
    [[0.25, 0.5], {}, [0.0025, 0.005]],
    [["4%", "0.05%"], {}, [0.04, 0.0005]],
    [[0.125, 0.2], { rateUnit: "percent" }, [0.00125, 0.002]],
    [[0, "VAR", 3], {}, [0, null, 0.03]],
  ])("have their coupons %j read in the right unit", async (coupons, options, expected) => {
    expect(bondsOf(await withCoupons(coupons, options)).map(({ coupon }) => coupon)).toEqual(expected);
  });

  it("are refused where the coupons' unit is unclear or mixed", async () => {
    expect((await withCoupons([0.125, 0.2])).problems.join()).toContain("--rate-unit");
    expect((await withCoupons([0.04, 0.05, 4.5])).problems.join()).toMatch(/Row 4.*4.5.*100% or more/);
  });

  it("put two-digit maturities in the future, and keep perpetuals", async () => {
    const maturities = ["11/20/65", "02/15/24", "03/31/10", "Perpetual", "01/01/9999"];
    const file = await read([PLAIN, ...maturities.map((date) => `7,2024,A,100,0.04,${date},99,98`)]);
    const expected = ["2065-11-20", "2024-02-15", "2110-03-31", null, "9999-01-01"];
    expect(bondsOf(file).map(({ maturity }) => maturity)).toEqual(expected);
  });

  it("may give durations in place of terms", async () => {
    const file = await read(["cusip,market value,effective duration", "A,98,4.2"], OF_ONE);
    expect(bondsOf(file)).toMatchObject([{ fairValue: 98, duration: 4.2, par: null }]);
  });

  it("do not take a bond's name or id for the insurer's", async () => {
    const file = await read(["id,name,par,coupon,maturity,fair value", "1,ACME,100,4,2030-06-15,98"], OF_ONE);
    expect(file.records.holdingLists).toMatchObject([{ insurer: { id: "7" }, holdings: [{ description: "ACME" }] }]);
  });

  it("are refused with the place of a bad cell, or the column that is lacking", async () => {
    expect((await read([PLAIN, "7,2024,A,lots,0.04,2030-13-45,99,98"])).problems).toEqual([
      'Row 2, column "par": "lots" is not an amount.',
      'Row 2, column "maturity": "2030-13-45" is not a date.',
    ]);
    const noCoupon = await read(["cusip,par,maturity,fair_value", "A,100,2030-06-15,98"], OF_ONE);
    expect(noCoupon.problems.join()).toContain("no column for coupon");
  });

  it.each([
    [[PLAIN, "7,2024,2509999999,100,,,99,98"]],
    [["code,label,amount", "0109999999,Total - U.S. Government Bonds,5", "2509999999,Total Bonds,5"]],
  ])("are refused if they hold only subtotals", async (lines) => {
    expect((await read(lines, OF_ONE)).problems.join()).toContain("only Schedule D's subtotals");
  });
});

describe("a list of bonds as people save it", () => {
  itReadsAsSaved([
    PLAIN.split(","),
    ["91642", "2024", "912828B66", 1_250_000, 0.0275, "2030-02-15", 1_240_137.25, 1_139_541.5],
    ["91642", "2024", "89153VAL3", 500_000, 0.04625, "2054-11-30", 497_805, 481_172.75],
    ["84824", "2023", "281020AS6", 2_500_000, 0.05375, "2026-03-04", 2_450_938.5, 2_465_200],
  ]);
});

describeRealData("real lists of bonds", () => {
  it.each([
    [2023, 5199, 37_602_643_077],
    [2024, 5203, 38_063_028_918],
  ])("add up to the filed total of %d", async (year, rows, bookValue) => {
    const names = ["schedule-d-part1", "subtotals"].map((name) => `us/bonds/american-equity-${year}-${name}.csv`);
    const [list, subtotals] = await readFiles(names.map(realFile), { insurer: "92738", year });
    expect([bondsOf(list).length, sumBy(bondsOf(list), (bond) => bond.bookValue)]).toEqual([rows, bookValue]);
    expect(subtotals.problems.join()).toContain("only Schedule D's subtotals");
  });
});
