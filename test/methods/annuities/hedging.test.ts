import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bestGap, impliedCostRatio } from "../../../src/methods/annuities/hedging.js";
import { expectClose } from "../../support/close.js";

const model = { passThrough: 0.5, statutoryPassThrough: 0.125, recognisedShare: 0.25 };

describe("the hedging model", () => {
  it("gives the gap of the formula, and its two ends", () => {
    expectClose(bestGap(model, 2, 3), (2 * 0.5 + 3 * 0.25 * -0.375) / (2 + 3 / 16));
    expect([bestGap(model, 1, 0), bestGap(model, 0, 1)]).toEqual([0.5, -1.5]);
  });

  it("is undone by its inverse", () => {
    const property = fc.property(fc.double({ min: 1e-3, max: 1e3, noNaN: true }), (ratio) => {
      expectClose(impliedCostRatio(model, bestGap(model, 1, ratio)), ratio);
    });
    fc.assert(property, { seed: 8 });
    expect(impliedCostRatio(model, 0.5)).toBe(0);
  });

  it.each([0.6, -1.5, -2])("has no ratio for a gap of %d", (gap) => {
    expect(impliedCostRatio(model, gap)).toMatchObject({ reason: "OUT_OF_RANGE" });
  });

  it("refuses impossible costs and shares", () => {
    expect(() => bestGap(model, 0, 0)).toThrow(/not both zero/);
    expect(() => bestGap(model, -1, 2)).toThrow(/zero or more/);
    expect(() => impliedCostRatio({ ...model, recognisedShare: 0 }, 0)).toThrow(/above 0/);
  });
});
