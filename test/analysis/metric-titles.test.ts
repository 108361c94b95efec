import { expect, it } from "vitest";
import { KNOWN_METRICS } from "../../src/analysis/metrics/known-metrics.js";
import { METRIC_TITLES, metricTitle } from "../../src/requests/metric-titles.js";

const NAMES = [...new Set(KNOWN_METRICS.map(({ name }) => name))];

it("gives each known metric a title of its own, in words", () => {
  const titles = NAMES.map(metricTitle);
  expect(new Set(titles).size).toBe(NAMES.length);
  expect(titles.filter((title) => /[a-z][A-Z\d]|^[a-z]/.test(title))).toEqual([]);
  expect(metricTitle("liabilityDuration")).toBe("Liability duration");
});

it("has no title for a metric that does not exist", () => {
  expect(Object.keys(METRIC_TITLES).filter((name) => !NAMES.includes(name))).toEqual([]);
});
