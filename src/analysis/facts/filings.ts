import type { Database } from "../../store/database.js";
import { Filing } from "../../store/entities/filing.js";
import { readCorrections } from "../../store/read/corrections.js";
import { readFilingIds } from "../../store/read/filing-lines.js";
import { select, selectFacts } from "../../store/read/select.js";
import { cached } from "../snapshot.js";

/** One insurer's filings, by year. In the panel's packed tables they are the rows from `firstRow`. */
export interface Filer {
  readonly insurerId: string;
  /** Its place among the filers. */
  readonly index: number;
  readonly firstRow: number;
  readonly years: readonly number[];
  readonly filingIds: readonly number[];
  /** Of the years and contents of all its filings. */
  readonly digest: string;
}

/** The insurers with an Exhibit 5, by id, in id order. */
export const loadFilers = cached(
  { method: "filers", reads: ["filings"] },
  async ({ db, revision }): Promise<ReadonlyMap<string, Filer>> => {
    const filers = new Map<string, Filer>();
    let firstRow = 0;
    for (const filer of await readFilingIds(db, revision)) {
      filers.set(filer.insurerId, { ...filer, index: filers.size, firstRow });
      firstRow += filer.years.length;
    }
    return filers;
  },
);

export const loadCorrections = cached({ method: "corrections", reads: ["corrections"] }, ({ db, revision }) =>
  readCorrections(db, revision),
);

export function filingsById(db: Database, ids: readonly number[]): Promise<Filing[]> {
  return select(db, Filing, { where: { id: ids } });
}

/** Each filing's reserves and net ratios by section: index 0 is life insurance, 1 annuities. */
export const loadSectionReserves = cached({ method: "section-reserves", reads: ["filings"] }, ({ db, revision }) =>
  selectFacts(db, "filings", revision, {
    columns: ["insurerId", "year", "grossReserve", "netReserve", "sectionReserves", "netRatios"],
  }),
);
