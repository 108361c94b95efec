import type { ValuedHoldings } from "../../methods/assets/holdings.js";
import { type Assumptions, withDefaults } from "../../methods/liabilities/assumptions.js";

// A setting takes effect, or warns that it did not. Every such warning is made here.

export type AssumptionName = keyof Assumptions;

/** Why a result does not depend on an assumption, or null where it does. */
export type AssumptionUse = (name: AssumptionName, given: Assumptions) => string | null;

/** One warning for each setting that has a reason. */
export function noEffect(reasons: Readonly<Record<string, string | false | null | undefined>>): string[] {
  return Object.entries(reasons).flatMap(([setting, why]) => (why ? `${setting} has no effect: ${why}.` : []));
}

const DEFAULTS = withDefaults();
const NAMES = Object.keys(DEFAULTS) as AssumptionName[];
const OF_A_CURVE: readonly AssumptionName[] = ["curve", "curveTiming", "curveDate"];
const OF_DISCOUNTING: readonly AssumptionName[] = [...OF_A_CURVE, "flatRate", "shift"];
const OF_PROJECTION: readonly AssumptionName[] = [
  "decayModel",
  "decayProfile",
  "fitThrough",
  "rateSensitivity",
  "basis",
  "imputeMissing",
];

/** The use that a result makes of these assumptions and no others. One of them can still set another aside. */
export function reading(...names: readonly AssumptionName[]): AssumptionUse {
  return (name, { flatRate, decayModel, decayProfile, shift }) => {
    if (!names.includes(name)) return "this result does not depend on it";
    if (OF_A_CURVE.includes(name) && names.includes("flatRate") && typeof flatRate === "number")
      return "flatRate takes the place of any curve";
    if ((name === "decayModel" || name === "fitThrough") && typeof decayProfile === "string")
      return "decayProfile takes the place of any decay model";
    if (name === "fitThrough" && (decayModel === "PUBLISHED" || decayModel === "FILED"))
      return `the ${decayModel} decay profile is not fitted`;
    if (name === "rateSensitivity" && !shift)
      return "it multiplies a move in rates, and no shift is assumed. A gap's scenario applies it to its own move";
    return null;
  };
}

export const READS_NONE = reading();
export const AS_REPORTED: AssumptionUse = () => "the figure is reported, not estimated";
/** For a figure that needs a curve or a valuation to exist, and is otherwise the same under any. */
export const ONLY_SELECTS: AssumptionUse = () => "it can only affect which insurers or bonds have a value";
export const YEARS_CURVE = reading(...OF_A_CURVE, "flatRate");
export const DISCOUNTING = reading(...OF_DISCOUNTING);
export const VALUATION = reading(...OF_DISCOUNTING, ...OF_PROJECTION);

/** Cash flows need no curve, and a shift reaches them only through the decay. */
export const PROJECTION: AssumptionUse = (name, given) =>
  name === "shift" && given.rateSensitivity ? null : reading(...OF_PROJECTION)(name, given);

export const LISTED_BONDS: AssumptionUse = (name, given) =>
  name === "shift"
    ? "listed bonds keep their filed prices, so it moves only a duration from a maturity distribution"
    : reading(...OF_DISCOUNTING, "inferFloating")(name, given);

export const NONE_SEEMS_TO_FLOAT = "no listed bond that is valued to maturity seems to float by its name or class";

/** The use that one list of bonds makes of the assumptions. */
export function listUse({ looksFloating }: Pick<ValuedHoldings, "looksFloating">): AssumptionUse {
  return (name, given) =>
    name === "inferFloating" && looksFloating.count === 0 ? NONE_SEEMS_TO_FLOAT : LISTED_BONDS(name, given);
}

export const ALWAYS_NET = "an exposure is always net of reinsurance, as the balance sheet is";

/** Warns of each assumption that none of the results depends on, unless it only repeats what they rest on anyway. */
export function unusedAssumptions(given: Assumptions | null | undefined, uses: readonly AssumptionUse[]): string[] {
  if (!given) return [];
  return NAMES.flatMap((name) => {
    if ((given[name] ?? null) === null) return [];
    const reasons = (uses.length > 0 ? uses : [READS_NONE]).map((use) => use(name, given));
    // GROSS is the default, but not what an exposure rests on.
    const isDefault = given[name] === DEFAULTS[name] && !reasons.includes(ALWAYS_NET);
    if (isDefault || reasons.includes(null)) return [];
    return noEffect({ [name]: reasons.find((why) => why !== READS_NONE(name, given)) ?? reasons[0] });
  });
}
