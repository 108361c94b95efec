import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Reading } from "../../src/formats/reading.js";
import { parseDate } from "../../src/formats/table/dates.js";
import { delimitedGrid } from "../../src/formats/table/delimited.js";
import { parseNumber, scaled } from "../../src/formats/table/numbers.js";
import { tableBelow } from "../../src/formats/table/table.js";
import { dateOfDay } from "../../src/math/dates.js";
import { textFile } from "../support/fixtures.js";

const SEEDED = { seed: 5, numRuns: 200 };

function column(reader: "date" | "rate", lines: string[], options = {}) {
  const grid = delimitedGrid(textFile("t.csv", lines.map((line) => `${line};0`).join("\n")), () => {});
  const reading = new Reading(options);
  const values = [...tableBelow(grid, reading, grid.head[0]).rows()].map((row) => row[reader](0));
  return reading.problems.join() || values;
}

describe("numbers", () => {
  it.each([
    ["$ (1,234.50)", -1234.5],
    ["500-", -500],
    ["−5", -5],
    ["4.35%", 0.0435],
    ["1'234.5", 1234.5],
    ["１２", 12],
    [".5", 0.5],
    ["3.47E+8", 3.47e8],
  ])("reads %s", (text, value) => expect(parseNumber(text)).toBe(value));

  it.each(["1,23", "1.2.3", "(5", "--5", "0x10", "1e999", "Infinity", "12 34", "1998-2004"])(
    "finds no number in %s",
    (text) => expect(parseNumber(text)).toBeNull(),
  );

  it("reads back any amount as a locale writes it", () => {
    const locale = fc.constantFrom(
      ["en-US", "point"],
      ["en-IN", "point"],
      ["de-CH", "point"],
      ["de-DE", "comma"],
      ["fr-FR", "comma"],
    );
    fc.assert(
      fc.property(fc.integer({ min: -1e14, max: 1e14 }), locale, (cents, [name, mark]) => {
        const text = (cents / 100).toLocaleString(name, {
          style: "currency",
          currency: "EUR",
          currencySign: "accounting",
        });
        expect(parseNumber(text, mark)).toBe(cents / 100);
      }),
      SEEDED,
    );
  });

  it("scales thousands to exact whole units", () => {
    fc.assert(
      fc.property(fc.integer({ min: -1e14, max: 1e14 }), (units) => scaled(units / 1000, 1000) === units),
      SEEDED,
    );
  });
});

describe("dates", () => {
  it("reads back any date in any spelling", () => {
    const style = fc.constantFrom(
      ["en-US", "short", "mdy"],
      ["en-US", "full", "dmy"],
      ["en-GB", "short", "dmy"],
      ["en-GB", "medium", "mdy"],
      ["de-DE", "long", "mdy"],
      ["de-DE", "short", "mdy"],
    );
    fc.assert(
      fc.property(fc.integer({ min: -3000, max: 30_000 }), style, (day, [locale, dateStyle, order]) => {
        const date = dateOfDay(day);
        expect(parseDate(new Date(date).toLocaleDateString(locale, { dateStyle, timeZone: "UTC" }), order)).toBe(date);
        expect(parseDate(day + 25569)).toBe(date);
      }),
      SEEDED,
    );
  });

  it("takes the order from the column or the flag, and otherwise asks", () => {
    expect(column("date", ["d", "03/04/2024", "31/12/2024"])).toEqual(["2024-04-03", "2024-12-31"]);
    expect(column("date", ["d", "03/04/2024"], { dateOrder: "mdy" })).toEqual(["2024-03-04"]);
    expect(column("date", ["d", "03/04/2024"])).toMatch(/2024-03-04 or 2024-04-03. Pass --date-order/);
    expect(column("date", ["d", "31/12/2024", "12/31/2024"])).toMatch(/Row 3.*day first/);
    expect(column("date", ["d", "2023-02-29"])).toMatch(/not a date/);
  });
});

describe("rates", () => {
  it("takes the unit from a sign, the flag, the header or the size, and otherwise asks", () => {
    expect(column("rate", ["r", "0.1%"])).toEqual([0.001]);
    expect(column("rate", ["r", "0.2"], { rateUnit: "percent" })).toEqual([0.002]);
    expect(column("rate", ["r (bp)", "25"])).toEqual([0.0025]);
    expect(column("rate", ["r", "0,05", "4,125"])).toEqual([0.0005, 0.04125]);
    expect(column("rate", ["r", "0.045"])).toEqual([0.045]);
    expect(column("rate", ["r", "0.2"])).toMatch(/--rate-unit/);
  });
});
