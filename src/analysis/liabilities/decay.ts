import type { DecayModel, ResolvedAssumptions } from "../../methods/liabilities/assumptions.js";
import type { Ledger } from "../../methods/liabilities/ledger.js";
import {
  cellOf,
  credibility,
  fitDecay,
  insurerProfile,
  panelProfile,
} from "../../methods/liabilities/decay-profile.js";
import { OLDEST_AGE } from "../../methods/liabilities/decay-sample.js";
import type { Projection } from "../../methods/liabilities/projection.js";
import { RESERVE_TYPES } from "../../methods/liabilities/standards.js";
import { unavailable, type Unavailable } from "../../methods/unavailable.js";
import { READER_VERSION, type ReserveType } from "../../methods/valuation-standards/index.js";
import { Refusal } from "../../runtime/refusal.js";
import { threads } from "../../runtime/threads.js";
import { loadFilers } from "../facts/filings.js";
import { cached, type Snapshot } from "../snapshot.js";
import { allLedgers, loadLedgers } from "./ledgers.js";
import { agesTask, backtestTask, fitTask } from "./tasks.js";

export const METHOD_VERSION = `reserve-decay 3, reader ${READER_VERSION}`;

/** How every result that rests on the ledgers is cached. */
export const FROM_LEDGERS = { reads: ["filings", "corrections"], version: METHOD_VERSION } as const;

export const loadDecayFit = cached({ method: "decay-fit", ...FROM_LEDGERS }, async (snapshot, through: number | null) =>
  threads.run(fitTask, { ledgers: await allLedgers(snapshot), through }),
);

const standInAgesOf = cached({ method: "stand-in-ages", ...FROM_LEDGERS }, async (snapshot) =>
  threads.run(agesTask, await allLedgers(snapshot)),
);

export const loadBacktest = cached({ method: "backtest", ...FROM_LEDGERS }, async (snapshot, through: number) =>
  threads.run(backtestTask, { ledgers: await allLedgers(snapshot), through }),
);

/** For each filer, a packed table of `WIDE_LINE`. */
export const loadWideLines = cached({ method: "wide-lines", ...FROM_LEDGERS }, async (snapshot) =>
  (await allLedgers(snapshot)).map(({ wideLines }) => Array.from(wideLines)),
);

/** The assumptions that shape cash flows, as against those that discount them. */
export interface DecayChoice extends Pick<
  ResolvedAssumptions,
  "decayModel" | "fitThrough" | "basis" | "imputeMissing"
> {
  readonly decayShift: number;
}

export function decayChoice(assumptions: ResolvedAssumptions, extraShift = 0): DecayChoice {
  const { decayModel, fitThrough, basis, imputeMissing, rateSensitivity, shift } = assumptions;
  return { decayModel, fitThrough, basis, imputeMissing, decayShift: rateSensitivity * shift + extraShift };
}

export async function loadProjection(snapshot: Snapshot, choice: DecayChoice): Promise<Projection> {
  const { decayModel, fitThrough, decayShift, imputeMissing } = choice;
  const [fit, ages] = await Promise.all([loadDecayFit(snapshot, fitThrough), standInAgesOf(snapshot)]);
  const profile = decayModel === "INSURER" ? null : panelProfile(fit, decayModel);
  return { profile, fitThrough, decayShift, ages, net: choice.basis === "NET", imputeMissing };
}

export function noDecaySample(who: string): Unavailable {
  const advice = "Load consecutive years' filings, or choose another decayModel.";
  return unavailable(
    "NO_DECAY_SAMPLE",
    `The INSURER model needs a positive mean decay from one year to the next, and ${who}. ${advice}`,
  );
}

export interface DecayCell {
  readonly type: ReserveType;
  readonly age: number;
  readonly decay: number;
  readonly observations: number;
  readonly credibility: number;
}

function cells(at: (cell: number) => Omit<DecayCell, "type" | "age">): DecayCell[] {
  return RESERVE_TYPES.flatMap((type, index) =>
    Array.from({ length: OLDEST_AGE }, (_, i) => ({ type, age: i + 1, ...at(cellOf(index, i + 1)) })),
  );
}

async function requireLedger(snapshot: Snapshot, insurerId: string | null): Promise<Ledger> {
  if (insurerId === null)
    throw new Refusal("The INSURER model has one profile for each insurer: name one with `insurer`.");
  const filer = (await loadFilers(snapshot)).get(insurerId);
  if (!filer) throw new Refusal(`There is no filing of insurer "${insurerId}".`);
  return (await loadLedgers(snapshot, [filer]))[0];
}

/** Empty where the `INSURER` model cannot be fitted. */
export async function decayCells(
  snapshot: Snapshot,
  model: DecayModel,
  through: number | null,
  insurerId: string | null,
): Promise<DecayCell[]> {
  if (model === "INSURER") {
    const ledger = await requireLedger(snapshot, insurerId);
    const profile = insurerProfile(ledger, through);
    const { count } = fitDecay([ledger], through);
    return profile ? cells((cell) => ({ decay: profile[cell], observations: count[cell], credibility: 1 })) : [];
  }
  const fit = await loadDecayFit(snapshot, through);
  const profile = panelProfile(fit, model);
  return cells((cell) => ({
    decay: profile[cell],
    observations: fit.count[cell],
    credibility: credibility(fit, model, cell),
  }));
}
