import { ascending, quantile } from "../../src/math/quantile.js";
import type { Tally } from "./soak.js";

const PERIODS = 10;
/** Memory is flat if the last period's median is at most this much above that of the period before half-time. */
const MOST_GROWTH = 0.15;
/** A shorter run is still warming up. */
const FEWEST_SECONDS = 300;

function rounded(values: readonly (number | undefined)[], share: number): number {
  return Math.round(quantile(ascending(values.filter((value) => value !== undefined)), share));
}

function medians(samples: readonly (number | undefined)[]): number[] {
  const edge = (period: number) => Math.round((period * samples.length) / PERIODS);
  return Array.from({ length: PERIODS }, (_, period) => rounded(samples.slice(edge(period), edge(period + 1)), 0.5));
}

/** Prints the figures, and says whether the run passed. */
export function report(tally: Tally, seconds: number): boolean {
  const { latencies, wrong, cutOff, acknowledged, interrupted, kills, memory } = tally;
  const steady = medians(memory.map((sample) => sample.steady));
  const killed = medians(memory.map((sample) => sample.killed));
  const growth = steady[PERIODS - 1] / steady[PERIODS / 2 - 1] - 1;
  const judged = seconds >= FEWEST_SECONDS;
  const passed = wrong.length === 0 && (!judged || growth <= MOST_GROWTH);
  const row = (figures: number[]) => figures.map((megabytes) => String(megabytes || "-").padStart(5)).join("");
  console.log(`answers checked      ${latencies.length}, of which wrong: ${wrong.length}
latency in ms        median ${rounded(latencies, 0.5)}, 99th percentile ${rounded(latencies, 0.99)}, longest ${rounded(latencies, 1)}
imports              ${acknowledged}, each read back at the end
kills                ${kills}, which cut off ${cutOff} queries and ${interrupted.stored + interrupted.notStored} imports (${interrupted.stored} stored whole, ${interrupted.notStored} not at all)
median resident MB in each tenth of the run
  never killed     ${row(steady)}
  killed           ${row(killed)}
growth, second half  ${(100 * growth).toFixed(1)}%${judged ? "" : " (too short a run to judge)"}`);
  for (const flaw of wrong.slice(0, 20)) console.log(`wrong: ${flaw}`);
  console.log(passed ? "passed" : "FAILED");
  return passed;
}
