import { describe, expect, it } from "vitest";
import { bSplineIntegrals, bSplines } from "../../src/math/b-spline.js";
import { sum } from "../../src/math/sum.js";

const KNOTS = [0, 0, 0, 0, 15, 30, 30, 30, 30];

describe("B-splines", () => {
  it("gives its examples", () => {
    expect(bSplines([0, 0, 4, 4], 1, 1)).toEqual([0.75, 0.25]);
    expect(bSplineIntegrals([0, 0, 4, 4], 1, 4)).toEqual([2, 2]);
  });

  it("are the Bernstein polynomials without inner knots", () => {
    expect(bSplines([0, 0, 0, 0, 1, 1, 1, 1], 3, 0.5)).toEqual([1 / 8, 3 / 8, 3 / 8, 1 / 8]);
  });

  it.each([0, 7, 15, 29.9, 30])("add up to one at %d", (x) => {
    expect(sum(bSplines(KNOTS, 3, x))).toBeCloseTo(1, 14);
  });

  it.each([3, 15, 22])("are the slopes of their integrals at %d", (x) => {
    const [below, above] = [x - 1e-5, x + 1e-5].map((at) => bSplineIntegrals(KNOTS, 3, at));
    bSplines(KNOTS, 3, x).forEach((value, k) => expect((above[k] - below[k]) / 2e-5).toBeCloseTo(value, 8));
  });
});
