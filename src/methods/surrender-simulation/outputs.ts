import { mean } from "../../math/sum.js";
import { type Percentiles, percentilesOf } from "../../math/summary.js";
import { Refusal } from "../../runtime/refusal.js";
import { didYouMean } from "../../runtime/suggest.js";

type OutputUnit = "fraction" | "money" | "years" | "basis points";
type Described = Record<string, readonly [unit: OutputUnit, description: string]>;

/** At a year-end, after trading; from year 0. */
const POSITION = {
  rate10: ["fraction", "The 10-year zero rate, compounded yearly."],
  assets: ["money", "Assets at market value."],
  bookAssets: ["money", "Assets at book value."],
  cashValue: ["money", "The policies' cash values."],
  liabilities: ["money", "The policies' market value."],
  capitalRatio: ["fraction", "One less liabilities over assets."],
  liabilityDuration: ["years", "The policies' modified duration."],
  bondDuration: ["years", "The bonds' modified duration."],
} as const satisfies Described;

/** During a year; from year 1. */
const FLOWS = {
  surrenderRate: ["fraction", "The share of policies surrendered."],
  creditingRate: ["fraction", "The mean rate credited: the higher of guarantee and profit rate."],
  profitRate: ["fraction", "Policyholders' share of income less write-downs, over cash values."],
  newGuarantee: ["fraction", "The guarantee on new policies."],
  premiums: ["money", "Premiums received."],
  surrenders: ["money", "Paid on surrenders."],
  maturities: ["money", "Paid on maturing policies."],
  income: ["money", "Coupons, dividends and rents."],
  writeDowns: ["money", "Cuts to book values."],
  redemptions: ["money", "The face value of maturing bonds."],
  assetsBeforeCash: ["money", "Holdings at market value before the year's cash is invested or raised."],
  investmentReturn: ["fraction", "Income over opening book assets."],
  freeCashFlowRatio: ["fraction", "Free cash flow over opening assets."],
  salesRatio: ["fraction", "Sales over opening assets."],
  shortSalesRatio: ["fraction", "Sales of short bonds over opening assets."],
  longSalesRatio: ["fraction", "Sales of long bonds over opening assets."],
  realSalesRatio: ["fraction", "Sales of stocks and real estate over opening assets."],
  fireSaleCost: ["money", "What the price impact of the sales costs."],
  impactBps: ["basis points", "The fire-sale cost over sales; 0 without sales."],
} as const satisfies Described;

export type Position = Record<Exclude<keyof typeof POSITION, "bondDuration">, number> & { bondDuration: number | null };
export type Flows = Record<keyof typeof FLOWS, number>;
export type OutputName = keyof Position | keyof Flows;

export const OUTPUTS = Object.entries({ ...POSITION, ...FLOWS }).map(([name, [unit, description]]) => ({
  name: name as OutputName,
  unit,
  description,
}));

export type Output = (typeof OUTPUTS)[number];

export function requireOutput(name: string): Output {
  const output = OUTPUTS.find((known) => known.name === name);
  if (output) return output;
  const names = OUTPUTS.map((known) => known.name);
  throw new Refusal(
    `The simulation has no output "${name}".${didYouMean(name, names) || ` It has: ${names.join(", ")}.`}`,
  );
}

/** One output in one year, over the paths that have not failed. */
export interface Band extends Percentiles {
  readonly mean: number;
}

/** Every output of some paths: for each of `OUTPUTS`, path after path, year 1 onwards. NaN marks no value. */
export class Ledger {
  readonly columns: Float64Array[];
  private inOrder?: Float64Array[];

  constructor(
    paths: number,
    private readonly years: number,
  ) {
    this.columns = OUTPUTS.map(() => new Float64Array(paths * years).fill(NaN));
  }

  record(path: number, year: number, position: Position, flows: Flows): void {
    // Every year's figures are built alike, so the first tells the order of all; looking each name up would be slower.
    const columns = (this.inOrder ??= Object.keys({ ...position, ...flows }).map((name) => this.columnOf(name)));
    const at = path * this.years + year - 1;
    let next = 0;
    for (const name in position) columns[next++][at] = position[name as keyof Position] ?? NaN;
    for (const name in flows) columns[next++][at] = flows[name as keyof Flows];
  }

  private columnOf(name: string): Float64Array {
    return this.columns[OUTPUTS.indexOf(requireOutput(name))];
  }
}

/** Sorts `values` in place. Null where there are none. */
export function percentileBand(values: Float64Array): Band | null {
  if (values.length === 0) return null;
  values.sort();
  return { ...percentilesOf(values), mean: mean(values) };
}

/** One output's band for each year from 1, from its column in each ledger. */
export function yearlyBands(columns: readonly Float64Array[], years: number): (Band | null)[] {
  const values = new Float64Array(columns.reduce((paths, column) => paths + column.length / years, 0));
  return Array.from({ length: years }, (_, year) => {
    let count = 0;
    for (const column of columns) {
      for (let at = year; at < column.length; at += years) if (!Number.isNaN(column[at])) values[count++] = column[at];
    }
    return percentileBand(values.subarray(0, count));
  });
}
