import type { Database } from "../../store/database.js";
import { SourceFile } from "../../store/entities/revision.js";
import { select } from "../../store/read/select.js";

/** Where a stored value was read. */
export interface Place {
  readonly sourceId: number;
  readonly sourceRow?: number | null;
  readonly sourcePage?: number | null;
  /** Set where the statement of a later year gave the value: that year. */
  readonly statementYear?: number;
}

export function sourceFilesBy(
  db: Database,
  where: { id: readonly number[] } | { revision: readonly number[] },
): Promise<SourceFile[]> {
  return select(db, SourceFile, { where, order: ["id"] });
}
