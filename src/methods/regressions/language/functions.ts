import { groupBy } from "../../../math/group.js";
import { ascending, quantile } from "../../../math/quantile.js";
import { midRank } from "../../../math/rank.js";
import { mean, standardDeviation } from "../../../math/sum.js";
import { groupRows, oneGroup } from "../groups.js";
import type { Panel } from "../panel.js";
import { type Column, isPresent, take } from "../table.js";
import { type NumberRule, WHOLE } from "./arguments.js";

/** A call's arguments by parameter name, evaluated on the whole table. */
export interface Arguments {
  readonly rows: number;
  readonly sampleRows: number;
  has(name: string): boolean;
  column(name: string): Column;
  numbers(name: string): Float64Array;
  /** A number that is written out. */
  constant(name: string, rule: NumberRule): number;
  panel(): Panel;
}

export interface FunctionDefinition {
  /** Those that end in "?" may be left out. */
  readonly parameters: readonly string[];
  readonly apply: (args: Arguments) => Column;
}

const SHARE: NumberRule = { wanted: "a fraction from 0 to 1", allows: (p) => p >= 0 && p <= 1 };
const TAIL: NumberRule = { wanted: "a fraction below 0.5, such as 0.01,", allows: (p) => p >= 0 && p < 0.5 };

function eachRow(f: (x: number) => number): FunctionDefinition {
  return { parameters: ["x"], apply: (args) => args.numbers("x").map((x) => f(x)) };
}

function eachPair(f: (x: number, y: number) => number): FunctionDefinition {
  return { parameters: ["x", "y"], apply: (args) => zip(args.numbers("x"), args.numbers("y"), f) };
}

export function zip(x: Float64Array, y: Float64Array, f: (x: number, y: number) => number): Float64Array {
  return x.map((value, row) => f(value, y[row]));
}

/** The rows k periods away; k defaults to 1. */
function shifted(args: Arguments, direction: 1 | -1): Int32Array {
  const k = args.has("k") ? args.constant("k", WHOLE) : 1;
  return args.panel().rowsAt((time) => time + direction * k);
}

function difference(args: Arguments): Float64Array {
  const x = args.numbers("x");
  return zip(x, take(x, shifted(args, -1)), (now, before) => now - before);
}

function atYear(args: Arguments): Column {
  const year = args.constant("year", WHOLE);
  const rows = args.panel().rowsAt(() => year);
  return take(args.column("x"), rows);
}

function ifElse(args: Arguments): Float64Array {
  const [yes, no] = [args.numbers("yes"), args.numbers("no")];
  return args.numbers("test").map((test, row) => (Number.isNaN(test) ? NaN : (test ? yes : no)[row]));
}

function isMissing(args: Arguments): Float64Array {
  const x = args.column("x");
  return Float64Array.from({ length: args.rows }, (_, row) => Number(!isPresent(x, row)));
}

/** Given the ascending values of a row's peers, what a row's own value becomes. */
type AmongPeers = (sorted: Float64Array) => (x: number) => number;

/** A row's peers are all rows with a value, or those in the same group of `by`. */
function amongPeers(parameters: string[], prepare: (args: Arguments) => AmongPeers): FunctionDefinition {
  return {
    parameters: ["x", ...parameters, "by?"],
    apply(args) {
      const [x, rule] = [args.numbers("x"), prepare(args)];
      const { codes } = args.has("by") ? groupRows(args.column("by")) : oneGroup(args.rows);
      const result = new Float64Array(args.rows).fill(NaN);
      for (const [group, rows] of groupBy(codes.keys(), (row) => codes[row])) {
        const peers = rows.filter((row) => row < args.sampleRows);
        const sorted = ascending(peers.map((row) => x[row]).filter(Number.isFinite));
        if (group < 0 || sorted.length === 0) continue;
        const transform = rule(sorted);
        for (const row of rows) result[row] = transform(x[row]);
      }
      return result;
    },
  };
}

function statistic(of: (sorted: Float64Array) => number): AmongPeers {
  return (sorted) => {
    const value = of(sorted);
    return () => value;
  };
}

function percentile(p: number): AmongPeers {
  return statistic((sorted) => quantile(sorted, p));
}

function winsorise(p: number): AmongPeers {
  return (sorted) => {
    const [low, high] = [quantile(sorted, p), quantile(sorted, 1 - p)];
    return (x) => (Number.isFinite(x) ? Math.min(Math.max(x, low), high) : NaN);
  };
}

const rank: AmongPeers = (sorted) => (x) => (Number.isFinite(x) ? midRank(sorted, x) : NaN);

export const FUNCTIONS: ReadonlyMap<string, FunctionDefinition> = new Map(
  Object.entries<FunctionDefinition>({
    I: { parameters: ["x"], apply: (args) => args.column("x") },
    log: eachRow(Math.log),
    log1p: eachRow(Math.log1p),
    exp: eachRow(Math.exp),
    sqrt: eachRow(Math.sqrt),
    abs: eachRow(Math.abs),
    pmin: eachPair(Math.min),
    pmax: eachPair(Math.max),
    ifelse: { parameters: ["test", "yes", "no"], apply: ifElse },
    "is.na": { parameters: ["x"], apply: isMissing },

    l: { parameters: ["x", "k?"], apply: (args) => take(args.column("x"), shifted(args, -1)) },
    f: { parameters: ["x", "k?"], apply: (args) => take(args.column("x"), shifted(args, 1)) },
    d: { parameters: ["x", "k?"], apply: difference },
    at: { parameters: ["x", "year"], apply: atYear },

    winsor: amongPeers(["p"], (args) => winsorise(args.constant("p", TAIL))),
    rank: amongPeers([], () => rank),
    mean: amongPeers([], () => statistic(mean)),
    sd: amongPeers([], () => statistic(standardDeviation)),
    median: amongPeers([], () => percentile(0.5)),
    quantile: amongPeers(["p"], (args) => percentile(args.constant("p", SHARE))),
  }),
);
