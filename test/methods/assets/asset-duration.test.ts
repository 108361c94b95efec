import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bisect } from "../../../src/math/bisect.js";
import { dateOfDay, dayNumber, isIsoDate } from "../../../src/math/dates.js";
import { sum, sumBy } from "../../../src/math/sum.js";
import { assetDuration } from "../../../src/methods/assets/asset-duration.js";
import { CouponCalendar } from "../../../src/methods/assets/coupon-calendar.js";
import * as flows from "../../../src/methods/assets/discounted-flows.js";
import { valueHoldings } from "../../../src/methods/assets/holdings.js";
import { Figures } from "../../../src/methods/balance-sheet/figures.js";
import { unavailable } from "../../../src/methods/unavailable.js";
import { discountFactor, flatCurve } from "../../../src/methods/curves/zero-curve.js";
import { between } from "../../support/arbitraries.js";
import { expectClose } from "../../support/close.js";
import { expectCase } from "../../support/reference-cases.js";

const TODAY = dayNumber("2024-12-31");
const CURVE = { tenors: [1, 2, 7, 30], zeroRates: [-0.004, 0.03, 0.02, 0.05] };
const NO_CURVE = unavailable("NO_CURVE", "No curve.");
const BOND = { par: 100, coupon: 0.04, days: 3000, fairValue: 97, bookValue: 99 };
const BANDS = { bondsUpTo1: 0, bonds1To5: 0, bonds5To10: 0, bonds10To20: 0, bondsOver20: 0 };

const CALENDAR = new CouponCalendar(2024, CURVE);
const daysTo = (date) => dayNumber(date) - TODAY;

function value(bonds, calendar = CALENDAR) {
  const column = (name) => Float64Array.from(bonds, (bond) => bond[name] ?? NaN);
  const names = ["par", "coupon", "bookValue", "fairValue", "duration"];
  const maturity = column("days").map((days) => TODAY + days);
  return valueHoldings({ ...Object.fromEntries(names.map((name) => [name, column(name)])), maturity }, calendar);
}

function monthsBefore(date, months) {
  const [year, month, day] = date.split("-").map(Number);
  const prefix = new Date(Date.UTC(year, month - 1 - months)).toISOString().slice(0, 8);
  return [day, 30, 29, 28].map((each) => prefix + String(each).padStart(2, "0")).find(isIsoDate);
}

/** The method as written: every payment on its own, and the spread by bisection. */
function plainly({ par, coupon, days, fairValue }) {
  const timeOf = (k) => daysTo(monthsBefore(dateOfDay(TODAY + days), 6 * k)) / 365.25;
  const times = [];
  while (timeOf(times.length) > 0) times.push(timeOf(times.length));
  const lastPaid = timeOf(times.length);
  const price = fairValue + ((par * coupon) / 2) * (-lastPaid / (times.at(-1) - lastPaid));
  const amounts = times.map((time, k) => ((par * coupon) / 2 + (k === 0 ? par : 0)) * discountFactor(CURVE, time));
  const at = (spread) => amounts.map((amount, k) => amount * Math.exp(-times[k] * spread));
  const spread = bisect((each) => sum(at(each)) - price, -0.2, 1, 1e-15);
  return spread === null ? [] : [{ times, values: at(spread) }];
}

const AWKWARD_DAYS = ["2025-01-01", "2028-02-29", "2030-08-31", "2031-08-29", "2034-12-31", "2124-12-31"].map(daysTo);

const bonds = fc.array(
  fc.record({
    par: fc.constant(1000),
    coupon: between(0, 0.12),
    days: fc.oneof(fc.integer({ min: 1, max: 36525 }), fc.constantFrom(...AWKWARD_DAYS)),
    fairValue: fc.oneof(between(1, 5000), between(900, 1100)),
  }),
  { minLength: 1, maxLength: 8 },
);

const figures = (stored) => new Figures(new Map(Object.entries(stored)), []);

describe("valuing holdings", () => {
  it("agrees with the plain method, in value, duration, convexity, key rates and revaluation", () => {
    const property = fc.property(bonds, (list) => {
      const plain = list.flatMap(plainly);
      const fast = value(list);
      expect(fast.covered.count).toBe(plain.length);
      if (plain.length === 0) return;
      const exact = flows.joinFlows(plain);
      for (const measure of [flows.presentValue, flows.duration, flows.convexity, flows.keyRateDurations]) {
        expectCase(measure(fast.flows), measure(exact), 1e-9, measure.name);
      }
      const revalue = (each) => flows.changeInValue(each, () => 0.05);
      expectClose(revalue(fast.flows), revalue(exact), 1e-7);
      expect(Math.min(...fast.flows.values, ...fast.flows.times)).toBeGreaterThanOrEqual(0);
    });
    fc.assert(property, { seed: 7 });
  });

  it("gives the duration of a small shift and revaluation, which its key rates add up to", () => {
    const property = fc.property(bonds, (list) => {
      const valued = value([BOND, ...list]).flows;
      const moved = (shift) => flows.changeInValue(valued, () => shift);
      expectClose((moved(-1e-6) - moved(1e-6)) / 2e-6 / flows.presentValue(valued), flows.duration(valued), 1e-7);
      expectClose(sum(flows.keyRateDurations(valued)), flows.duration(valued));
    });
    fc.assert(property, { seed: 7 });
  });

  it("gives a zero bond its time to maturity", () => {
    expectClose(flows.duration(value([{ ...BOND, coupon: 0 }]).flows), 3000 / 365.25);
  });

  it("falls back on the book value, and adds accrued interest", () => {
    const valued = value([{ ...BOND, fairValue: null, days: daysTo("2030-08-15") }]);
    expectClose(flows.presentValue(valued.flows), 99 + (2 * 138) / 184);
  });

  it("takes a stated duration, which needs nothing but a value", () => {
    const list = [
      { fairValue: 300, duration: 0 },
      { bookValue: 100, duration: -2 },
      { ...BOND, days: daysTo("2034-12-31"), fairValue: 600, duration: 7.3 },
    ];
    const valued = value(list, new CouponCalendar(2024, null));
    expectClose(flows.duration(valued.flows), (600 * 7.3 - 200) / 1000);
    expect(valued.stated.count).toBe(3);
  });

  it.each([
    ["NO_VALUE", { fairValue: null, bookValue: null }],
    ["NO_VALUE", { fairValue: 0 }],
    ["NO_PAR", { par: null }],
    ["NO_PAR", { par: 0 }],
    ["NO_COUPON", { coupon: null }],
    ["NO_MATURITY", { days: null }],
    ["MATURED", { days: 0 }],
    ["MATURITY_TOO_FAR", { days: 36526 }],
    ["NO_SPREAD", { fairValue: 0.001, coupon: 0 }],
    ["NO_SPREAD", { fairValue: 1e6 }],
    ["DURATION_OUT_OF_RANGE", { duration: 250 }],
  ])("counts a bond under %s (%o) and values the rest", (cause, flaw) => {
    const valued = value([{ ...BOND, ...flaw }, BOND]);
    expect(valued.uncovered).toMatchObject([{ cause, count: 1 }]);
    expect(valued.flows).toEqual(value([BOND]).flows);
  });
});

describe("asset duration", () => {
  it("takes the first source there is", () => {
    const bands = { ...BANDS, bonds1To5: 10 };
    const reported = assetDuration(figures({ ...bands, assetDuration: 6 }), value([BOND]), NO_CURVE);
    expect(reported).toMatchObject({ source: "REPORTED", duration: 6 });
    expect(assetDuration(figures(bands), value([BOND]), CURVE)).toMatchObject({ source: "HOLDINGS", bookValue: 99 });
    expect(assetDuration(figures(bands), null, CURVE)).toMatchObject({
      source: "MATURITY_DISTRIBUTION",
      bookValue: 10,
    });
    expect(assetDuration(figures(bands), value([{}]), CURVE).warnings).toEqual([expect.stringContaining("No bond")]);
  });

  it.each([0.05, 0.001, -0.005])("gives the bands the durations of par bonds at a flat %f", (rate) => {
    const amounts = { bondsUpTo1: 1, bonds1To5: 2, bonds5To10: 3, bonds10To20: 4, bondsOver20: 5 };
    const parDuration = (years) => Math.expm1(-rate * years) / (2 * Math.expm1(-rate / 2));
    const expected = sumBy([0.5, 3, 7.5, 15, 25].entries(), ([i, years]) => (i + 1) * parDuration(years)) / 15;
    const result = assetDuration(figures(amounts), null, flatCurve(rate));
    expectClose(result.duration, expected);
    expectClose(flows.presentValue(result.flows), 15);
  });

  it("warns where much of the list is not covered", () => {
    const { warnings } = assetDuration(figures({}), value([BOND, { ...BOND, coupon: null }]), CURVE);
    expect(warnings).toContain("Only 50.0% of the bonds' value is covered (NO_COUPON: 1 bond).");
  });

  it("says what is missing", () => {
    const reason = (stored, holdings, curve = CURVE) => assetDuration(figures(stored), holdings, curve).reason;
    expect(reason({}, null)).toBe("MISSING_INPUT");
    expect(assetDuration(figures({ bonds1To5: 1 }), null, CURVE).message).toContain("bondsOver20");
    expect(reason(BANDS, null)).toBe("NON_POSITIVE_VALUE");
    expect(reason({ ...BANDS, bondsOver20: -1 }, null)).toBe("NEGATIVE_INPUT");
    expect(reason({}, value([{ ...BOND, days: -5 }]))).toBe("NOTHING_VALUED");
    const partlyStated = value([BOND, { ...BOND, duration: 1 }], new CouponCalendar(2024, null));
    expect(reason({}, partlyStated, NO_CURVE)).toBe("NO_CURVE");
  });
});
