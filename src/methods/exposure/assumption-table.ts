import type { Assumption, AssumptionTable } from "../assumption.js";

interface BoundedAssumption extends Assumption {
  readonly unit: "factor" | "fraction" | "years";
  readonly default: number;
  readonly lowest: number;
  readonly highest: number;
  /** The other values that a range tries. */
  readonly views: readonly number[];
}

const share = { unit: "fraction", lowest: 0, highest: 1, control: { scale: "Percent" } } as const;
const maturity = { unit: "years", lowest: 0.5, highest: 50 } as const;

/** What an exposure needs and the statement does not give. */
export const EXPOSURE_ASSUMPTIONS = {
  outflowScale: {
    description: "Multiplies the pace at which annuities are paid out.",
    unit: "factor",
    lowest: 0.1,
    highest: 5,
    default: 1,
    views: [0.75, 1.25],
  },
  renewalPassThrough: {
    description: "The pass-through on annuities that can be surrendered without a charge.",
    ...share,
    default: 0.5,
    views: [0.25, 0.75],
  },
  mortgageMaturity: { description: "The maturity of mortgage loans.", ...maturity, default: 6, views: [3, 9] },
  depositMaturity: { description: "The maturity of deposit-type contracts.", ...maturity, default: 3, views: [1, 5] },
  healthMaturity: { description: "The maturity of health reserves.", ...maturity, default: 15, views: [5, 25] },
  floatingShare: { description: "The share of bonds that pay a floating rate.", ...share, default: 0, views: [0.25] },
  lifePassThrough: {
    description: "The pass-through on life policies that have a cash value.",
    ...share,
    default: 0,
    views: [0.5],
  },
} as const satisfies Record<string, BoundedAssumption>;

/** All that a caller can set. */
export const EXPOSURE_MODEL = {
  ...EXPOSURE_ASSUMPTIONS,
  dynamicSurrenders: {
    kind: "boolean",
    default: true,
    description: "Lets surrenders of deferred annuities respond to rates.",
    control: { labels: { true: "They respond", false: "They do not" } },
  },
} as const satisfies AssumptionTable;
