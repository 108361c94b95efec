import { expect } from "vitest";

/** Within a relative tolerance; an absolute one where the expected value is zero. */
export function expectClose(actual: unknown, expected: number, tolerance = 1e-9, label = "") {
  expect(actual, label).toBeTypeOf("number");
  const error = Math.abs((actual as number) - expected) / (expected === 0 ? 1 : Math.abs(expected));
  expect(error, `${label} ${actual} against ${expected}`).toBeLessThanOrEqual(tolerance);
}
