import { backtest } from "../../methods/liabilities/backtest.js";
import { projectFlows } from "../../methods/liabilities/book-flows.js";
import { type Ledger, type LedgerFiling, buildLedger } from "../../methods/liabilities/ledger.js";
import { CoverageTally } from "../../methods/liabilities/coverage.js";
import { fitDecay } from "../../methods/liabilities/decay-profile.js";
import { largestChanges } from "../../methods/liabilities/position-changes.js";
import { positionsOf } from "../../methods/liabilities/positions.js";
import { standInAges } from "../../methods/liabilities/stand-in-ages.js";
import { StandardReader } from "../../methods/liabilities/standards.js";
import { valuePanel } from "../../methods/liabilities/valuation.js";
import type { Correction } from "../../methods/valuation-standards/parts.js";
import { defineTask } from "../../runtime/task.js";
import type { PackedFiling, PackedLines } from "../../store/read/filing-lines.js";

/** Some insurers' lines as the store packs them: each has the next `filingCount` filings. */
export interface FilersInput {
  readonly lines: PackedLines;
  readonly filers: readonly { insurerId: string; filingCount: number; corrections?: ReadonlyMap<string, Correction> }[];
}

function* unpack({ lines: packed, filers }: FilersInput) {
  const [ids, inUse] = JSON.parse(packed.texts) as [number[], string[]];
  const texts = new Map(ids.map((id, i) => [id, inUse[i]]));
  const all = JSON.parse(packed.filings) as PackedFiling[];
  let start = 0;
  for (const filer of filers) {
    const filings = all
      .slice(start, start + filer.filingCount)
      .map(([year, netRatios, lines, standardIds, reserves]): LedgerFiling => ({
        year,
        netRatios,
        lines,
        texts: standardIds.map((id) => texts.get(id) ?? ""),
        reserves,
      }));
    start += filer.filingCount;
    yield { ...filer, filings };
  }
}

export const ledgersTask = defineTask(import.meta.url, "ledgersTask", (input: FilersInput) =>
  Array.from(unpack(input), ({ filings, corrections }) => buildLedger(filings, corrections)),
);

export const unreadTask = defineTask(import.meta.url, "unreadTask", (input: FilersInput) => {
  const tally = new CoverageTally();
  for (const { insurerId, filings, corrections } of unpack(input)) {
    for (const filing of filings) tally.add(insurerId, filing, corrections);
  }
  return tally.textsToCheck();
});

interface ComparisonsInput extends FilersInput {
  /** Each is of the next `filerCount` filers. */
  readonly comparisons: readonly { from: number; to: number; filerCount: number }[];
  readonly count: number;
}

export const positionChangesTask = defineTask(import.meta.url, "positionChangesTask", (input: ComparisonsInput) => {
  const reader = new StandardReader();
  const filers = [...unpack(input)];
  return input.comparisons.map(({ from, to, filerCount }) => {
    const insurers = filers.splice(0, filerCount).map(({ insurerId, filings, corrections }) => {
      const [earlier, later] = [from, to].map((year) => {
        const filing = filings.find((one) => one.year === year);
        return filing ? positionsOf(filing, reader, corrections) : new Map();
      });
      return { insurerId, earlierYear: from, earlier, later };
    });
    return largestChanges(insurers, input.count);
  });
});

export const fitTask = defineTask(
  import.meta.url,
  "fitTask",
  (input: { ledgers: readonly Pick<Ledger, "sample" | "years">[]; through: number | null }) =>
    fitDecay(input.ledgers, input.through),
);
export const agesTask = defineTask(import.meta.url, "agesTask", standInAges);
export const valueTask = defineTask(import.meta.url, "valueTask", valuePanel);
export const flowsTask = defineTask(import.meta.url, "flowsTask", projectFlows);
export const backtestTask = defineTask(import.meta.url, "backtestTask", backtest);
