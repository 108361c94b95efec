import { sumBy } from "../../math/sum.js";
import { decadesIntoStudy, rateChange } from "../../methods/liabilities/decay-regressors.js";
import { type Ledger, SAMPLE } from "../../methods/liabilities/ledger.js";
import { RESERVE_TYPES } from "../../methods/liabilities/standards.js";
import { type Column, factorOf, type Table } from "../../methods/regressions/index.js";
import { defineTask } from "../../runtime/task.js";

interface DecayRowsInput {
  readonly ledgers: readonly Ledger[];
  readonly insurerIds: readonly string[];
  /** The 10-year zero rate, for the years that have a curve. */
  readonly rates: ReadonlyMap<number, number>;
}

/** One row for each position and year in the decay sample. */
function decayRows({ ledgers, insurerIds, rates }: DecayRowsInput): Table {
  const rows = sumBy(ledgers, ({ sample }) => sample.length / SAMPLE.width);
  const each = <T>(cell: (sample: Float64Array, at: number, ledger: number) => T): T[] => {
    const cells: T[] = [];
    ledgers.forEach(({ sample }, ledger) => {
      for (let at = 0; at < sample.length; at += SAMPLE.width) cells.push(cell(sample, at, ledger));
    });
    return cells;
  };
  const numbers = (offset: number) => Float64Array.from(each((sample, at) => sample[at + offset]));
  const [year, age] = [numbers(SAMPLE.year), numbers(SAMPLE.age)];
  const change = (from: number, to: number) => rateChange(rates, from, to) ?? NaN;
  const columns: Record<string, Column> = {
    insurer: factorOf(each((_sample, _at, ledger) => insurerIds[ledger])),
    year,
    age,
    type: factorOf(each((sample, at) => RESERVE_TYPES[sample[at + SAMPLE.type]])),
    mortalityTable: factorOf(each((sample, at, ledger) => ledgers[ledger].tables[sample[at + SAMPLE.table]] ?? "none")),
    reserveRate: numbers(SAMPLE.rate),
    openingReserve: numbers(SAMPLE.weight),
    decay: numbers(SAMPLE.decay),
    decades: year.map(decadesIntoStudy),
    rateSinceIssue: year.map((value, row) => change(value - age[row], value)),
    rateSinceLastYear: year.map((value) => change(value - 1, value)),
  };
  return { rows, columns: new Map(Object.entries(columns)), unit: "insurer" };
}

export const decayRowsTask = defineTask(import.meta.url, "decayRowsTask", decayRows);
