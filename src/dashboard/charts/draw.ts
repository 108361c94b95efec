import * as Plot from "@observablehq/plot";
import { type Chart, seriesColour, describe, hasValue, type Point, type Series } from "./chart.js";

const CHARACTER_WIDTH = 7;
const MOST_DOTTED = 30;

/** Plot breaks a line or an area at NaN. */
const orBreak = (value: number | null | undefined) => value ?? NaN;

/** A line or an area needs two neighbours, so a point without any gets a mark of its own. */
const isAlone = (_point: Point, at: number, points: readonly Point[]) =>
  [points[at - 1], points[at + 1]].every((next) => !next || !hasValue(next));

function lineMarks(series: Series): Plot.Markish[] {
  const { points, mark } = series;
  const colour = seriesColour(series);
  const y = (point: Point) => orBreak(point.y);
  const dotted = mark === "line" && points.length <= MOST_DOTTED ? points : points.filter(isAlone);
  return [
    Plot.line(points, {
      x: "x",
      y,
      stroke: colour,
      strokeWidth: 2,
      strokeDasharray: mark === "dashed" ? "5 4" : undefined,
    }),
    Plot.dot(dotted, { x: "x", y, fill: colour, r: dotted.length > 2 ? 2.5 : 4 }),
  ];
}

function bandMarks(series: Series): Plot.Markish[] {
  const { points } = series;
  const ends = { x: "x", y1: (point: Point) => orBreak(point.low), y2: (point: Point) => orBreak(point.high) };
  const opacity = series.faint ? 0.12 : 0.24;
  return [
    Plot.areaY(points, { ...ends, fill: seriesColour(series), fillOpacity: opacity }),
    Plot.ruleX(points.filter(isAlone), {
      ...ends,
      stroke: seriesColour(series),
      strokeOpacity: opacity,
      strokeWidth: 14,
    }),
  ];
}

function barMarks({ series, stacked, step = 1 }: Chart): Plot.Markish[] {
  const bars = series.filter(({ mark }) => mark === "bars");
  const width = (0.84 * step) / (stacked ? 1 : bars.length);
  const [above, below] = [new Map<number, number>(), new Map<number, number>()];
  return bars.map((each, index) => {
    const rectangles = each.points.flatMap(({ x, y = null }) => {
      if (y === null) return [];
      const tops = y < 0 ? below : above;
      const y1 = stacked ? (tops.get(x) ?? 0) : 0;
      tops.set(x, y1 + y);
      const x1 = x - 0.42 * step + (stacked ? 0 : index * width);
      return [{ x1, x2: x1 + width, y1, y2: y1 + y }];
    });
    return Plot.rect(rectangles, { x1: "x1", x2: "x2", y1: "y1", y2: "y2", fill: seriesColour(each) });
  });
}

function seriesMarks(series: Series): Plot.Markish[] {
  if (series.mark === "bars") return [];
  if (series.mark === "band") return bandMarks(series);
  if (series.mark !== "dots") return lineMarks(series);
  const colour = seriesColour(series);
  return [
    Plot.ruleX(series.points, { x: "x", y1: "low", y2: "high", stroke: colour, strokeWidth: 1.5 }),
    Plot.dot(series.points, { x: "x", y: "y", fill: colour, r: series.points.length > MOST_DOTTED ? 2.5 : 4 }),
  ];
}

/** One tooltip for each x, with every series. */
function tips({ series, x, xLabel, y }: Chart) {
  const lines = new Map<number, string[]>();
  for (const { name, points } of series) {
    for (const point of points) {
      const heading = xLabel === "Year" ? x.format(point.x) : `${xLabel}: ${x.format(point.x)}`;
      lines.set(point.x, [...(lines.get(point.x) ?? [heading]), `${name}: ${describe(point, y)}`]);
    }
  }
  return [...lines].map(([at, text]) => ({ x: at, text: text.join("\n") }));
}

function xScale(chart: Chart, xs: readonly number[], width: number): Plot.ScaleOptions {
  const [first, last] = [Math.min(...xs), Math.max(...xs)];
  const hasBars = chart.series.some(({ mark }) => mark === "bars");
  const named = chart.x.raw === "category";
  const pad = hasBars || named || last - first === 0 ? 0.6 * (chart.step ?? 1) : 0;
  const room = Math.max(2, Math.floor(width / (chart.x.raw === "date" ? 140 : 80)));
  const few = xs.every(Number.isInteger) && last - first <= room;
  const longest = named ? Math.max(...xs.map((x) => chart.x.tick(x).length)) : 0;
  const crowded = longest * CHARACTER_WIDTH * (last - first + 1) > width;
  return {
    type: "linear",
    domain: [first - pad, last + pad],
    inset: 10,
    ticks: named || few ? xs : room,
    tickFormat: chart.x.tick,
    tickSize: 4,
    tickRotate: crowded ? -30 : 0,
    label: named || chart.xLabel === "Year" || chart.x.raw === "date" ? null : chart.xLabel,
    labelAnchor: "center",
    labelArrow: "none",
  };
}

/** In characters. A value that is tiny beside the largest has many digits, but gets no tick. */
function longestTick(values: readonly number[], { tick }: Chart["y"]): number {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return values
    .filter((value) => Math.abs(value) >= largest / 100)
    .reduce((most, value) => Math.max(most, tick(Number(value.toPrecision(3))).length), 3);
}

export function draw(chart: Chart, width: number, height: number): Element {
  const { series, y, level, chosen, onChoose } = chart;
  const points = series.flatMap((each) => each.points);
  const values = points
    .flatMap((point) => [point.y, point.low, point.high])
    .filter((value) => typeof value === "number");
  const hints = tips(chart);
  const x = xScale(
    chart,
    hints.map((hint) => hint.x),
    width,
  );
  const valued = new Set(points.filter(hasValue).map((point) => point.x));
  const blank = hints.filter((hint) => !valued.has(hint.x));
  const tickFormat = (value: number) => (y.raw === "count" && !Number.isInteger(value) ? "" : y.tick(value));
  const plot = Plot.plot({
    width,
    height,
    marginTop: 12,
    marginRight: 14,
    marginBottom: x.tickRotate ? 56 : x.label ? 42 : 26,
    marginLeft: 12 + longestTick(values, y) * CHARACTER_WIDTH,
    style: { fontSize: "12px", fontFamily: "inherit", overflow: "visible" },
    x,
    y: { label: null, nice: 5, ticks: 5, tickSize: 0, tickFormat, grid: true, zero: new Set(values).size === 1 },
    marks: [
      chosen !== undefined && hints.length > 1
        ? Plot.ruleX([chosen], { strokeOpacity: 0.5, strokeDasharray: "2 3" })
        : null,
      ...barMarks(chart),
      level === undefined ? null : Plot.ruleY([level], { strokeOpacity: 0.7 }),
      ...series.toSorted((a, b) => Number(b.mark === "band") - Number(a.mark === "band")).flatMap(seriesMarks),
      Plot.text(blank, { x: "x", text: () => "×", frameAnchor: "bottom", dy: -2 }),
      Plot.ruleX(hints, Plot.pointerX({ x: "x", strokeOpacity: 0.4, maxRadius: width })),
      Plot.tip(
        hints,
        Plot.pointerX({
          x: "x",
          title: "text",
          lineHeight: 1.3,
          frameAnchor: "top",
          lineWidth: Math.min(34, width / 20),
          maxRadius: width,
        }),
      ),
    ],
  });
  // The figure's table says the same to a screen reader.
  plot.setAttribute("aria-hidden", "true");
  // A click pins or unpins the tooltip before it arrives here, so the last x pointed at is kept.
  let pointed: number | undefined;
  plot.addEventListener("input", () => (pointed = (plot.value as { x: number } | null)?.x ?? pointed));
  plot.addEventListener("click", () => pointed !== undefined && onChoose?.(pointed));
  return plot;
}
