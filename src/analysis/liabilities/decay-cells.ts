import type { DecayModel } from "../../methods/liabilities/assumptions.js";
import {
  cellOf,
  credibility,
  type DecayFit,
  fitDecay,
  insurerProfile,
  panelProfile,
  type Profile,
} from "../../methods/liabilities/decay-profile.js";
import { OLDEST_AGE } from "../../methods/liabilities/decay-sample.js";
import { filedProfile } from "../../methods/liabilities/filed-decay.js";
import { RESERVE_TYPES } from "../../methods/liabilities/standards.js";
import type { ReserveType } from "../../methods/valuation-standards/index.js";
import { Refusal } from "../../runtime/refusal.js";
import { loadFilers } from "../facts/filings.js";
import { loadInsurers, requireInsurer } from "../facts/insurers.js";
import type { Snapshot } from "../snapshot.js";
import { loadDecayFit } from "./decay.js";
import { loadFiledPaces } from "./filed-paces.js";
import { loadLedgers } from "./ledgers.js";

export interface DecayCell {
  readonly type: ReserveType;
  readonly age: number;
  readonly decay: number;
  readonly observations: number;
  readonly credibility: number;
  /** The named insurer's part of the sample. */
  readonly insurerObservations: number | null;
  readonly insurerDecay: number | null;
}

export interface ProfileChoice {
  readonly model: DecayModel;
  readonly through: number | null;
  readonly insurerId: string | null;
  /** Whose product lines `FILED` reads; null for the latest. */
  readonly year: number | null;
}

function cells(profile: Profile, sample: DecayFit, own: DecayFit | null, weight: (cell: number) => number) {
  return RESERVE_TYPES.flatMap((type, index) =>
    Array.from({ length: OLDEST_AGE }, (_, i): DecayCell => {
      const cell = cellOf(index, i + 1);
      return {
        type,
        age: i + 1,
        decay: profile[cell],
        observations: sample.count[cell],
        credibility: weight(cell),
        insurerObservations: own && own.count[cell],
        insurerDecay: own?.count[cell] ? own.weightedDecay[cell] / own.weight[cell] : null,
      };
    }),
  );
}

/** Empty where the insurer lacks what its model is made from. */
export async function decayCells(snapshot: Snapshot, choice: ProfileChoice): Promise<DecayCell[]> {
  const { model, through, insurerId, year } = choice;
  if (year !== null && model !== "FILED") throw new Refusal("Only the FILED model has a profile for each `year`.");
  const filer = insurerId === null ? undefined : (await loadFilers(snapshot)).get(insurerId);
  if (insurerId !== null && !filer) {
    if (model === "INSURER") throw new Refusal(`There is no filing of insurer "${insurerId}".`);
    requireInsurer(await loadInsurers(snapshot), insurerId);
  }
  const ledgers = await loadLedgers(snapshot, filer ? [filer] : []);
  const own = fitDecay(ledgers, through);
  if (model !== "INSURER" && model !== "FILED") {
    const fit = await loadDecayFit(snapshot, through);
    return cells(panelProfile(fit, model), fit, insurerId === null ? null : own, (cell) =>
      credibility(fit, model, cell),
    );
  }
  if (insurerId === null)
    throw new Refusal(`The ${model} model has one profile for each insurer: name one with \`insurer\`.`);
  if (model === "INSURER") {
    const profile = insurerProfile(ledgers[0], through);
    return profile ? cells(profile, own, own, () => 1) : [];
  }
  const paces = (await loadFiledPaces(snapshot)).get(insurerId);
  const pace = paces?.get(year ?? Math.max(...paces.keys()));
  return pace ? cells(filedProfile(pace), own, own, () => 0) : [];
}
