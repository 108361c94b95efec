import type { IsoDate } from "../../math/dates.js";
import { Refusal } from "../../runtime/refusal.js";

export const DECAY_MODELS = ["BLENDED", "PANEL", "PUBLISHED", "INSURER"] as const;
export type DecayModel = (typeof DECAY_MODELS)[number];

export interface ResolvedAssumptions {
  readonly decayModel: DecayModel;
  readonly curve: string;
  readonly curveTiming: "YEAR_END" | "YEAR_AVERAGE";
  readonly curveDate: IsoDate | null;
  readonly flatRate: number | null;
  readonly shift: number;
  readonly rateSensitivity: number;
  readonly basis: "GROSS" | "NET";
  readonly imputeMissing: boolean;
  readonly fitThrough: number | null;
}

/** As a caller gives them: absent and null both mean the default. */
export type Assumptions = { readonly [K in keyof ResolvedAssumptions]?: ResolvedAssumptions[K] | null } & {
  /** For the annuity metrics alone. */
  readonly annuityCurve?: string | null;
};

export const DEFAULT_CURVE = "UST";

const LARGEST_RATE = 0.5;

function checkRate(name: string, value: number | null): void {
  if (value === null || Math.abs(value) <= LARGEST_RATE) return;
  throw new Refusal(`${name} is ${value}, outside ±${LARGEST_RATE}. Rates are fractions: write 1% as 0.01.`);
}

/** Fills in the defaults, always in one order, so that equal assumptions make equal cache keys. */
export function resolveAssumptions(given?: Assumptions | null): ResolvedAssumptions {
  const resolved: ResolvedAssumptions = {
    decayModel: given?.decayModel ?? "BLENDED",
    curve: given?.curve ?? DEFAULT_CURVE,
    curveTiming: given?.curveTiming ?? "YEAR_END",
    curveDate: given?.curveDate ?? null,
    flatRate: given?.flatRate ?? null,
    shift: given?.shift ?? 0,
    rateSensitivity: given?.rateSensitivity ?? 0,
    basis: given?.basis ?? "GROSS",
    imputeMissing: given?.imputeMissing ?? false,
    fitThrough: given?.fitThrough ?? null,
  };
  checkRate("flatRate", resolved.flatRate);
  checkRate("shift", resolved.shift);
  checkRate("rateSensitivity × shift", resolved.rateSensitivity * resolved.shift);
  return resolved;
}
