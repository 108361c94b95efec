import { bisect } from "../../math/bisect.js";
import { Refusal } from "../../runtime/refusal.js";
import { changeInValue, type DiscountedFlows } from "../assets/discounted-flows.js";
import { BASIS_POINT } from "../exposure/curve-move.js";
import { isUnavailable, unavailable, type Unavailable } from "../unavailable.js";
import { ROUNDING, type BufferParts, type BufferSheet } from "./balance-sheet.js";

export type ShockMethod = "LINEAR" | "CONVEXITY" | "CASH_FLOWS";

export interface ShockAssumptions {
  readonly method: ShockMethod;
  /** The share of its surrender value that a leaver forfeits. */
  readonly surrenderPenalty: number;
  /** The share of a loss on the assets that is passed on to surrender values. */
  readonly lossPassThrough: number;
}

/** Absent and null both mean the default. */
export type GivenShockAssumptions = { readonly [K in keyof ShockAssumptions]?: ShockAssumptions[K] | null };

/** They sum to the shock. `other` is what the three parts leave of the buffer. */
export interface ShockParts extends BufferParts {
  readonly other: number;
}

export interface CriticalShock {
  readonly buffer: number;
  readonly bufferShare: number;
  /** A run is rational already; the shock is then the fall in rates that would end it. */
  readonly underwater: boolean;
  readonly criticalShock: number | Unavailable;
  readonly criticalRate: number | Unavailable;
  /** Null unless the method is LINEAR. */
  readonly shockParts: ShockParts | Unavailable | null;
}

const ROOT_TOLERANCE = 1e-12;
const SEARCH_STEPS = 200;

/** Fills in the paper's choices, and refuses a share outside [0, 1]. */
export function shockAssumptions(given: GivenShockAssumptions): ShockAssumptions {
  const share = (name: "surrenderPenalty" | "lossPassThrough") => {
    const value = given[name] ?? 0;
    if (value >= 0 && value <= 1) return value;
    throw new Refusal(`${name} is ${value}, but must be a fraction from 0 to 1.`);
  };
  return {
    method: given.method ?? "LINEAR",
    surrenderPenalty: share("surrenderPenalty"),
    lossPassThrough: share("lossPassThrough"),
  };
}

/** The parallel rise in rates at which assets stop covering surrender values (Feodoria and Förstemann 2015). */
export function criticalShock(sheet: BufferSheet, assumptions: ShockAssumptions): CriticalShock {
  const { assets, referenceYield } = sheet;
  const surrenderValue = sheet.surrenderValue * (1 - assumptions.surrenderPenalty);
  const buffer = assets - surrenderValue - sheet.otherLiabilities;
  const exposed = assets - assumptions.lossPassThrough * surrenderValue;
  const shock =
    exposed <= 0 || buffer >= exposed - ROUNDING * assets
      ? unavailable("NO_CRITICAL_RATE", "Not even the loss of all assets would start a run.")
      : shockForLoss(buffer / exposed, sheet, assumptions.method);
  const rate = isUnavailable(shock) ? shock : isUnavailable(referenceYield) ? referenceYield : referenceYield + shock;
  return {
    buffer,
    bufferShare: buffer / assets,
    underwater: buffer < 0,
    criticalShock: shock,
    criticalRate: rate,
    shockParts: assumptions.method === "LINEAR" ? splitShock(shock, sheet, exposed) : null,
  };
}

/** The shift that costs the assets the fraction `loss`. */
function shockForLoss(loss: number, sheet: BufferSheet, method: ShockMethod): number | Unavailable {
  if (method === "CASH_FLOWS") {
    return isUnavailable(sheet.flows) ? sheet.flows : shockFromFlows(loss * sheet.assets, sheet.flows, sheet.hedgeDv01);
  }
  const { duration } = sheet;
  const convexity = method === "CONVEXITY" ? sheet.convexity : 0;
  if (isUnavailable(duration)) return duration;
  if (isUnavailable(convexity)) return convexity;
  if (duration <= 0) {
    return unavailable(
      "NON_POSITIVE_DURATION",
      `assetDuration is ${duration}, so rising rates cost the assets nothing.`,
    );
  }
  const discriminant = duration * duration - 2 * convexity * loss;
  if (discriminant >= 0) return (2 * loss) / (duration + Math.sqrt(discriminant));
  return unavailable("NO_CRITICAL_RATE", "With this assetConvexity no shift uses up the buffer. Try another method.");
}

/** Hedges that gain as rates rise outrun the bonds' loss in the end, which gives a second root further out. */
function nearestRoot(left: (shift: number) => number, direction: number): number | null {
  for (let step = 0; step < SEARCH_STEPS; step++) {
    const [near, far] = [step, step + 1].map((steps) => (direction * steps) / SEARCH_STEPS);
    if (direction * left(far) <= 0) return bisect(left, Math.min(near, far), Math.max(near, far), ROOT_TOLERANCE);
  }
  return null;
}

function shockFromFlows(loss: number, flows: DiscountedFlows, hedgeDv01 = 0): number | Unavailable {
  if ([...flows.times, ...flows.values].some((each) => each < 0)) {
    return unavailable("NEGATIVE_INPUT", "An asset cash flow, or its time, is negative. Try another method.");
  }
  const left = (shift: number) => changeInValue(flows, () => shift) - (hedgeDv01 * shift) / BASIS_POINT + loss;
  const shock = hedgeDv01 < 0 ? nearestRoot(left, loss < 0 ? -1 : 1) : bisect(left, -1, 1, ROOT_TOLERANCE);
  if (shock !== null && Math.abs(shock) < 1) return shock;
  return unavailable("NO_CRITICAL_RATE", "No shift between −1 and 1 moves the cash flows' value by the buffer.");
}

function splitShock(shock: number | Unavailable, sheet: BufferSheet, exposed: number): ShockParts | Unavailable {
  const { parts, duration } = sheet;
  if (isUnavailable(shock)) return shock;
  if (isUnavailable(duration)) return duration;
  if (isUnavailable(parts)) return parts;
  const hiddenReserves = parts.hiddenReserves / (exposed * duration);
  const ownFunds = parts.ownFunds / (exposed * duration);
  const additionalInterestProvision = parts.additionalInterestProvision / (exposed * duration);
  const other = shock - hiddenReserves - ownFunds - additionalInterestProvision;
  return { hiddenReserves, ownFunds, additionalInterestProvision, other };
}
