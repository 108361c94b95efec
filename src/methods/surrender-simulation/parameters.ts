// The model is that of Grochola, Gründl and Kubitza, "Life Insurance Convexity" (ECB Working Paper 2829, 2023).
import { z } from "zod";

export const SURRENDER_MODELS = ["DYNAMIC", "CONSTANT", "MVA"] as const;
export const STRATEGIES = ["CONSTANT_WEIGHTS", "DURATION_MATCHING"] as const;
export const BOND_CLASSES = ["government", "corporate"] as const;

function range(low: number, high: number, ends: "[]" | "[)" | "(]" = "[]") {
  const from = ends[0] === "[" ? `at least ${low}` : `above ${low}`;
  const to = ends[1] === "]" ? `at most ${high}` : `below ${high}`;
  const number = z.number(`must be a number ${from} and ${to}`);
  const floored = ends[0] === "[" ? number.gte(low) : number.gt(low);
  return ends[1] === "]" ? floored.lte(high) : floored.lt(high);
}

function whole(low: number, high: number) {
  return z.int(`must be a whole number from ${low} to ${high}`).gte(low).lte(high);
}

function list<Item extends z.ZodType>(item: Item, most: number) {
  return z.array(item, `must be a list of 1 to ${most} entries`).min(1).max(most);
}

const share = range(0, 1);
const rate = range(-0.5, 0.5);
const duration = range(0, 100, "(]");

const history = list(z.tuple([range(0, 200), rate], "must be a pair of years back and a rate"), 200).refine(
  (points) => points.every(([back], i) => (i === 0 ? back === 0 : back > points[i - 1][0])),
  "must start at 0 years back and ascend",
);

const issuer = z.strictObject({
  name: z.string("must be a name of 1 to 40 characters").min(1).max(40),
  class: z.enum(BOND_CLASSES, 'must be "government" or "corporate"'),
  share,
  duration,
  maturity: whole(1, 50),
  spreadMean: rate,
  spreadSpeed: range(0, 100),
  spreadVol: range(0, 0.5),
});

/** Every parameter with its range and meaning. Rates are fractions a year; money is in EUR billion. */
export const PARAMETERS = z.strictObject({
  years: whole(1, 60).describe("Years to simulate; fewer than `term`."),
  paths: whole(1, 2_000_000).describe("Paths of the short rate to draw."),
  tailShare: range(0, 1, "(]").describe("The share of paths kept: those on which rates rise most."),

  r0: rate.describe("The short rate in year 0, a continuous fraction."),
  kappa: range(0, 100, "(]").describe("The short rate's speed of mean reversion, per year."),
  theta: rate.describe("The short rate's long-run mean, a continuous fraction."),
  sigma: range(0, 0.5).describe("The short rate's yearly volatility, a fraction."),
  stockDrift: range(-1, 1).describe("The expected stock return, a continuous fraction."),
  stockVol: range(0, 2).describe("The yearly volatility of stocks, a fraction."),
  realEstateDrift: range(-1, 1).describe("The expected real estate return, a continuous fraction."),
  realEstateVol: range(0, 2).describe("The yearly volatility of real estate, a fraction."),
  issuers: list(issuer, 30).describe("The bond issuers. The first one's spread never moves."),
  correlation: list(list(range(-1, 1), 31), 31).describe(
    "The rows below the diagonal, ordered: short rate, every issuer but the first, stocks, real estate.",
  ),

  term: whole(2, 100).describe("A policy's term in years."),
  participation: share.describe("The share of investment income, less write-downs, that policyholders receive."),
  penalty: range(0, 1, "[)").describe("The share of the cash value lost on surrender."),
  beta: z
    .tuple([range(-100, 100), range(-100, 100), range(-100, 100)], "must be three numbers")
    .describe("The surrender probit: its constant, and its slopes on the log gain from staying and on log age."),
  surrenderModel: z
    .enum(SURRENDER_MODELS, `must be one of ${SURRENDER_MODELS.join(", ")}`)
    .describe("How policyholders respond to rates."),
  mvaSpread: rate.describe("Added to the zero rate in the market value adjustment, a fraction."),
  guaranteeShare: range(0, 2).describe("New guarantees follow this share of the ten-year mean of the 10-year rate."),
  guaranteeStep: range(0, 0.5).describe("The most that the guarantee on new policies moves in a year, a fraction."),
  newBusiness: range(0, 100).describe("New policies a year, as a multiple of year 0's youngest cohort."),
  marketSize: range(0, 1e15, "(]").describe("The value of the whole market's liabilities in year 0, in billions."),

  pastYield: list(rate, 200).describe("The 10-year yield from year 0 backwards, as fractions. The last repeats."),
  pastCrediting: history.describe("Pairs of years back and profit rate, a fraction. Linear between, then flat."),
  pastGuarantee: history.describe("Pairs of age and the guarantee, a fraction, of policies from that age up."),
  pastSurrender: range(0, 1, "[)").describe("The yearly surrender rate before year 0, a fraction."),
  salesDecline: range(-1, 0.9).describe("The yearly fall in new policies before year 0, a fraction."),
  declineYears: whole(0, 100).describe("For how many years before year 0 new business fell."),
  youthTilt: range(0, 1000).describe("Year 0's cohorts are weighted by 1 + this × their years left."),

  capitalRatio: range(-10, 1, "[)").describe("Capital over assets in year 0, at market value, a fraction."),
  allocation: z
    .strictObject({ government: share, corporate: share, stocks: share, realEstate: share })
    .describe("Shares of assets by market value, summing to 1."),
  governmentDurationScale: range(0, 10, "(]").describe("A factor on every government issuer's `duration`."),
  termPremium: rate.describe("Added to the year-0 coupons of government bonds, a fraction."),
  payoutShare: share.describe("The share of a positive return on stocks and real estate that is paid out."),
  strategy: z.enum(STRATEGIES, `must be one of ${STRATEGIES.join(", ")}`).describe("How assets are rebalanced."),
  shortMaturity: whole(0, 50).describe("Bonds with at most this many years left form the short segment."),
  priceImpact: range(0, 1).describe("The fall in a segment's price per billion sold, a fraction."),

  targetGuarantee: rate.nullable().describe("Shifts year 0's guarantees to this mean, a fraction."),
  targetSurrenderRate: share.nullable().describe("Solves the probit's constant for this year-1 rate, a fraction."),
  targetBondDuration: duration.nullable().describe("Scales all issuers' durations to this year-0 mean, in years."),
});

export type SurrenderParameters = z.infer<typeof PARAMETERS>;
export type Issuer = z.infer<typeof issuer>;
export type SurrenderModel = SurrenderParameters["surrenderModel"];

/** One path of the markets in place of random ones. Each list starts at year 1. */
export const GIVEN_PATH = z.strictObject({
  shortRate: list(range(-1, 1), 60),
  stockReturn: list(range(-1, 10), 60),
  realEstateReturn: list(range(-1, 10), 60),
  spreads: z.array(z.strictObject({ issuer: issuer.shape.name, values: list(range(-0.5, 1), 60) })).nullish(),
});

export type GivenPath = z.infer<typeof GIVEN_PATH>;
