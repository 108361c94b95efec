import { describe, expect, it } from "vitest";
import { splineBasis, splineKnots } from "../../src/math/natural-spline.js";
import { expectClose } from "../support/close.js";

describe("natural splines", () => {
  it("put their knots at quantiles of the distinct values", () => {
    expect(splineKnots([1, 1, 1, 2, 5], 2)).toEqual([1, 2, 5]);
    expect(splineKnots([1, 1, 5], 2)).toBeNull();
  });

  it("match a case worked by hand", () => {
    // At v = 0.75 with a middle knot at 0.5: 0.75³ − 0.25³ ÷ 0.5.
    expect(splineBasis([10, 20, 30]).map((basis) => basis(25))).toEqual([0.75, 0.390625]);
  });

  it("are linear outside the knots", () => {
    const functions = splineBasis([0, 1, 4, 6, 10]);
    expect(functions).toHaveLength(4);
    for (const f of functions) for (const x of [-3, 12]) expectClose(f(x - 1) - 2 * f(x) + f(x + 1), 0, 1e-12);
  });
});
