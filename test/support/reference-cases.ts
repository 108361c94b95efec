import { expect } from "vitest";

/**
 * Compares a result with a reference case's `expected`, which may name only some of its fields.
 * A number passes within tolerance · max(1, |expected|).
 */
export function expectCase(actual, expected, tolerance: number, path = "result") {
  if (typeof expected === "number") {
    expect(actual, path).toBeTypeOf("number");
    expect(Math.abs(actual - expected), path).toBeLessThanOrEqual(tolerance * Math.max(1, Math.abs(expected)));
  } else if (typeof expected === "object" && expected !== null) {
    if (Array.isArray(expected)) expect(actual, path).toHaveLength(expected.length);
    for (const key of Object.keys(expected)) expectCase(actual?.[key], expected[key], tolerance, `${path}.${key}`);
  } else {
    expect(actual, path).toBe(expected);
  }
}
