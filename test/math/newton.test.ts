import { describe, expect, it } from "vitest";
import { maximise } from "../../src/math/newton.js";
import { expectClose } from "../support/close.js";

const curve = (value: (x: number) => number, slope: (x: number) => number, bend: (x: number) => number) => ({
  value: ([x]: readonly number[]) => value(x),
  derivatives: ([x]: readonly number[]) => ({ score: [slope(x)], information: [[-bend(x)]] }),
});

describe("maximise", () => {
  it("finds a Poisson mean and its variance, halving steps that leave the domain", () => {
    const poisson = curve(
      (x) => (x > 0 ? 12 * Math.log(x) - 4 * x : -Infinity),
      (x) => 12 / x - 4,
      (x) => -12 / x ** 2,
    );
    const maximum = maximise(poisson, [50]);
    expectClose(maximum?.parameters[0], 3, 1e-8);
    expectClose(maximum?.covariance[0][0], 3 / 4, 1e-7);
  });

  it("climbs out of a convex region", () => {
    const wave = curve(Math.sin, Math.cos, (x) => -Math.sin(x));
    expectClose(maximise(wave, [-1])?.logLikelihood, 1);
  });

  it("gives nothing without a maximum, at a minimum or from an impossible start", () => {
    const bowl = curve(
      (x) => x * x,
      (x) => 2 * x,
      () => 2,
    );
    expect(maximise(bowl, [1])).toBeNull();
    expect(maximise(bowl, [0])).toBeNull();
    expect(maximise(bowl, [NaN])).toBeNull();
  });
});
