import { Refusal } from "../../runtime/refusal.js";
import type { Given, Resolved } from "../assumption.js";
import { type ASSUMPTIONS, LARGEST_RATE, LIABILITY_ASSUMPTIONS } from "./assumption-table.js";

export type Assumptions = Given<typeof ASSUMPTIONS>;
export type ResolvedAssumptions = Resolved<typeof LIABILITY_ASSUMPTIONS>;
export type DecayModel = ResolvedAssumptions["decayModel"];

export const DECAY_MODELS = Object.keys(LIABILITY_ASSUMPTIONS.decayModel.choices.values) as DecayModel[];
export const DEFAULT_CURVE: string = LIABILITY_ASSUMPTIONS.curve.default;

const NAMES = Object.keys(LIABILITY_ASSUMPTIONS) as (keyof ResolvedAssumptions)[];

function checkRate(name: string, value: number | null): void {
  if (value === null || Math.abs(value) <= LARGEST_RATE) return;
  throw new Refusal(`${name} is ${value}, outside ±${LARGEST_RATE}. Rates are fractions: write 1% as 0.01.`);
}

/** Fills in the defaults, always in one order, so that equal assumptions make equal cache keys. */
export function resolveAssumptions(given?: Assumptions | null): ResolvedAssumptions {
  const entries = NAMES.map((name) => [name, given?.[name] ?? LIABILITY_ASSUMPTIONS[name].default]);
  const resolved = Object.fromEntries(entries) as ResolvedAssumptions;
  checkRate("flatRate", resolved.flatRate);
  checkRate("shift", resolved.shift);
  checkRate("rateSensitivity × shift", resolved.rateSensitivity * resolved.shift);
  // An imported profile is used as the published one is: the same for every insurer, and not fitted.
  return resolved.decayProfile === null ? resolved : { ...resolved, decayModel: "PUBLISHED" };
}

/** The same, with the assumptions of bonds and annuity rates too. */
export function withDefaults(given?: Assumptions | null): Resolved<typeof ASSUMPTIONS> {
  const [inferFloating, annuityCurve] = [given?.inferFloating ?? false, given?.annuityCurve ?? null];
  return { ...resolveAssumptions(given), inferFloating, annuityCurve };
}
