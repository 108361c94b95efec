import { expect, it } from "vitest";
import { bisect } from "../../src/math/bisect.js";
import { dateOfDay, dayNumber, isIsoDate } from "../../src/math/dates.js";
import { interpolate } from "../../src/math/interpolate.js";
import { quantile } from "../../src/math/quantile.js";
import { Random } from "../../src/math/random.js";
import { mean, standardDeviation, sum } from "../../src/math/sum.js";

it("sums, and takes the sample deviation", () => {
  expect(sum([1, 2, 3])).toBe(6);
  expect(standardDeviation([1, 2, 3])).toBe(1);
});

it("takes R's type 7 quantile", () => {
  expect([0, 0.5, 1].map((p) => quantile([10, 20, 30, 40], p))).toEqual([10, 25, 40]);
});

it("interpolates linearly and stays flat outside", () => {
  expect([0, 2, 9].map((x) => interpolate([1, 3], [10, 20], x))).toEqual([10, 15, 20]);
});

it("bisects a bracketed root only", () => {
  expect(bisect((x) => x * x - 4, 0, 5)).toBeCloseTo(2, 12);
  expect(bisect((x) => x * x + 4, 0, 5)).toBeNull();
  expect(bisect(() => NaN, 0, 5)).toBeNull();
});

it("keeps calendar dates in any time zone", () => {
  expect(dateOfDay(dayNumber("2024-12-31") + 1)).toBe("2025-01-01");
  expect(["2024-02-29", "2023-02-29", "2024-13-01"].map(isIsoDate)).toEqual([true, false, false]);
});

it("draws standard normals that repeat by seed and are uncorrelated across streams", () => {
  const first = Array.from({ length: 50_000 }, (_, stream) => new Random(7, stream).normal());
  expect(first[3]).toBe(new Random(7, 3).normal());
  expect(Math.abs(mean(first))).toBeLessThan(0.015);
  expect(Math.abs(standardDeviation(first) - 1)).toBeLessThan(0.015);
  expect(Math.abs(mean(first.slice(1).map((x, i) => x * first[i])))).toBeLessThan(0.015);
});
