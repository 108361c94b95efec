import { decimal } from "../../requests/exposure-words.js";
import type { Exposure, Scenario } from "../note.js";
import { type Markup, markup } from "./markup.js";
import type { Scale } from "./scale.js";

const WIDTH = 340;

type Interval = readonly [from: number, to: number];

/** From values to places in a drawing. */
function linear([low, high]: Interval, [start, end]: Interval) {
  return (value: number) => Number((start + ((value - low) / (high - low || 1)) * (end - start)).toFixed(1));
}

/** About five round values that span the others. */
function ticksOver(values: readonly number[]): number[] {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const rough = (high - low || Math.abs(high) || 1) / 5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(low / step);
  return Array.from({ length: Math.max(Math.ceil(high / step) - first, 1) + 1 }, (_, i) => (first + i) * step);
}

const drawing = (height: number, description: string, body: Markup) =>
  markup`<svg viewBox="0 0 ${WIDTH} ${height}" role="img" aria-label="${description}">${body}</svg>`;

export function netAssetsChart({ netAssets, scenarios, dynamicSurrenders }: Exposure, scale: Scale): Markup {
  const level = (change: number) => (netAssets + change) / scale.divisor;
  const ticks = ticksOver(
    scenarios.flatMap(({ low, high, withoutSurrenders }) => [low, high, withoutSurrenders].map(level)),
  );
  const [left, right, top, bottom] = [42, WIDTH - 14, 24, 200];
  const x = linear([scenarios[0].shift, scenarios[scenarios.length - 1].shift], [left, right]);
  const y = linear([ticks[0], ticks[ticks.length - 1]], [bottom, top]);
  const points = (pick: (scenario: Scenario) => number) =>
    scenarios.map((each) => `${x(each.shift)},${y(level(pick(each)))}`);
  const line = (kind: string, pick: (scenario: Scenario) => number) =>
    markup`<polyline class="${kind}" points="${points(pick).join(" ")}"/>`;
  const band = [...points(({ low }) => low), ...points(({ high }) => high).reverse()].join(" ");

  const digits = Math.max(-Math.floor(Math.log10(ticks[1] - ticks[0]) + 1e-9), 0);
  const grid = ticks.map(
    (tick) => markup`<path class="${tick === 0 ? "axis" : "grid"}" d="M${left} ${y(tick)}H${right}"/>
<text x="${left - 5}" y="${y(tick) + 3}" text-anchor="end">${decimal(tick, digits)}</text>`,
  );
  const wholePoints = scenarios.filter(({ shift }) => Math.round(10_000 * shift) % 100 === 0);
  const shifts = wholePoints.map(
    ({ shift }) =>
      markup`<text x="${x(shift)}" y="${bottom + 12}" text-anchor="middle">${decimal(10_000 * shift, 0, true)}</text>`,
  );
  const [, , fall, , rise] = wholePoints;
  const marks = [fall, rise].map(({ shift, change }) => {
    const [across, down] = [x(shift), y(level(change))];
    return markup`<circle cx="${across}" cy="${down}" r="2.6"/>
<text class="figure" x="${across}" y="${down - 9}" text-anchor="middle">${scale.change(change)}</text>`;
  });
  const legend = markup`<path class="with" d="M${left} 9h16"/>
<text x="${left + 20}" y="12">${dynamicSurrenders ? "With surrenders" : "Surrenders fixed"}</text>
${dynamicSurrenders && markup`<path class="without" d="M142 9h16"/><text x="162" y="12">Without surrenders</text>`}
<rect class="band" x="256" y="4" width="16" height="10"/><text x="276" y="12">Range</text>`;
  return drawing(
    bottom + 27,
    `Net assets in ${scale.unit} against a shift in rates, with and without surrenders`,
    markup`<polygon class="band" points="${band}"/>${grid}<path class="grid" d="M${x(0)} ${top}V${bottom}"/>
${dynamicSurrenders && line("without", (each) => each.withoutSurrenders)}${line("with", (each) => each.change)}${marks}${shifts}
<text x="${x(0)}" y="${bottom + 24}" text-anchor="middle">Shift in all rates, basis points</text>${legend}`,
  );
}

export interface Bar {
  readonly name: string;
  readonly detail: string;
  readonly low: number;
  readonly high: number;
}

/** One bar for each assumption, about a line at the answer. */
export function driversChart(bars: readonly Bar[], answer: number, scale: Scale): Markup {
  const [top, pitch] = [16, 23];
  const ends = bars.flatMap(({ low, high }) => [low, high]);
  const x = linear([Math.min(...ends), Math.max(...ends)], [186, WIDTH - 36]);
  const rows = bars.map(({ name, detail, low, high }, i) => {
    const y = top + i * pitch;
    const end = (value: number, offset: number, anchor: string) =>
      scale.change(value) !== scale.change(answer) &&
      markup`<text x="${x(value) + offset}" y="${y + 12}" text-anchor="${anchor}">${scale.change(value)}</text>`;
    return markup`<text class="name" x="0" y="${y + 8}">${name}</text><text class="detail" x="0" y="${y + 17}">${detail}</text>
<rect class="bar" x="${x(low)}" y="${y + 3}" width="${Math.max(x(high) - x(low), 1).toFixed(1)}" height="11"/>
${end(low, -3, "end")}${end(high, 3, "start")}`;
  });
  const height = top + bars.length * pitch;
  return drawing(
    height,
    `The change in net assets in ${scale.unit}, as each assumption takes other values`,
    markup`${rows}<path class="axis" d="M${x(answer)} ${top - 3}V${height}"/>
<text class="figure" x="${x(answer)}" y="${top - 6}" text-anchor="middle">${scale.change(answer)}</text>`,
  );
}
