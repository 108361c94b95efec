import { SAMPLE } from "./ledger.js";
import { filedProfile, type PacedLedger } from "./filed-decay.js";
import { cellOf, fitDecay, insurerProfile, panelProfile, type Profile } from "./decay-profile.js";

export const PREDICTORS = ["BLENDED", "PANEL", "PUBLISHED", "INSURER", "FILED", "NO_CHANGE"] as const;
export type Predictor = (typeof PREDICTORS)[number];

export interface BacktestScore {
  readonly predictor: Predictor;
  readonly observations: number;
  /** Σ |predicted − filed reserve| ÷ Σ last year's reserve. Null with no observation. */
  readonly error: number | null;
}

/**
 * Fits on filings up to `through`, and predicts next year's reserve of each position in next year's sample.
 * `INSURER` is scored on the insurers that it can be fitted to, and `FILED` on those with product lines for `through`.
 * Where none has any, `FILED` is not listed.
 */
export function backtest({ ledgers, through }: { ledgers: readonly PacedLedger[]; through: number }): BacktestScore[] {
  const fit = fitDecay(ledgers, through);
  const anyFiled = ledgers.some(({ paces }) => paces?.has(through));
  return PREDICTORS.filter((predictor) => predictor !== "FILED" || anyFiled).map((predictor) => {
    const shared = predictor === "INSURER" || predictor === "NO_CHANGE" ? null : panelProfile(fit, predictor);
    let observations = 0;
    let weight = 0;
    let missed = 0;
    for (const ledger of ledgers) {
      const pace = predictor === "FILED" ? ledger.paces?.get(through) : null;
      if (pace === undefined) continue;
      const unfloored: Profile | null = predictor === "INSURER" ? insurerProfile(ledger, through) : shared;
      const profile = pace ? filedProfile(pace) : unfloored;
      if (!profile && predictor !== "NO_CHANGE") continue;
      const { sample } = ledger;
      for (let at = 0; at < sample.length; at += SAMPLE.width) {
        if (sample[at + SAMPLE.year] !== through + 1) continue;
        // A reserve stays as it is when it pays out just its interest.
        const rate = sample[at + SAMPLE.rate];
        const predicted = profile?.[cellOf(sample[at + SAMPLE.type], sample[at + SAMPLE.age])] ?? rate;
        observations++;
        weight += sample[at + SAMPLE.weight];
        missed += sample[at + SAMPLE.weight] * Math.abs(predicted - sample[at + SAMPLE.decay]);
      }
    }
    return { predictor, observations, error: observations > 0 ? missed / weight : null };
  });
}
