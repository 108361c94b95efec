import { count, percent } from "../../math/format.js";
import { sum } from "../../math/sum.js";
import type { Figures } from "../balance-sheet/figures.js";
import { isUnavailable, unavailable, type Unavailable } from "../unavailable.js";
import type { ZeroCurve } from "../curves/zero-curve.js";
import { duration, type DiscountedFlows } from "./discounted-flows.js";
import { allHoldings, type ValuedHoldings } from "./holdings.js";
import { MATURITY_BANDS, valueMaturityBands } from "./maturity-distribution.js";

export type AssetSource = "REPORTED" | "HOLDINGS" | "MATURITY_DISTRIBUTION";

export interface AssetDuration {
  readonly source: AssetSource;
  readonly duration: number;
  /** Worth the bonds' prices. A reported duration is one payment of 1 at that time. */
  readonly flows: DiscountedFlows;
  /** The book value of the bonds that the duration was measured on; null if it was reported. */
  readonly bookValue: number | null;
  readonly warnings: readonly string[];
}

export const BAND_FIGURES = MATURITY_BANDS.map(({ figure }) => figure);

const LOW_COVERAGE = 0.9;

/** A smaller share of floating-rate bonds moves a duration by less than about a tenth of a year. */
const NOTABLE_FLOATING = 0.01;

/** From the first source that the insurer-year has: a reported figure, its holdings, or its maturity distribution. */
export function assetDuration(
  figures: Figures,
  holdings: ValuedHoldings | null,
  curve: ZeroCurve | Unavailable,
): AssetDuration | Unavailable {
  return figures.has("assetDuration")
    ? fromReported(figures.get("assetDuration"))
    : bondDuration(figures, holdings, curve);
}

/** From the holdings, failing that the maturity distribution. */
export function bondDuration(
  figures: Figures,
  holdings: ValuedHoldings | null,
  curve: ZeroCurve | Unavailable,
): AssetDuration | Unavailable {
  if (holdings && isUnavailable(curve) && holdings.uncovered.some(({ cause }) => cause === "NO_CURVE")) return curve;
  if (holdings && holdings.covered.count > 0) return fromHoldings(holdings);
  if (BAND_FIGURES.some((name) => figures.has(name))) return fromBands(figures, curve, holdings !== null);
  if (holdings) return unavailable("NOTHING_VALUED", `No bond can be valued (${causes(holdings)}). Correct the list.`);
  return unavailable(
    "MISSING_INPUT",
    "Missing: assetDuration. Import the insurer's bonds (Schedule D, Part 1), a statement PDF that has Part 1A, " +
      "or a table with the columns insurer_id, year, assetDuration.",
  );
}

function fromReported(reported: number | Unavailable): AssetDuration | Unavailable {
  if (isUnavailable(reported)) return reported;
  const warnings = ["Key rate durations and scenarios treat a reported asset duration as one payment at that time."];
  return {
    source: "REPORTED",
    duration: reported,
    flows: { times: [reported], values: [1] },
    bookValue: null,
    warnings,
  };
}

function causes({ uncovered }: ValuedHoldings): string {
  return uncovered.map((each) => `${each.cause}: ${count(each.count, "bond")}`).join(", ");
}

function floatingWarnings({ looksFloating, covered, inferFloating }: ValuedHoldings): string[] {
  const share = looksFloating.value / covered.value;
  if (share < NOTABLE_FLOATING) return [];
  const seem = `By name or class, ${percent(share)} of the bonds' value seems to have a floating rate`;
  return inferFloating
    ? [`${seem}, and is assumed to reset in three months.`]
    : [`${seem}, but is valued to maturity. Give the list a floating column, or set inferFloating.`];
}

function fromHoldings(holdings: ValuedHoldings): AssetDuration {
  const { flows, covered, stated, floating, showsFloating } = holdings;
  const warnings = floatingWarnings(holdings);
  if (stated.count + floating.count < covered.count) {
    warnings.push(
      "Bonds that state no duration are valued to final maturity, which overstates the duration of " +
        `${showsFloating ? "" : "floating, "}callable and mortgage-backed paper. Give those a duration column.`,
    );
  }
  const coverage = covered.value / allHoldings(holdings).value;
  if (coverage < LOW_COVERAGE) {
    warnings.push(`Only ${percent(coverage)} of the bonds' value is covered (${causes(holdings)}).`);
  }
  return { source: "HOLDINGS", duration: duration(flows), flows, bookValue: covered.bookValue, warnings };
}

function fromBands(
  figures: Figures,
  curve: ZeroCurve | Unavailable,
  hasHoldings: boolean,
): AssetDuration | Unavailable {
  const amounts = figures.all(BAND_FIGURES);
  if (isUnavailable(amounts)) return amounts;
  const negative = BAND_FIGURES.find((name) => amounts[name] < 0);
  if (negative) return unavailable("NEGATIVE_INPUT", `${negative} is negative. Import the amount held.`);
  const bookValue = sum(Object.values(amounts));
  if (bookValue === 0) {
    return unavailable("NON_POSITIVE_VALUE", "The maturity distribution holds no bonds. Import assetDuration.");
  }
  if (isUnavailable(curve)) return curve;
  const flows = valueMaturityBands(amounts, curve);
  const warnings = hasHoldings ? ["No bond in the list can be valued, so the maturity distribution is used."] : [];
  return { source: "MATURITY_DISTRIBUTION", duration: duration(flows), flows, bookValue, warnings };
}
