// The default simulation, 80,000 paths with 4,000 kept, on one thread and on two, beside the tests' plain version.
import { DEFAULTS } from "../../src/methods/surrender-simulation/defaults.js";
import { simulate } from "../../src/methods/surrender-simulation/simulate.js";
import { ThreadPool } from "../../src/runtime/threads.js";
import { plainSimulation } from "../../test/methods/surrender-simulation/plain.js";
import { interleave, median, report, reportMemory, seconds } from "../measure.js";

const SEED = 1;
const REPEATS = 3;

function onThreads(threads: number) {
  const pool = new ThreadPool({ threads, idleMs: 600_000 });
  return () => simulate({ parameters: DEFAULTS, seed: SEED }, { pool, threads });
}

/** A run is short enough for one busy moment to spoil it. */
async function typicalSeconds(run: () => Promise<unknown>) {
  const times = [];
  for (let i = 0; i < REPEATS; i++) times.push(await seconds(run));
  return median(times);
}

const [onOne, onTwo] = [onThreads(1), onThreads(2)];

// These also start the threads and compile the code, which a server does once.
const [alone, together] = [await onOne(), await onTwo()];
if (JSON.stringify(alone) !== JSON.stringify(together)) throw new Error("The result depends on the number of threads.");
await onTwo();
// Before the plain version runs in this same process.
reportMemory("Simulating, with both pools' three threads alive", 500);

function plainAndChecked() {
  const [ours, plain] = [alone.bands.impactBps[10]!.p50, plainSimulation(DEFAULTS, SEED).bands.impactBps[10]![2]];
  if (!(Math.abs(ours / plain - 1) < 1e-8)) throw new Error(`The two versions differ: ${ours} against ${plain}.`);
}

const { one, two, plain } = await interleave({
  one: () => typicalSeconds(onOne),
  two: () => typicalSeconds(onTwo),
  plain: () => seconds(plainAndChecked),
});

const [work, unit] = ["Default simulation", "s"];
report({
  work: `${work}, one thread`,
  ours: one,
  peer: { name: "plain version", figure: plain },
  unit,
  target: { atMost: 1 / 10 },
});
report({
  work: `${work}, two threads`,
  ours: two,
  peer: { name: "one thread", figure: one },
  unit,
  target: { atMost: 1 / 1.6 },
});
