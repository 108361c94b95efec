import { count, percent } from "../../math/format.js";
import { sumBy } from "../../math/sum.js";
import { formatLine } from "../../methods/exhibit5/lines.js";
import { DEFAULT_CURVE } from "../../methods/liabilities/assumptions.js";
import { WIDE_LINE } from "../../methods/liabilities/book.js";
import { OWN, VALUED } from "../../methods/liabilities/valuation.js";
import type { Snapshot } from "../snapshot.js";
import { wideLinesOf } from "./decay.js";
import type { Estimate } from "./estimate.js";

const LONGEST_USUAL_DURATION = 50;
const DECAY_TOLERANCE = 0.03;
const LOW_COVERAGE = 0.5;

export interface DecayCheck {
  readonly observations: number;
  readonly observed: number;
  readonly predicted: number;
}

/** The members' own mean decay in the sample, beside the profile's for the same positions. Null with no sample. */
export function decayCheckOf({ panel, filers, sums }: Estimate): DecayCheck | null {
  const total = (column: number) => sumBy(filers, ({ index }) => panel.values.insurers[index * OWN.width + column]);
  const weight = total(OWN.weight);
  if (!sums || weight === 0) return null;
  return {
    observations: total(OWN.observations),
    observed: total(OWN.observed) / weight,
    predicted: total(OWN.predicted) / weight,
  };
}

/** The share of last year's valued reserve whose positions go on. Null without last year's filing. */
export function continuingShareOf({ sums }: Estimate): number | null {
  return sums && sums[VALUED.valuedLastYear] > 0 ? sums[VALUED.continuing] / sums[VALUED.valuedLastYear] : null;
}

function wideLineWarnings({ filers, year }: Estimate, wideLines: readonly (readonly number[])[]): string[] {
  const warnings = filers.map(({ index }) => {
    const rows = wideLines[index];
    const own: string[] = [];
    for (let at = 0; at < rows.length; at += WIDE_LINE.width) {
      if (rows[at + WIDE_LINE.year] !== year) continue;
      const line = `Line ${formatLine(rows[at + WIDE_LINE.line])}, ${percent(rows[at + WIDE_LINE.share])} of the valued reserve,`;
      own.push(
        `${line} has issue years that span ${rows[at + WIDE_LINE.firstIssue]} to ${rows[at + WIDE_LINE.lastIssue]}, so its age is uncertain.`,
      );
    }
    return own;
  });
  if (filers.length === 1) return warnings[0];
  const affected = warnings.filter((own) => own.length > 0).length;
  return affected > 0
    ? [`A large line's issue years span more than 20 at ${count(affected, "insurer")}, so its age is uncertain.`]
    : [];
}

/** What a reader should know before relying on the estimate. */
export async function warningsOf(snapshot: Snapshot, estimate: Estimate): Promise<string[]> {
  const { panel, filers, sums, curve, duration, coverage } = estimate;
  if (!sums) return [];
  const check = decayCheckOf(estimate);
  const leftOut = sums[VALUED.hasProfile] > 0 ? filers.length - sums[VALUED.hasProfile] : 0;
  const currency = panel.insurers.get(filers[0].insurerId)?.currency;
  const warnings = [
    duration !== null &&
      (duration < 0 || duration > LONGEST_USUAL_DURATION) &&
      `The duration is outside 0 to ${LONGEST_USUAL_DURATION} years: the value is a small difference between premiums and benefits.`,
    duration !== null &&
      coverage !== null &&
      coverage < LOW_COVERAGE &&
      `Only ${percent(coverage)} of the reserve is valued.`,
    check &&
      Math.abs(check.observed - check.predicted) > DECAY_TOLERANCE &&
      `The reserves' own mean decay is ${check.observed.toFixed(3)}, where the profile predicts ${check.predicted.toFixed(3)}.`,
    leftOut > 0 && `The INSURER model cannot be fitted to ${count(leftOut, "insurer")}, whose reserves are not valued.`,
    panel.assumptions.basis === "NET" &&
      sums[VALUED.withoutNet] !== 0 &&
      "Some sections have no filed gross and net totals, so their reserves are taken as gross.",
    curve?.months !== undefined &&
      curve.months < 12 &&
      `The year's average curve rests on ${count(curve.months, "month")}.`,
    curve?.name === DEFAULT_CURVE &&
      currency !== "USD" &&
      `Reserves in ${currency} are discounted on the US Treasury curve.`,
  ];
  return [
    ...warnings.filter((warning) => typeof warning === "string"),
    ...wideLineWarnings(estimate, await wideLinesOf(snapshot)),
  ];
}
