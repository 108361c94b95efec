import { describe, expect, it } from "vitest";
import { pageMessage } from "../../src/dashboard/client/messages.js";
import { assumptionsIn } from "../../src/dashboard/state/assumptions.js";
import { readDate } from "../../src/dashboard/state/typed-date.js";
import { readNumber, Unreadable } from "../../src/dashboard/state/typed-number.js";

const FIELDS = {
  percent: { scale: "Percent", lowest: -0.5, highest: 0.5 },
  share: { scale: "Percent", lowest: 0, highest: 1 },
  bp: { scale: "Bp", lowest: -0.5, highest: 0.5 },
  count: { whole: true, lowest: 1, highest: 2_000_000 },
  years: { unit: "years", lowest: 0.5, highest: 50 },
  factor: { unit: "factor" },
} as const;

describe("a typed number", () => {
  it.each([
    ["percent", 4.5, ["4.5", "4.5%", "4,5", " 4,5 % ", "+4.50", "450bp", "450 bps", "4,500", "４.５％", "4.5 percent"]],
    ["percent", 0.045, ["0.045%", "4.5 bp"]],
    ["percent", 0.5, [".5", ",5", "0,5", "0,500"]],
    ["bp", 100, ["100", "100bp", "100 BP", "1%", "1,0 %", "100.", "1e2", "100 basis points"]],
    ["bp", -100, ["-100", "−100", "– 100", "−1%"]],
    ["bp", 7, ["0.07%"]],
    ["bp", 0, ["0", "-0", "0%"]],
    ["count", 80_000, ["80000", "80,000", "80 000", "80\u202f000", "80'000", "80,000.0"]],
    ["count", 1_250_000, ["1,250,000", "1.250.000"]],
    ["years", 7.5, ["7,5", "7.5y", "7.5 years"]],
    ["factor", 1234.5, ["1,234.5", "1.234,5", "1 234,5"]],
    ["factor", 0.75, ["75%", "0.75x"]],
  ] as const)("in a %s field is %d", (field, value, texts) => {
    expect(texts.map((text) => readNumber(text, FIELDS[field]))).toEqual(texts.map(() => value));
  });

  it.each(["1OO", "abc", "4 5", "1,2,3", "1.2.3", "12,34,567", "--1", "1-2", "0x10", "Infinity", "%", ".", "5 years"])(
    "is not guessed from %s",
    (text) =>
      expect(readNumber(text, FIELDS.bp)).toEqual(
        new Unreadable(`“${text}” cannot be read. Write a number from −5000 bp to 5000 bp.`),
      ),
  );

  it.each([
    ["bp", "1,250", "“1,250” can mean two things. Write 1.25 bp or 1250 bp."],
    ["bp", "0.01", "“0.01” can mean two things. Write 0.01 bp or 100 bp."],
    ["percent", "0.045", "“0.045” can mean two things. Write 0.045% or 4.5%."],
    ["share", "0.5", "“0.5” can mean two things. Write 0.5% or 50%."],
    ["count", "80.000", "“80.000” can mean two things. Write 80 or 80000."],
    ["percent", "450", "450% is out of range. Write a number from −50% to 50%."],
    ["bp", "60%", "6000 bp is out of range. Write a number from −5000 bp to 5000 bp."],
    ["years", "0", "0 years is out of range. Write a number from 0.5 years to 50 years."],
    ["count", "2,5", "2.5 is not whole. Write a whole number from 1 to 2,000,000."],
    ["count", "5%", "“5%” cannot be read. Write a whole number from 1 to 2,000,000."],
  ] as const)("in a %s field gets advice for %s", (field, text, advice) => {
    expect(readNumber(text, FIELDS[field])).toEqual(new Unreadable(advice));
  });

  it("is read from a link too, as a fraction with no noise", () => {
    const address = new URLSearchParams("flatRatePercent=4,1%25&shiftBp=0.5&curveDate=31.12.2024&fitThrough=20x");
    expect(assumptionsIn(address)).toMatchObject({
      flatRate: 0.041,
      shift: 0.00005,
      curveDate: "2024-12-31",
      fitThrough: expect.any(Unreadable),
    });
  });
});

describe("a typed date", () => {
  it.each(["2024-12-31", " 2024/12/31", "20241231", "31.12.2024", "12/31/2024", "31 Dec 2024", "December 31st, 2024"])(
    "is read from %s",
    (text) => expect(readDate(text)).toBe("2024-12-31"),
  );

  it("is ambiguous only where day and month can change places", () => {
    expect(readDate("3/4/2024")).toEqual(
      new Unreadable("“3/4/2024” can mean two dates. Write 2024-03-04 or 2024-04-03."),
    );
    expect(["3/3/2024", "3 April 2024", "Mar 4 2024"].map(readDate)).toEqual([
      "2024-03-03",
      "2024-04-03",
      "2024-03-04",
    ]);
  });

  it.each(["2023-02-29", "2024-13-01", "31/12/24", "2024", "yesterday", "1 2 March"])(
    "is not guessed from %s",
    (text) => expect(readDate(text)).toEqual(new Unreadable(`“${text}” is not a date. Write it like 2024-12-31.`)),
  );
});

describe("a message of the API", () => {
  it.each([
    ["r0 keeps its default.", "The starting short rate keeps its default."],
    ["economicAssets comes to 0. Check r0.", "Assets in the duration gap comes to 0. Check the starting short rate."],
    [
      "Correct its reading, or assume imputeMissing.",
      "Correct its reading, or assume the missing table or rate, under Assumptions.",
    ],
    [
      "Missing: assetAge.\nImport a table with the columns insurer_id, year, assetAge.",
      "Missing: asset age.\nImport a table with the headings insurer_id, year, asset_age.",
    ],
    [
      'yearMean("gdpGrowth") (GDP growth) has no value. Load it with `lifepanel import`.',
      "Missing: GDP growth. Load it under Load data.",
    ],
  ])("is put in plain words: %s", (message, shown) => expect(pageMessage(message)).toBe(shown));

  it.each([
    'There is no curve "myCurve" in lastYear.csv or theta.pdf.',
    "No such variable at character 1 of the formula.\n  netGian ~ r0",
  ])("keeps the user's own text: %s", (message) => expect(pageMessage(message)).toBe(message));
});
