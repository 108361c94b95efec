// Series that several pages draw.
import type { Observation, Percentiles } from "../client/fragments.js";
import { COUNT, counted, type Unit } from "../format.js";
import { type Chart, everyYear, type Series } from "./chart.js";

export function observed(rows: readonly Observation[], metric: string, name: string, colour: number): Series {
  const several = rows.some(({ insurerCount }) => insurerCount > 1);
  const points = rows
    .filter((row) => row.metric === metric)
    .map(({ year, value, unavailable, insurerCount }) => ({
      x: year,
      y: value,
      why: unavailable?.message,
      note: several && value !== null ? counted(insurerCount, "insurer") : undefined,
    }));
  return { name, mark: "line", colour, points: everyYear(points) };
}

/** Those of the year on show, since each year repeats them with figures of its own. */
export const observedWarnings = (rows: readonly Observation[], metric: string, year: number) =>
  (
    rows.find((row) => row.metric === metric && row.year === year && row.value !== null) ??
    rows.findLast((row) => row.metric === metric && row.value !== null)
  )?.warnings ?? [];

/** The band between the metrics `<metric>Low` and `<metric>High`, where the rows have them. */
export function observedRange(rows: readonly Observation[], metric: string, colour: number): Series[] {
  const ends = (end: string) => rows.filter((row) => row.metric === metric + end);
  const highs = new Map(ends("High").map(({ year, value }) => [year, value]));
  const points = ends("Low").map(({ year, value }) => ({ x: year, low: value, high: highs.get(year) }));
  return points.length === 0
    ? []
    : [{ name: "Range over decay models", mark: "band", colour, points: everyYear(points) }];
}

export function fan(rows: readonly Percentiles[], colour: Series["colour"], median = "Median"): Series[] {
  const each = (pick: (row: Percentiles) => object) =>
    everyYear(
      rows.flatMap((row) => (row.year === null ? [] : { x: row.year, why: row.unavailable?.message, ...pick(row) })),
    );
  return [
    { name: median, mark: colour === "grey" ? "dashed" : "line", colour, points: each(({ p50 }) => ({ y: p50 })) },
    { name: "Middle half", mark: "band", colour, points: each(({ p25, p75 }) => ({ low: p25, high: p75 })) },
    {
      name: "5th to 95th percentile",
      mark: "band",
      faint: true,
      colour,
      points: each(({ p5, p95 }) => ({ low: p5, high: p95 })),
    },
  ];
}

export interface Bin {
  readonly from: number;
  readonly to: number;
  readonly count: number;
}

export function histogram(bins: readonly Bin[], x: Unit, xLabel: string): Chart | string {
  const step = bins[0].to - bins[0].from;
  if (step === 0) return `There is only one value, ${x.format(bins[0].from)}.`;
  const points = bins.map(({ from, to, count }) => ({
    x: (from + to) / 2,
    y: count,
    note: `${x.format(from)} to ${x.format(to)}`,
  }));
  return {
    x,
    xLabel,
    y: { ...COUNT, label: "insurers" },
    step,
    series: [{ name: "Insurers", mark: "bars", colour: 0, points }],
  };
}
