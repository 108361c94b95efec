// What a chart shows. The picture, its tooltips, its table and its download are all made from this.
import type { Cell } from "../download.js";
import { spans, type Unit } from "../format.js";

export interface Point {
  readonly x: number;
  /** Null leaves a break in the line. A band has none. */
  readonly y?: number | null;
  readonly low?: number | null;
  readonly high?: number | null;
  /** Why the value is missing. */
  readonly why?: string;
  readonly note?: string;
}

export interface Series {
  readonly name: string;
  readonly mark: "line" | "dashed" | "dots" | "band" | "bars";
  /** An index into the palette, or "grey" for what is only context. */
  readonly colour: number | "grey";
  readonly points: readonly Point[];
  /** For the outer of two bands. */
  readonly faint?: boolean;
}

export interface Chart {
  readonly x: Unit;
  readonly xLabel: string;
  readonly y: Unit;
  readonly series: readonly Series[];
  /** Bars stand side by side unless they are stacked. */
  readonly stacked?: boolean;
  /** The distance between neighbouring bars, if it is not 1. */
  readonly step?: number;
  /** A level to compare with, such as zero for a gap. */
  readonly level?: number;
  /** The x that the rest of the page is about. */
  readonly chosen?: number;
  readonly onChoose?: (x: number) => void;
  /** Stand above the picture, and go into its download. */
  readonly warnings?: readonly string[];
}

export const seriesColour = ({ colour }: Series) => `var(--series-${colour})`;

export const hasValue = ({ y, low }: Point) => (y ?? low ?? null) !== null;

/** An axis of names, for points whose x is an index into them. */
export function categories(names: readonly string[]): Unit {
  const name = (index: number) => names[index] ?? "";
  return { label: "category", raw: "category", format: name, tick: name };
}

/** Adds the years that are absent between the first and the last, so that no line is drawn across them. */
export function everyYear(points: readonly Point[]): Point[] {
  const byYear = new Map(points.map((point) => [point.x, point]));
  const first = Math.min(...byYear.keys());
  return Array.from({ length: Math.max(...byYear.keys()) - first + 1 }, (_, index) => {
    const x = first + index;
    return byYear.get(x) ?? { x, y: null, why: "Nothing is stored for the year." };
  });
}

/** Without the years before the first value, which would only squeeze the picture. */
export function fromFirstValue(chart: Chart): Chart {
  if (chart.x.raw !== "year") return chart;
  const first = Math.min(...chart.series.flatMap(({ points }) => points.filter(hasValue).map(({ x }) => x)));
  const series = chart.series.map((each) => ({ ...each, points: each.points.filter(({ x }) => x >= first) }));
  return { ...chart, series, chosen: (chart.chosen ?? first) < first ? undefined : chart.chosen };
}

export function describe(point: Point, { format }: Unit): string {
  const { y = null, low = null, high = null } = point;
  if (!hasValue(point)) return `no value. ${point.why ?? ""}`.trim();
  const range = low !== null && high !== null && `${format(low)} to ${format(high)}`;
  const details = [y !== null && range, point.note].filter(Boolean).join("; ");
  return `${y === null ? range : format(y)}${details && ` (${details})`}`;
}

/** Each reason for a missing value once, with where it applies. Reasons that differ only in a date or year are one. */
export function missingReasons({ series, x }: Chart): { where: string; why: string }[] {
  const reasons = new Map<string, { why: string; xs: number[] }>();
  for (const point of series.flatMap(({ points }) => points)) {
    if (hasValue(point) || !point.why) continue;
    const key = point.why.replace(/\d+/g, "");
    reasons.set(key, { why: point.why, xs: [...(reasons.get(key)?.xs ?? []), point.x] });
  }
  const list = (xs: number[]) => (x.raw === "year" ? spans(xs) : [...new Set(xs)].map(x.format).join(", "));
  return [...reasons.values()].map(({ why, xs }) => ({ why, where: list(xs) }));
}

export function csvRows({ series, x, xLabel, y }: Chart): Cell[][] {
  const rows = series.flatMap(({ name, points }) =>
    points.map((point) => {
      const place = x.raw === "category" || x.raw === "date" ? x.format(point.x) : point.x;
      return [name, place, point.y, point.low, point.high, y.raw, point.note, hasValue(point) ? null : point.why];
    }),
  );
  return [["series", xLabel.toLowerCase(), "value", "low", "high", "unit", "note", "unavailable"], ...rows];
}
