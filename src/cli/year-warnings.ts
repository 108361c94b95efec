import { count } from "../math/format.js";
import { groupBy } from "../math/group.js";
import { graphql, type ResultOf } from "../requests/graphql.js";
import { withoutFigures } from "../requests/warning-kind.js";

export const WARNING_DETAIL = graphql(`fragment WarningDetail on ReserveWarning { kind message reserveShare }`);

export interface WarnedRow {
  insurerId?: string;
  year: number;
  warnings: readonly string[];
  /** A warning that is not among these is taken to touch the whole estimate. */
  warningDetails?: readonly ResultOf<typeof WARNING_DETAIL>[];
}

/** Unless all are asked for, a warning is shown if it touches this much of the reserve. */
const LEAST_SHARE = 0.05;
const MOST_INSURERS_PER_KIND = 3;

interface RowWarning {
  readonly who: string;
  readonly year: number;
  readonly kind: string;
  readonly message: string;
  readonly share: number;
}

function warningsIn({ insurerId, year, warnings, warningDetails = [] }: WarnedRow): RowWarning[] {
  const plain = warnings
    .filter((message) => !warningDetails.some((detail) => withoutFigures(detail.message) === withoutFigures(message)))
    .map((message) => ({ kind: withoutFigures(message), message, reserveShare: null }));
  return [...plain, ...warningDetails].map(({ kind, message, reserveShare }) => ({
    who: insurerId ?? "total",
    year,
    kind,
    message,
    share: reserveShare ?? 1,
  }));
}

/** One insurer's warnings of one kind, by year, in the words of the latest. */
function merge(same: readonly RowWarning[]) {
  const { who, kind, message, share } = same[same.length - 1];
  const years = (worded: boolean) =>
    same.flatMap((warning) => ((warning.message === message) === worded ? warning.year : [])).join(", ");
  const others = years(false) && ` (and similarly in ${years(false)})`;
  return { kind, share, size: same.length, line: `warning: ${who} in ${years(true)}${others}: ${message}` };
}

function mergeBy(warnings: readonly RowWarning[], field: "kind" | "message") {
  const groups = groupBy(warnings, (warning) => `${warning.who}\n${warning[field]}`);
  return Array.from(groups.values(), merge).sort((a, b) => b.share - a.share);
}

/** The lines to print under a table whose rows are by insurer and then by year, the furthest-reaching first. */
export function warningLines(rows: readonly WarnedRow[], all: boolean): string[] {
  const warnings = rows.flatMap(warningsIn);
  if (all) return mergeBy(warnings, "message").map(({ line }) => line);
  const large = mergeBy(
    warnings.filter(({ share }) => share >= LEAST_SHARE),
    "kind",
  );
  const byKind = groupBy(large, ({ kind }) => kind);
  const shown = large.filter((merged) => byKind.get(merged.kind)?.slice(0, MOST_INSURERS_PER_KIND).includes(merged));
  const hidden = shown.reduce((left, { size }) => left - size, warnings.length);
  const lines = shown.map(({ line }) => line);
  if (hidden === 0) return lines;
  return [...lines, `${count(hidden, "minor warning")} not shown: add --all-warnings.`];
}
