import { count, percent } from "../../math/format.js";
import { formatLine } from "../../methods/exhibit5/lines.js";
import { DEFAULT_CURVE } from "../../methods/liabilities/assumptions.js";
import { WIDE_LINE, WIDE_SPAN } from "../../methods/liabilities/ledger.js";
import { VALUED } from "../../methods/liabilities/valuation.js";
import type { Snapshot } from "../snapshot.js";
import { checkDecay, checkPayments, holdsOwnExperience } from "./decay-check.js";
import { loadWideLines } from "./decay.js";
import type { LiabilityEstimate } from "./estimate.js";
import { type FiledPaces, loadFiledPaces } from "./filed-paces.js";

const LONGEST_USUAL_DURATION = 50;
const DECAY_TOLERANCE = 0.03;
const LOW_COVERAGE = 0.5;

// Shares of the valued reserve.
const MOST_UNDATED = 0.1;
const MOST_DOUBTFUL = 0.01;

const WIDE_LINES_NAMED = 3;

/** Each kind with what it means. Warnings that touch the same reserve are given in this order. */
export const WARNING_KINDS = {
  UNUSUAL_DURATION: "The duration is below 0 or above 50 years.",
  OWN_DECAY: "The reserves run off faster or more slowly than the decay profile predicts.",
  FILED_PAYMENTS: "Annuities were paid out faster or more slowly than the decay profile predicts.",
  FOREIGN_CURVE: "Reserves in another currency are discounted on the US Treasury curve.",
  SHORT_CURVE_AVERAGE: "The year's average curve rests on fewer than twelve months.",
  LOW_COVERAGE: "Less than half of the reserve is valued.",
  INSURERS_LEFT_OUT: "The INSURER or FILED model has no profile for some members.",
  NO_NET_TOTALS: "Net reserves were asked for, but some sections have no filed totals to give them.",
  DOUBTFUL_READINGS: "Over 1% of the valued reserve rests on texts that may be misread.",
  UNDATED_LINES: "Over a tenth of the valued reserve has no issue years.",
  WIDE_ISSUE_YEARS: "The issue years of large lines span more than 20 years.",
  NO_OWN_EXPERIENCE: "The duration's range does not reflect the insurer's own experience.",
} as const;

export type WarningKind = keyof typeof WARNING_KINDS;

export interface ReserveWarning {
  readonly kind: WarningKind;
  readonly message: string;
  /** The part of the whole reserve that it touches, from 0 to 1. Null where the reserve is not positive. */
  readonly reserveShare: number | null;
}

/** What one check found, and the reserve that it touches, in money. */
interface Finding {
  readonly message: string;
  readonly reserve: number;
}

interface Checked extends LiabilityEstimate {
  readonly sums: readonly number[];
  /** For each filer of the panel, a packed table of `WIDE_LINE`. */
  readonly wideLines: readonly (readonly number[])[];
  readonly paces: FiledPaces;
}

/** Null where the members' own decay is close to the profile's, or unknown. */
export function ownDecayWarning(estimate: LiabilityEstimate): string | null {
  const check = checkDecay(estimate);
  if (!check || Math.abs(check.observed - check.predicted) <= DECAY_TOLERANCE) return null;
  const effect = check.observed > check.predicted ? "too long" : "too short";
  return (
    `The reserves' own mean decay is ${check.observed.toFixed(3)}, where the profile predicts ` +
    `${check.predicted.toFixed(3)}, so the liability duration may be ${effect}.`
  );
}

/** Null where the members' annuities were paid out at about the profile's pace, or no payments are filed. */
export function filedPaymentsWarning(estimate: LiabilityEstimate, paces: FiledPaces): string | null {
  const check = checkPayments(estimate, paces);
  if (!check || Math.abs(check.filedPace - check.predictedPace) <= DECAY_TOLERANCE) return null;
  const effect = check.filed > check.predicted ? "too long" : "too short";
  return (
    `Annuities paid out ${percent(check.filedPace)} of their opening reserve, where the profile predicts ` +
    `${percent(check.predictedPace)}, so the liability duration may be ${effect}.`
  );
}

function aboutAllValued({ sums }: Checked, message: string): Finding {
  return { message, reserve: sums[VALUED.valuedReserve] };
}

/** Null unless a column of `VALUED` is more than `limit` of the valued reserve. */
function aboutPart({ sums }: Checked, column: number, limit: number, say: (share: string) => string): Finding | null {
  const reserve = Math.abs(sums[column]);
  const valued = Math.abs(sums[VALUED.valuedReserve]);
  if (valued === 0 || reserve <= limit * valued) return null;
  return { message: say(`${percent(reserve / valued)} of the valued reserve`), reserve };
}

/** Names an insurer's largest such lines, or counts the insurers that have any. */
function whereWideLinesAre({ members, year, wideLines }: Checked): string {
  const byFiler = members.map(({ index }) => {
    const rows = wideLines[index];
    const lines: (readonly number[])[] = [];
    for (let at = 0; at < rows.length; at += WIDE_LINE.width) {
      if (rows[at + WIDE_LINE.year] === year) lines.push(rows.slice(at, at + WIDE_LINE.width));
    }
    return lines;
  });
  if (members.length > 1) return `lines of ${count(byFiler.filter((lines) => lines.length > 0).length, "insurer")}`;
  const lines = byFiler[0].sort((a, b) => b[WIDE_LINE.reserve] - a[WIDE_LINE.reserve]);
  const named = lines
    .slice(0, WIDE_LINES_NAMED)
    .map((row) => `${formatLine(row[WIDE_LINE.line])} (${row[WIDE_LINE.firstIssue]} to ${row[WIDE_LINE.lastIssue]})`);
  const rest = lines.length > named.length ? ` and ${lines.length - named.length} more` : "";
  return `${lines.length === 1 ? "line" : "lines"} ${named.join(", ")}${rest}`;
}

const CHECKS: Record<WarningKind, (estimate: Checked) => Finding | null> = {
  UNUSUAL_DURATION(estimate) {
    const { duration } = estimate;
    if (duration === null || (duration >= 0 && duration <= LONGEST_USUAL_DURATION)) return null;
    return aboutAllValued(
      estimate,
      `The duration is outside 0 to ${LONGEST_USUAL_DURATION} years: the value is a small difference between premiums and benefits.`,
    );
  },
  OWN_DECAY(estimate) {
    const message = ownDecayWarning(estimate);
    return message === null ? null : aboutAllValued(estimate, message);
  },
  FILED_PAYMENTS(estimate) {
    const message = filedPaymentsWarning(estimate, estimate.paces);
    return message === null ? null : { message, reserve: estimate.sums[VALUED.annuityReserve] };
  },
  NO_OWN_EXPERIENCE(estimate) {
    if (estimate.duration === null || holdsOwnExperience(estimate, estimate.paces)) return null;
    return aboutAllValued(
      estimate,
      `The range does not reflect ${estimate.members.length > 1 ? "these insurers'" : "the insurer's"} own experience, so it ` +
        "may be far too narrow. Load consecutive years' filings, or the product lines of its annuities.",
    );
  },
  FOREIGN_CURVE(estimate) {
    const currency = estimate.panel.insurers.get(estimate.members[0].insurerId)?.currency;
    if (estimate.curve?.name !== DEFAULT_CURVE || currency === "USD") return null;
    return aboutAllValued(estimate, `Reserves in ${currency} are discounted on the US Treasury curve.`);
  },
  SHORT_CURVE_AVERAGE(estimate) {
    const months = estimate.curve?.months ?? 12;
    if (months >= 12) return null;
    return aboutAllValued(estimate, `The year's average curve rests on ${count(months, "month")}.`);
  },
  LOW_COVERAGE({ duration, coverage, sums }) {
    if (duration === null || coverage === null || coverage >= LOW_COVERAGE) return null;
    const reserve = sums[VALUED.reserve] - sums[VALUED.valuedReserve];
    return { message: `Only ${percent(coverage)} of the reserve is valued.`, reserve };
  },
  INSURERS_LEFT_OUT({ members, sums, panel }) {
    const leftOut = members.length - sums[VALUED.hasProfile];
    if (leftOut === 0 || leftOut === members.length) return null;
    const why =
      panel.decay.decayModel === "FILED"
        ? "The FILED model has no product lines of"
        : "The INSURER model cannot be fitted to";
    return {
      message: `${why} ${count(leftOut, "insurer")}, whose reserves are not valued.`,
      reserve: sums[VALUED.withoutProfile],
    };
  },
  NO_NET_TOTALS({ panel, sums }) {
    if (panel.assumptions.basis !== "NET" || sums[VALUED.withoutNet] === 0) return null;
    return {
      message: "Some sections have no filed gross and net totals, so their reserves are taken as gross.",
      reserve: sums[VALUED.withoutNet],
    };
  },
  DOUBTFUL_READINGS: (estimate) =>
    aboutPart(
      estimate,
      VALUED.doubtfulReserve,
      MOST_DOUBTFUL,
      (share) => `${share} rests on doubtful readings of its valuation standards. \`lifepanel unread\` says why.`,
    ),
  UNDATED_LINES: (estimate) =>
    aboutPart(
      estimate,
      VALUED.undatedReserve,
      MOST_UNDATED,
      (share) => `${share} is undated: it has no issue years, so its age is taken from similar lines.`,
    ),
  WIDE_ISSUE_YEARS: (estimate) =>
    aboutPart(
      estimate,
      VALUED.wideReserve,
      0,
      (share) =>
        `${share} has issue years that span more than ${WIDE_SPAN} years, so its age is uncertain: ${whereWideLinesAre(estimate)}.`,
    ),
};

/** It is true of every lone filing, so it must not push aside what is wrong with this one. */
const aboutRange = ({ kind }: { kind: WarningKind }) => Number(kind === "NO_OWN_EXPERIENCE");

/** What a reader should know before relying on the estimate: one of each kind at most, the furthest-reaching first. */
export async function liabilityWarnings(snapshot: Snapshot, estimate: LiabilityEstimate): Promise<ReserveWarning[]> {
  const { sums } = estimate;
  if (!sums) return [];
  const [wideLines, paces] = await Promise.all([loadWideLines(snapshot), loadFiledPaces(snapshot)]);
  const checked = { ...estimate, sums, wideLines, paces };
  const whole = sums[VALUED.reserve];
  return (Object.keys(WARNING_KINDS) as WarningKind[])
    .flatMap((kind) => {
      const finding = CHECKS[kind](checked);
      return finding ? { kind, message: finding.message, reserve: Math.abs(finding.reserve) } : [];
    })
    .sort((a, b) => aboutRange(a) - aboutRange(b) || b.reserve - a.reserve)
    .map(({ kind, message, reserve }) => ({
      kind,
      message,
      // Negative lines elsewhere can make a part larger than the whole.
      reserveShare: whole > 0 ? Math.min(1, reserve / whole) : null,
    }));
}
