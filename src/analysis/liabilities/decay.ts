import type { DecayModel, ResolvedAssumptions } from "../../methods/liabilities/assumptions.js";
import { NO_PRODUCT_LINES } from "../../methods/exposure/balance-sheet.js";
import { panelProfile } from "../../methods/liabilities/decay-profile.js";
import type { PacedLedger } from "../../methods/liabilities/filed-decay.js";
import { filledProfile } from "../../methods/liabilities/imported-decay.js";
import type { Projection } from "../../methods/liabilities/projection.js";
import { unavailable, type Unavailable } from "../../methods/unavailable.js";
import { READER_VERSION } from "../../methods/valuation-standards/index.js";
import { threads } from "../../runtime/threads.js";
import { requireDecayProfile } from "../facts/decay-profiles.js";
import { type Filer, loadFilers } from "../facts/filings.js";
import { cached, type Snapshot } from "../snapshot.js";
import { loadPacedLedgers } from "./filed-paces.js";
import { allLedgers, loadLedgers } from "./ledgers.js";
import { agesTask, backtestTask, fitTask } from "./tasks.js";

export const METHOD_VERSION = `reserve-decay 4, reader ${READER_VERSION}`;

/** How every result that rests on the ledgers is cached. */
export const FROM_LEDGERS = { reads: ["filings", "corrections"], version: METHOD_VERSION } as const;

export const FROM_PACED_LEDGERS = { ...FROM_LEDGERS, reads: [...FROM_LEDGERS.reads, "productLines"] } as const;

// These two send a thread only the tables that it reads: handing them over takes as long as the work.
export const loadDecayFit = cached(
  { method: "decay-fit", ...FROM_LEDGERS },
  async (snapshot, through: number | null) => {
    const ledgers = (await allLedgers(snapshot)).map(({ sample, years }) => ({ sample, years }));
    return threads.run(fitTask, { ledgers, through });
  },
);

const standInAgesOf = cached({ method: "stand-in-ages", ...FROM_LEDGERS }, async (snapshot) => {
  const ledgers = (await allLedgers(snapshot)).map(({ years, blocks, tables }) => ({ years, blocks, tables }));
  return threads.run(agesTask, ledgers);
});

export const loadBacktest = cached({ method: "backtest", ...FROM_PACED_LEDGERS }, async (snapshot, through: number) => {
  const ledgers = await loadPacedLedgers(snapshot, [...(await loadFilers(snapshot)).values()]);
  return threads.run(backtestTask, { ledgers, through });
});

/** For each filer, a packed table of `WIDE_LINE`. */
export const loadWideLines = cached({ method: "wide-lines", ...FROM_LEDGERS }, async (snapshot) =>
  (await allLedgers(snapshot)).map(({ wideLines }) => wideLines),
);

/** The assumptions that shape cash flows, as against those that discount them. */
export interface DecayChoice extends Pick<
  ResolvedAssumptions,
  "decayModel" | "fitThrough" | "basis" | "imputeMissing"
> {
  readonly decayShift: number;
  readonly withoutLines: Projection["withoutLines"];
  /** The cells of an imported profile. They are a cache key, where its name would outlast a replacement. */
  readonly imported?: readonly number[];
}

/** How one part of a range departs from the assumptions. */
interface DecayView {
  /** Added to the decay profile. */
  readonly extraDecay?: number;
  /** Under `FILED`, keeps the insurers that have no product lines, on the published profile. */
  readonly keepAll?: boolean;
}

export async function loadDecayChoice(
  snapshot: Snapshot,
  assumptions: ResolvedAssumptions,
  { extraDecay = 0, keepAll }: DecayView = {},
): Promise<DecayChoice> {
  const { decayModel, decayProfile, fitThrough, basis, imputeMissing, rateSensitivity, shift } = assumptions;
  const withoutLines = decayModel !== "FILED" ? null : keepAll ? "PUBLISHED" : "LEFT_OUT";
  return {
    decayModel,
    fitThrough,
    basis,
    imputeMissing,
    decayShift: rateSensitivity * shift + extraDecay,
    withoutLines,
    ...(decayProfile !== null && { imported: filledProfile(await requireDecayProfile(snapshot, decayProfile)) }),
  };
}

export async function loadProjection(snapshot: Snapshot, choice: DecayChoice): Promise<Projection> {
  const { decayModel, fitThrough, decayShift, imputeMissing, withoutLines, imported } = choice;
  const [fit, ages] = await Promise.all([loadDecayFit(snapshot, fitThrough), standInAgesOf(snapshot)]);
  const modelled = decayModel === "INSURER" ? null : panelProfile(fit, decayModel);
  const profile = imported ? Float64Array.from(imported) : modelled;
  return { profile, withoutLines, fitThrough, decayShift, ages, net: choice.basis === "NET", imputeMissing };
}

/** With their filed paces only where the model reads them. */
export function loadLedgersFor(
  snapshot: Snapshot,
  { decayModel }: DecayChoice,
  filers: readonly Filer[],
): Promise<PacedLedger[]> {
  return decayModel === "FILED" ? loadPacedLedgers(snapshot, filers) : loadLedgers(snapshot, filers);
}

/** Why a model that rests on each insurer's own filings has no profile for some. */
export function noProfile(model: DecayModel, who: string): Unavailable {
  if (model !== "FILED") return noDecaySample(who);
  return unavailable(
    "MISSING_INPUT",
    `The FILED model rests on the insurer's own payments. ${NO_PRODUCT_LINES.message}`,
  );
}

function noDecaySample(who: string): Unavailable {
  const advice = "Load consecutive years' filings, or choose another decayModel.";
  return unavailable(
    "NO_DECAY_SAMPLE",
    `The INSURER model needs a positive mean decay from one year to the next, and ${who}. ${advice}`,
  );
}
