import { grouped } from "../../math/format.js";
import { groupBy } from "../../math/group.js";
import { sum, sumBy } from "../../math/sum.js";
import { threads } from "../../runtime/threads.js";
import { readCorrections } from "../../store/read/corrections.js";
import { readPositions } from "../../store/read/filing-lines.js";
import { selectFacts } from "../../store/read/select.js";
import { amendedFilings, filingKey, type StoredFiling } from "../filings/amend.js";
import { coverageTask } from "../filings/coverage-task.js";
import { differences } from "../filings/differences.js";
import { type PackedFiling, type PackedFilings, unpackLines } from "../filings/packed-filings.js";
import { writeLines } from "../filings/write-lines.js";
import { type ImportRun, partialAmendment, refusal } from "../import-run.js";
import type { ImportReport, LineDifference } from "../report.js";

export type FilingsReport = Pick<ImportReport, "filings" | "coverage" | "unreadTexts" | "doubtfulTexts">;

interface IncomingFiling extends PackedFiling {
  readonly insurerId: string;
  /** The stored filing that it replaces. */
  readonly before: StoredFiling | undefined;
}

/** Line-by-line differences are given for this many restated filings. */
const MOST_COMPARED = 200;

function refusePartialAmendments({ options, batch }: ImportRun, filings: readonly IncomingFiling[]): void {
  if (options.mode !== undefined) return;
  const problems = filings.flatMap(({ insurerId, year, file, summary, before }) => {
    if (!before || 2 * summary.lineCount >= before.lineCount) return [];
    const dropped = before.lineCount - summary.lineCount;
    return `${batch.files[file].name}: ${partialAmendment(`the filing of ${insurerId} for ${year}`, dropped, before.lineCount, "line")}`;
  });
  if (problems.length > 0) throw refusal(problems);
}

function warnAboutFilings(
  { warn }: ImportRun,
  filings: readonly IncomingFiling[],
  stored: ReadonlyMap<string, StoredFiling>,
): void {
  const given = new Map(filings.map(({ insurerId, year, summary }) => [filingKey(insurerId, year), summary]));
  for (const { insurerId, year, file, summary, before } of filings) {
    for (const warning of summary.warnings) warn(file, `${insurerId} in ${year}: ${warning}.`);
    const [lastYear, nextYear] = [filingKey(insurerId, year - 1), filingKey(insurerId, year + 1)];
    const neighbours = [
      { filing: before, when: "as stored" },
      { filing: given.get(lastYear) ?? stored.get(lastYear), when: `in ${year - 1}` },
      { filing: given.has(nextYear) ? undefined : stored.get(nextYear), when: `in ${year + 1}` },
    ];
    for (const { filing, when } of neighbours) {
      const [low, high] = [filing?.grossReserve ?? 0, summary.grossReserve].sort((a, b) => a - b);
      if (!filing || low <= 0 || high < 100 * low) continue;
      const figures = `${grouped(summary.grossReserve)}, against ${grouped(filing.grossReserve)} ${when}`;
      warn(
        file,
        `${insurerId} in ${year}: the reserve is ${figures}. So large a change suggests that one file is in thousands. If so, import it with --scale.`,
      );
      break;
    }
  }
}

async function compareRestated({ writer }: ImportRun, packed: PackedFilings, filings: readonly IncomingFiling[]) {
  const restated = filings
    .filter(({ before, summary }) => before && before.digest !== summary.digest)
    .slice(0, MOST_COMPARED);
  if (restated.length === 0) return new Map<IncomingFiling, LineDifference[]>();
  const stored = groupBy(
    await readPositions(
      writer.db,
      restated.flatMap(({ before }) => before?.id ?? []),
    ),
    (line) => line.filingId,
  );
  return new Map(
    restated.map((one) => [one, differences(stored.get(one.before?.id ?? 0) ?? [], unpackLines(packed, one))]),
  );
}

function share(valued: number, reserve: number): number | null {
  return reserve > 0 ? valued / reserve : null;
}

/** Returns a function for its part of the report, which is worked out beside the writing and awaited after the commit. */
export async function storeFilings(run: ImportRun): Promise<() => Promise<FilingsReport>> {
  const { batch, writer, sourceIds, idOf } = run;
  if (batch.filings.filings.length === 0)
    return async () => ({ filings: [], coverage: null, unreadTexts: [], doubtfulTexts: [] });
  const rows = await selectFacts(writer.db, "filings", writer.number, {
    columns: ["id", "insurerId", "year", "digest", "lineCount", "grossReserve"],
    where: { insurerId: [...new Set(batch.filings.filings.map(({ insurer }) => idOf(insurer)))] },
  });
  const stored = new Map(rows.map((filing) => [filingKey(filing.insurerId, filing.year), filing]));
  const packed = await amendedFilings(run, stored);
  const filings = packed.filings.map((filing): IncomingFiling => {
    const insurerId = idOf(filing.insurer);
    return { ...filing, insurerId, before: stored.get(filingKey(insurerId, filing.year)) };
  });
  refusePartialAmendments(run, filings);
  warnAboutFilings(run, filings, stored);

  const preview = threads.run(coverageTask, {
    ...packed,
    filings: filings.map(({ insurerId, year, start, end }) => ({ insurerId, year, start, end })),
    corrections: await readCorrections(writer.db, writer.number),
  });
  // If the writing fails, nobody is left to await it.
  preview.catch(() => undefined);
  const changed = await compareRestated(run, packed, filings);
  const facts = filings.map(({ insurerId, year, file, summary }) => ({
    ...summary,
    insurerId,
    year,
    sourceId: sourceIds[file],
  }));
  await writeLines(run, packed, await writer.put("filings", facts));

  return async () => {
    const { valued, ...texts } = await preview;
    return {
      ...texts,
      coverage: share(
        sum(valued),
        sumBy(filings, ({ summary }) => summary.grossReserve),
      ),
      filings: filings.map((filing, i) => {
        const {
          insurerId,
          year,
          before,
          summary: { digest, lineCount, grossReserve },
        } = filing;
        return {
          insurerId,
          year,
          status: !before ? "NEW" : before.digest === digest ? "UNCHANGED" : "RESTATED",
          lineCount,
          grossReserve,
          previousGrossReserve: before?.grossReserve ?? null,
          coverage: share(valued[i], grossReserve),
          differences: changed.get(filing) ?? [],
        };
      }),
    };
  };
}
