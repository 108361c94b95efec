import { blockOf } from "../../methods/liabilities/blocks.js";
import { unitCashFlows } from "../../methods/liabilities/cash-flows.js";
import { insurerProfile, type Profile } from "../../methods/liabilities/decay-profile.js";
import { filedProfile } from "../../methods/liabilities/filed-decay.js";
import type { Projection } from "../../methods/liabilities/projection.js";
import { standInAge } from "../../methods/liabilities/stand-in-ages.js";
import { RESERVE_TYPES } from "../../methods/liabilities/standards.js";
import { isUnavailable, type Unavailable } from "../../methods/unavailable.js";
import type { ReserveType } from "../../methods/valuation-standards/index.js";
import type { Snapshot } from "../snapshot.js";
import { allLedgers } from "./ledgers.js";
import { loadProjection, noProfile } from "./decay.js";
import type { ReadFiling } from "./filed-lines.js";
import { loadFiledPaces } from "./filed-paces.js";
import { curveFor, type Panel } from "./panel.js";
import { noPartValue, partValue, type PartValue } from "./part-value.js";

/** What one line is taken to be, and what it is expected to pay. */
export interface LineFlows {
  readonly type: ReserveType;
  readonly age: number;
  readonly ageIsStandIn: boolean;
  readonly reserveRate: number;
  readonly imputed: boolean;
  /** On the chosen basis. */
  readonly reserve: number;
  readonly flows: readonly number[];
}

export type LineProjector = (read: ReadFiling, line: ReadFiling["lines"][number]) => LineFlows | Unavailable;

function projectLine(
  { filing, positions }: ReadFiling,
  line: ReadFiling["lines"][number],
  projection: Projection,
  profile: Profile | null,
) {
  const { standard } = line;
  const block = blockOf(standard, filing.year, positions);
  if (isUnavailable(standard.type) && !(block && projection.imputeMissing)) return standard.type;
  if (!block || !profile) return noProfile(projection.withoutLines ? "FILED" : "INSURER", "this insurer has none");
  const { type, rate, table, imputed } = block;
  const age = block.age ?? standInAge(projection.ages, filing.year, type, rate, table);
  const reserve = line.reserve * (projection.net ? (filing.netRatios[standard.section - 1] ?? 1) : 1);
  const flows = unitCashFlows(profile, type, age, rate, projection.decayShift).map((unit) => unit * reserve);
  return {
    type: RESERVE_TYPES[type],
    age,
    ageIsStandIn: block.age === null,
    reserveRate: rate,
    imputed,
    reserve,
    flows,
  };
}

/** Projects single lines as the panel projects them in bulk. */
export async function lineProjector(snapshot: Snapshot, { decay, filers }: Panel): Promise<LineProjector> {
  const projection = await loadProjection(snapshot, decay);
  if (decay.decayModel === "FILED") {
    const paces = await loadFiledPaces(snapshot);
    return (read, line) => {
      const pace = paces.get(read.filing.insurerId)?.get(read.filing.year);
      return projectLine(read, line, projection, pace ? filedProfile(pace) : null);
    };
  }
  const ledgers = projection.profile ? [] : await allLedgers(snapshot);
  const profiles = new Map<string, Profile | null>();
  const ownProfile = (insurerId: string) => {
    const filer = filers.get(insurerId);
    if (filer && !profiles.has(insurerId))
      profiles.set(insurerId, insurerProfile(ledgers[filer.index], decay.fitThrough));
    return profiles.get(insurerId) ?? null;
  };
  return (read, line) => projectLine(read, line, projection, projection.profile ?? ownProfile(read.filing.insurerId));
}

export type LineEstimate = PartValue & Partial<LineFlows>;

export function estimateLine(line: LineFlows | Unavailable, panel: Panel, year: number): LineEstimate {
  return isUnavailable(line) ? noPartValue(line) : { ...line, ...partValue(line.flows, curveFor(panel, year)) };
}
