import { ascending, quantile } from "../../src/math/quantile.js";
import type { Sample, Tally } from "./soak.js";

const PERIODS = 10;
/** A size is level if the last period's median is at most this much above that of the period before half-time. */
const MOST_GROWTH = 0.15;
/** A shorter run is still warming up. */
const FEWEST_SECONDS = 300;
/** Of a new small estimate's 99th percentile under load, against the same on an idle server. */
const MOST_SLOWING = 10;

function percentile(values: readonly (number | undefined)[], share: number): number {
  return quantile(ascending(values.filter((value) => value !== undefined)), share);
}

function medians(samples: readonly Sample[], gauge: keyof Sample): number[] {
  const edge = (period: number) => Math.round((period * samples.length) / PERIODS);
  const values = samples.map((sample) => sample[gauge]);
  return Array.from({ length: PERIODS }, (_, period) => percentile(values.slice(edge(period), edge(period + 1)), 0.5));
}

const growth = (sizes: number[]) => sizes[PERIODS - 1] / sizes[PERIODS / 2 - 1] - 1;
const percent = (share: number) => `${(100 * share).toFixed(1)}%`;
const row = (sizes: number[]) => sizes.map((size) => (Number.isNaN(size) ? "-" : size.toFixed(0)).padStart(5)).join("");

function spread(ms: number[]): string {
  const [median, tail, longest] = [0.5, 0.99, 1].map((share) => Math.round(percentile(ms, share)));
  return `median ${median}, 99th percentile ${tail}, longest ${longest}, of ${ms.length}`;
}

/** Prints the figures, and says whether the run passed. */
export function report(tally: Tally, seconds: number): boolean {
  const { latencies, estimates, wrong, cutOff, acknowledged, interrupted, kills, hungUp, samples, leftSpooled } = tally;
  const [memory, stored] = [medians(samples, "steady"), medians(samples, "stored")];
  const slowing = percentile(estimates.loaded, 0.99) / percentile(estimates.idle, 0.99);
  const judged = seconds >= FEWEST_SECONDS;
  const failures = [
    ...wrong.slice(0, 20),
    !(slowing <= MOST_SLOWING) && `a new small estimate was over ${MOST_SLOWING} times slower than when idle`,
    judged && !(growth(memory) <= MOST_GROWTH) && "memory did not level off",
    judged && !(growth(stored) <= MOST_GROWTH) && "stored estimates did not level off",
    Boolean(leftSpooled) && "uploads were left on disk",
  ].filter((failure) => failure !== false);
  console.log(`answers checked      ${latencies.length + estimates.idle.length + estimates.loaded.length}, of which wrong: ${wrong.length}
latency in ms        ${spread(latencies)}
a new small estimate
  idle               ${spread(estimates.idle)}
  under load         ${spread(estimates.loaded)}
  99th percentile    ${slowing.toFixed(1)} times the idle one
hung up on           ${hungUp.queries} heavy queries and ${hungUp.uploads} uploads
imports              ${acknowledged}, each read back at the end
kills                ${kills}, which cut off ${cutOff} queries and ${interrupted.stored + interrupted.notStored} imports (${interrupted.stored} stored whole, ${interrupted.notStored} not at all)
median MB in each tenth of the run
  resident         ${row(memory)}
  resident, killed ${row(medians(samples, "killed"))}
  stored estimates ${row(stored)}
spooled MB           at most ${percentile(
    samples.map(({ spooled }) => spooled),
    1,
  ).toFixed(0)}, and ${leftSpooled ?? "unknown"} at the end
growth, second half  memory ${percent(growth(memory))}, stored estimates ${percent(growth(stored))}${judged ? "" : " (too short a run to judge)"}`);
  for (const failure of failures) console.log(`wrong: ${failure}`);
  console.log(failures.length === 0 ? "passed" : "FAILED");
  return failures.length === 0;
}
