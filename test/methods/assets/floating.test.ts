import { describe, expect, it } from "vitest";
import { dayNumber } from "../../../src/math/dates.js";
import { CouponCalendar } from "../../../src/methods/assets/coupon-calendar.js";
import { duration } from "../../../src/methods/assets/discounted-flows.js";
import { looksFloating } from "../../../src/methods/assets/floating.js";
import { valueHoldings } from "../../../src/methods/assets/holdings.js";
import { flatCurve } from "../../../src/methods/curves/zero-curve.js";

/** A ten-year zero bond, whose duration is its term. */
function value({ name = "", days = 3652.5, ...given }, inferFloating = false, curve = flatCurve(0.04)) {
  const bond = { par: 100, coupon: 0, bookValue: 70, fairValue: 70, duration: NaN, floating: NaN, ...given };
  const cells = { ...bond, maturity: dayNumber("2024-12-31") + Math.floor(days) };
  const columns = Object.fromEntries(Object.entries(cells).map(([key, cell]) => [key, Float64Array.of(cell)]));
  return valueHoldings({ ...columns, names: [name] }, new CouponCalendar(2024, curve), { inferFloating });
}

describe("a floating-rate bond", () => {
  it.each([
    [{ floating: 1 }, false, 0.25],
    [{ floating: 1, coupon: NaN, days: NaN }, false, 0.25],
    [{ floating: 1, days: 30 }, false, 30 / 365.25],
    [{ floating: 1, duration: 2 }, false, 2],
    [{ name: "ARES CLO" }, false, 3652 / 365.25],
    [{ name: "ARES CLO" }, true, 0.25],
    [{ name: "ARES CLO", floating: 0 }, true, 3652 / 365.25],
    [{ name: "ARES CLO", duration: 2 }, true, 2],
  ])("%j, inferring %s, has a duration of %d", (bond, infer, expected) => {
    expect(duration(value(bond, infer).flows)).toBeCloseTo(expected, 9);
  });

  it("needs no curve, but must not have matured", () => {
    expect(value({ floating: 1 }, false, null).floating.value).toBe(70);
    expect(value({ floating: 1, days: -5 }).uncovered).toMatchObject([{ cause: "MATURED" }]);
  });

  it("is shown by a list that marks any bond, or by the assumption", () => {
    const lists = [value({ floating: 0 }), value({ name: "FRN" }, true), value({ name: "FRN" }), value({}, true)];
    expect(lists.map(({ showsFloating }) => showsFloating)).toEqual([true, true, false, false]);
  });
});

describe("a name", () => {
  it.each([
    "VOYA CLO LTD",
    "ARESCLOLTDARES_18",
    "MONROESTARRCLO A",
    "ACME FRN 2030",
    "X_FLT",
    "SOFR+150",
    "Bank Loans",
    "DRYDEN SENIOR LOAN FUND",
  ])("such as %s suggests a floating rate", (name) => expect(looksFloating(name)).toBe(true));

  it.each([
    "CLOVIS CALIF",
    "CLOROX CO",
    "FEDERAL HOME LOAN MORTGAGE",
    "FEDERAL HOME LOAN BANK",
    "FLATIRON",
    "ACME FIX-TO-FLT",
    "FNR INVERSE FLOATER",
    "",
  ])("such as %j does not", (name) => expect(looksFloating(name)).toBe(false));
});
