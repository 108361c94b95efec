import type { DoubtfulText, Listed, UnreadText } from "../methods/liabilities/coverage.js";
import type { Revision, SourceFile } from "../store/entities/revision.js";
import type { Change } from "../store/revision-writer.js";

/** A line that a restatement added (`before` null), removed (`after` null) or changed. */
export interface LineDifference {
  readonly line: string;
  readonly text: string;
  readonly before: number | null;
  readonly after: number | null;
}

export interface FilingChange {
  readonly insurerId: string;
  readonly year: number;
  readonly status: "NEW" | "RESTATED" | "UNCHANGED";
  readonly lineCount: number;
  readonly grossReserve: number;
  readonly previousGrossReserve: number | null;
  readonly coverage: number | null;
  /** The largest first. */
  readonly differences: readonly LineDifference[];
}

export interface ImportedInsurer {
  readonly id: string;
  readonly name: string;
  readonly currency: string;
  readonly isNew: boolean;
}

/** What an import changed or, in a dry run, would change. */
export interface ImportReport {
  /** Null after a dry run, or when nothing changed. */
  readonly revision: Revision | null;
  readonly dryRun: boolean;
  /** The latest revision when it was worked out. */
  readonly basedOn: number;
  readonly summary: string;
  readonly files: readonly Omit<SourceFile, "id" | "revision">[];
  readonly skipped: readonly { name: string; problems: readonly string[] }[];
  readonly changes: readonly Change[];
  readonly newInsurers: readonly { id: string; name: string }[];
  /** Every insurer that the files are about. */
  readonly insurers: readonly ImportedInsurer[];
  /** The names of the statements that it keeps, and that were not kept before. */
  readonly keptPdfs: readonly string[];
  readonly filings: readonly FilingChange[];
  /** Of all the import's filings together. */
  readonly coverage: number | null;
  readonly unreadTexts: readonly Listed<UnreadText>[];
  readonly doubtfulTexts: readonly Listed<DoubtfulText>[];
  /** One that is about a file starts with its name. */
  readonly warnings: readonly string[];
}
