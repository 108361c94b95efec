import { ascending, quantile } from "../src/math/quantile.js";

export async function seconds(work: () => unknown): Promise<number> {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}

export const median = (values: number[]) => quantile(ascending(values), 0.5);

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 3);

/** Takes each side's figure in turn, round after round, so that a busy moment hits them alike. Returns the medians. */
export async function interleave<Side extends string>(sides: Record<Side, () => Promise<number>>, rounds = ROUNDS) {
  const names = Object.keys(sides) as Side[];
  const figures = names.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, name] of names.entries()) figures[i].push(await sides[name]());
  }
  return Object.fromEntries(names.map((name, i) => [name, median(figures[i])])) as Record<Side, number>;
}

const shown = (value: number) => Number(value.toPrecision(3)).toLocaleString("en-US", { maximumFractionDigits: 6 });

export interface Comparison {
  work: string;
  ours: number;
  peer: { name: string; figure: number };
  unit: string;
  /** For ours ÷ the peer's. */
  target?: { atMost: number } | { atLeast: number };
}

export function report({ work, ours, peer, unit, target }: Comparison) {
  const ratio = ours / peer.figure;
  const met = target && ("atMost" in target ? ratio <= target.atMost : ratio >= target.atLeast);
  const aim = target && ("atMost" in target ? `at most ${shown(target.atMost)}` : `at least ${shown(target.atLeast)}`);
  const verdict = target ? ` (${aim}: ${met ? "met" : "MISSED"})` : "";
  console.log(
    `${work}: ${shown(ours)} ${unit}; ${peer.name}: ${shown(peer.figure)} ${unit}; ratio ${shown(ratio)}${verdict}`,
  );
}

/** The highest resident memory so far of this process, threads included, unless another figure is given. */
export function reportMemory(work: string, limitMb: number, megabytes = process.resourceUsage().maxRSS / 1024) {
  console.log(
    `${work}: peak memory ${shown(megabytes)} MB (under ${limitMb}: ${megabytes < limitMb ? "met" : "MISSED"})`,
  );
}
