import { availableParallelism } from "node:os";
import type { Ledger } from "../../methods/liabilities/ledger.js";
import type { Correction } from "../../methods/valuation-standards/index.js";
import { threads } from "../../runtime/threads.js";
import { loadCorrections, type Filer, loadFilers } from "../facts/filings.js";
import { cachedEach, type Snapshot } from "../snapshot.js";
import { inBatches } from "./read-filers.js";
import { ledgersTask } from "./tasks.js";

interface CorrectedFiler extends Filer {
  readonly corrections: readonly [text: string, Correction][];
}

/** Each is kept under its own filings and corrections, so one more filing means reading one insurer. */
const cachedLedgers = cachedEach(
  {
    method: "ledger",
    reads: ["filings", "corrections"],
    key: ({ digest, corrections }: CorrectedFiler) => digest + JSON.stringify(corrections),
  },
  (snapshot, filers) => inBatches(snapshot, filers, (input) => threads.run(ledgersTask, input)),
);

export async function loadLedgers(snapshot: Snapshot, filers: readonly Filer[]): Promise<Ledger[]> {
  const corrections = await loadCorrections(snapshot);
  const corrected = filers.map((filer) => ({ ...filer, corrections: [...(corrections.get(filer.insurerId) ?? [])] }));
  return cachedLedgers(snapshot, corrected);
}

/** Every filer's ledger, in the filers' order. */
export async function allLedgers(snapshot: Snapshot): Promise<Ledger[]> {
  return loadLedgers(snapshot, [...(await loadFilers(snapshot)).values()]);
}

/** Has a thread for each core load the reader now, so that a server's first estimate does not wait for that. */
export function warmUpThreads(): void {
  threads.reserveFor(ledgersTask);
  const nothing = { lines: { filings: "[]", texts: "[[],[]]" }, filers: [] };
  for (let i = 0; i < Math.min(availableParallelism(), 4); i++)
    threads.run(ledgersTask, nothing).catch(() => undefined);
}
