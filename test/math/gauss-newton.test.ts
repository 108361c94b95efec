import { describe, expect, it } from "vitest";
import { gaussNewton } from "../../src/math/gauss-newton.js";

describe("gaussNewton", () => {
  it("damps steps that would overshoot for ever", () => {
    const minimum = gaussNewton(
      ([x]) => ({ residuals: [Math.atan(x - 1)], jacobian: [[1 / (1 + (x - 1) ** 2)]] }),
      [9],
    );
    expect(minimum?.point[0]).toBeCloseTo(1, 9);
  });

  it("is null where the minimum is never reached, is not unique, or is not a number", () => {
    expect(gaussNewton(([x]) => ({ residuals: [Math.exp(-x)], jacobian: [[-Math.exp(-x)]] }), [0])).toBeNull();
    expect(gaussNewton(([x, y]) => ({ residuals: [x + y], jacobian: [[1, 1]] }), [1, 1])).toBeNull();
    expect(gaussNewton(() => ({ residuals: [NaN], jacobian: [[1]] }), [0])).toBeNull();
  });
});
