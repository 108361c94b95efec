import { describe, expect, it } from "vitest";
import { sum } from "../../../src/math/sum.js";
import { expectedPayments } from "../../../src/methods/annuities/payments.js";
import { compareWithReserve } from "../../../src/methods/annuities/reserve-comparison.js";
import { faultsOf, type Quote } from "../../../src/methods/annuities/terms.js";
import { rateOfReturn, valuerOn } from "../../../src/methods/annuities/value.js";
import { unavailable, valueOrNull } from "../../../src/methods/unavailable.js";
import { flatCurve } from "../../../src/methods/curves/zero-curve.js";
import { quoteOf, SURVIVAL_2020 } from "../../support/annuities.js";
import { expectClose } from "../../support/close.js";

const paymentsOf = (changes: Partial<Quote>) => expectedPayments(quoteOf(changes), SURVIVAL_2020);
const valueOf = (changes: Partial<Quote>) => valuerOn(flatCurve(0.04))(paymentsOf(changes)).value;

describe("an annuity's payments", () => {
  it("are worth 14.461629 for one a year to a man of 65 in 2020, at 4%", () => {
    expect(valueOf({ monthlyIncome: 1 / 12 })).toBeCloseTo(14.461629, 6);
  });

  it("are a geometric series for a period certain, whoever buys it", () => {
    const v = Math.exp(-0.04 / 12);
    const expected = (500 * v ** 25 * (1 - v ** 120)) / (1 - v);
    expectClose(valueOf({ product: "PERIOD_CERTAIN", certainYears: 10, deferralYears: 2, age: 99 }), expected);
  });

  it("start after the deferral, rise every twelve payments, and are guaranteed only to those who reach it", () => {
    const survival = SURVIVAL_2020({ sex: "M", age: 65 });
    const payments = paymentsOf({ deferralYears: 1.5, certainYears: 2, increase: 0.1 });
    expect(payments[18]).toBe(0);
    expectClose(payments[30], 500 * survival[18]);
    expectClose(payments[42], 550 * survival[18]);
    expectClose(payments[43], 605 * survival[43]);
  });

  it("outlast the oldest age when guaranteed", () => {
    expect(paymentsOf({ age: 110, certainYears: 20 })[240]).toBe(500);
  });

  it("are the mean of two single lives when half continues to the survivor", () => {
    const joint = valueOf({ product: "JOINT", secondSex: "F", secondAge: 50, survivorShare: 0.5 });
    expectClose(joint, (valueOf({}) + valueOf({ sex: "F", age: 50 })) / 2);
  });

  it("return exactly the premium with a cash refund and an income too small ever to repay it", () => {
    expectClose(sum(paymentsOf({ product: "CASH_REFUND", monthlyIncome: 10, deferralYears: 5 })), 100_000);
  });

  it("have the duration that a shift of the curve shows, and give their own rate back", () => {
    const payments = paymentsOf({ increase: 0.02 });
    const [down, at, up] = [0.03999, 0.04, 0.04001].map((rate) => valuerOn(flatCurve(rate))(payments));
    expectClose(at.duration, (down.value - up.value) / at.value / 2e-5, 1e-6);
    expectClose(rateOfReturn(payments, valuerOn(flatCurve(-0.2))(payments).value), -0.2);
    expect(rateOfReturn(new Float64Array(13), 100)).toBeNull();
  });
});

describe("faultsOf", () => {
  it.each<[Partial<Quote>, string[]]>([
    [{}, []],
    [{ age: 650 }, ["age"]],
    [{ age: -1, premium: 0, monthlyIncome: -5 }, ["age", "premium", "monthlyIncome"]],
    [{ sex: null }, ["sex"]],
    [{ product: "PERIOD_CERTAIN", sex: null, age: null }, ["certainYears"]],
    [{ product: "JOINT", survivorShare: 50 }, ["secondSex", "secondAge", "survivorShare"]],
    [{ secondAge: 60 }, ["secondAge"]],
    [
      { certainYears: 120.01, deferralYears: 60, increase: 3 },
      ["certainYears", "certainYears", "deferralYears", "increase"],
    ],
  ])("finds in %j: %j", (changes, fields) => {
    expect(faultsOf(quoteOf(changes)).map(({ field }) => field)).toEqual(fields);
  });
});

describe("compareWithReserve", () => {
  const halfDie = { M: { table: { name: "T", firstAge: 0, rates: [0.5] } } };
  const basis = { issueYear: 2020, bestEstimate: {}, statutory: halfDie, reserveRate: 0.05 };

  it("values a policy in force as a new one at the attained age", () => {
    const row = compareWithReserve(quoteOf(), { ...basis, treasuryAfter: () => flatCurve(0.04) })[10];
    const [fresh] = compareWithReserve(quoteOf({ age: 75 }), {
      ...basis,
      issueYear: 2030,
      treasuryAfter: () => flatCurve(0.04),
    });
    expectClose(valueOrNull(row.actuarial)?.value, valueOrNull(fresh.actuarial)!.value);
    expect(row.survival).toBe(SURVIVAL_2020({ sex: "M", age: 65 })[120]);
  });

  it("compounds the reserve rate yearly, and keeps the reserve where a year has no Treasury curve", () => {
    const missing = unavailable("NO_CURVE", "none");
    const treasuryAfter = (years: number) => (years === 0 ? flatCurve(Math.log(1.05)) : missing);
    const rows = compareWithReserve(quoteOf(), { ...basis, treasuryAfter });
    expectClose(valueOrNull(rows[0].pseudoActuarial)?.value, valueOrNull(rows[0].reserve)!.value);
    expect(rows[1]).toMatchObject({ actuarial: missing, reserve: { value: expect.any(Number) } });
    expect(rows).toHaveLength(56);
  });

  it("ends with the last payment of a period certain", () => {
    const quote = quoteOf({ product: "PERIOD_CERTAIN", certainYears: 3 });
    const rows = compareWithReserve(quote, { ...basis, treasuryAfter: () => flatCurve(0) });
    expect(rows.map((row) => valueOrNull(row.actuarial)?.value)).toEqual([18_000, 12_000, 6_000]);
  });
});
