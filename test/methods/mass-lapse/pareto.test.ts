import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  excessOf,
  impliedLevel,
  logDensity,
  logDensityDerivatives,
  probabilityAbove,
  residualOf,
  scaleOf,
  tailQuantile,
} from "../../../src/methods/mass-lapse/pareto.js";
import { expectClose } from "../../support/close.js";

const between = (min: number, max: number) =>
  fc.integer({ min: 0, max: 1e6 }).map((i) => min + (i / 1e6) * (max - min));
const shapes = fc.oneof(between(-0.6, 1.5), between(-1e-3, 1e-3), fc.constant(0));

describe("the generalised Pareto tail", () => {
  it("is exponential at a shape of zero, and Pareto at one", () => {
    expectClose(tailQuantile({ threshold: 1, rho: 0.5, xi: 0, beta: 2 }, 0.995), 1 + 2 * Math.log(100));
    expectClose(logDensity(3, 0, Math.log(2)), -Math.log(2) - 1.5);
    expectClose(tailQuantile({ threshold: 1, rho: 0.1, xi: 1, beta: 2 }, 0.99), 19);
  });

  it("ends at β ÷ −ξ above the threshold for a negative shape", () => {
    expect(probabilityAbove({ threshold: 1, rho: 0.5, xi: -0.5, beta: 2 }, 5)).toBe(0);
    expect(logDensity(4.1, -0.5, 0)).toBe(-Infinity);
  });

  it("says nothing at or below the threshold", () => {
    const tail = { threshold: 1, rho: 0.1, xi: 0.2, beta: 2 };
    expect(tailQuantile(tail, 0.9)).toBeNull();
    expect(impliedLevel(tail, 0.99)).toBeNull();
  });

  it("inverts residuals and quantiles", () => {
    const property = fc.property(shapes, between(0.01, 10), between(0.6, 0.999), (xi, beta, level) => {
      expectClose(residualOf(excessOf(3, xi, beta), xi, beta), 3);
      const tail = { threshold: 0.05, rho: 0.5, xi, beta };
      expectClose(impliedLevel(tail, tailQuantile(tail, level)!), level);
    });
    fc.assert(property, { seed: 8 });
  });

  it("has the derivatives of its log density", () => {
    const slope = (f: (step: number) => number) => (f(1e-5) - f(-1e-5)) / 2e-5;
    const property = fc.property(shapes, between(-4, 2), between(0.01, 3), (xi, nu, residual) => {
      const z = excessOf(residual, xi, scaleOf(xi, nu));
      const exact = logDensityDerivatives(z, xi, nu);
      const numeric = {
        byXi: slope((h) => logDensity(z, xi + h, nu)),
        byNu: slope((h) => logDensity(z, xi, nu + h)),
        byXiXi: slope((h) => logDensityDerivatives(z, xi + h, nu).byXi),
        byXiNu: slope((h) => logDensityDerivatives(z, xi, nu + h).byXi),
        byNuNu: slope((h) => logDensityDerivatives(z, xi, nu + h).byNu),
      };
      for (const key of Object.keys(exact) as (keyof typeof exact)[]) {
        expect(Math.abs(exact[key] - numeric[key]), key).toBeLessThan(1e-4 * (1 + Math.abs(exact[key])));
      }
    });
    fc.assert(property, { seed: 8, numRuns: 300 });
  });
});
