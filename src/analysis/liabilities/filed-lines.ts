import { groupBy } from "../../math/group.js";
import { sectionOf } from "../../methods/exhibit5/lines.js";
import { type Positions, positionsOf } from "../../methods/liabilities/positions.js";
import { type Standard, StandardReader } from "../../methods/liabilities/standards.js";
import type { Filing } from "../../store/entities/filing.js";
import { readPositions, type StoredLine } from "../../store/read/filing-lines.js";
import { loadCorrections } from "../facts/filings.js";
import type { Snapshot } from "../snapshot.js";

/** A filing with each line read. */
export interface ReadFiling {
  readonly filing: Filing;
  readonly lines: readonly (StoredLine & { standard: Standard })[];
  readonly positions: Positions;
}

/** In the order given, from one statement. */
export async function readFilings(snapshot: Snapshot, filings: readonly Filing[]): Promise<ReadFiling[]> {
  const [stored, corrections] = await Promise.all([
    readPositions(
      snapshot.db,
      filings.map(({ id }) => id),
    ),
    loadCorrections(snapshot),
  ]);
  const byFiling = groupBy(stored, ({ filingId }) => filingId);
  const reader = new StandardReader();
  return filings.map((filing) => {
    const { year } = filing;
    const own = corrections.get(filing.insurerId);
    const rows = byFiling.get(filing.id) ?? [];
    const filed = {
      year,
      lines: rows.map((row) => row.line),
      texts: rows.map((row) => row.text),
      reserves: rows.map((row) => row.reserve),
    };
    const lines = rows.map((row) => ({
      ...row,
      standard: reader.read(row.text, year, sectionOf(row.line), own?.get(row.text)),
    }));
    return { filing, lines, positions: positionsOf(filed, reader, own) };
  });
}
