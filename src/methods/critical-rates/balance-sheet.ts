import { grouped } from "../../math/format.js";
import type { DiscountedFlows } from "../assets/discounted-flows.js";
import { MARKET_VALUE_OF_ASSETS, NO_INTEREST_PROVISION, reserveBeforeProvision } from "../balance-sheet/derivations.js";
import { zeroIfAbsent, type Derivation, type Figures } from "../balance-sheet/figures.js";
import { isUnavailable, unavailable, valueOrNull, type Unavailable } from "../unavailable.js";

/** What a buffer consists of on a complete balance sheet. */
export const BUFFER_PARTS = ["hiddenReserves", "ownFunds", "additionalInterestProvision"] as const;

export type BufferParts = Readonly<Record<(typeof BUFFER_PARTS)[number], number>>;

/** The figures without which there is no buffer. */
export const BUFFER_FIGURES = ["assetsMarket", "otherAssets", "surrenderValue", "otherLiabilities"] as const;

/** Rounding in a balance sheet, as a share of its assets. */
export const ROUNDING = 1e-9;

/** One insurer's, or several added up. */
export interface BufferSheet {
  readonly assets: number;
  readonly surrenderValue: number;
  readonly otherLiabilities: number;
  /** The premium reserve, failing that the surrender value: the measure of size. */
  readonly reserve: number;
  readonly parts: BufferParts | Unavailable;
  readonly duration: number | Unavailable;
  readonly convexity: number | Unavailable;
  readonly referenceYield: number | Unavailable;
  readonly flows: DiscountedFlows | Unavailable;
  /** The gain on derivatives when rates fall by 0.0001, beside the flows. It is in the duration already. */
  readonly hedgeDv01?: number;
}

/** A US statement's `liabilitiesBook` is all its liabilities, so it never stands for the surrender value. */
export function bufferDerivations({ usStatement }: { readonly usStatement: boolean }): Derivation[] {
  const fromBook: Derivation = {
    name: "surrenderValue",
    formula: "liabilitiesBook",
    from: ["liabilitiesBook"],
    value: (book) => book,
  };
  return [
    MARKET_VALUE_OF_ASSETS,
    NO_INTEREST_PROVISION,
    zeroIfAbsent("otherAssets"),
    ...(usStatement ? [] : [fromBook]),
    reserveBeforeProvision("surrenderValue"),
    {
      name: "hiddenReserves",
      formula: "assetsMarket − assetsBook",
      from: ["assetsMarket", "assetsBook"],
      value: (market, book) => market - book,
    },
    {
      name: "ownFunds",
      formula: "surplus + freeBonusProvision",
      from: ["surplus", "freeBonusProvision"],
      value: (surplus, bonus) => surplus + bonus,
    },
    {
      name: "otherLiabilities",
      formula: "all assets − surrenderValue − hiddenReserves − ownFunds − additionalInterestProvision",
      from: ["assetsMarket", "otherAssets", "surrenderValue", ...BUFFER_PARTS],
      value: (market, other, surrender, hidden, own, provision) =>
        market + other - surrender - (hidden + own + provision),
    },
  ];
}

/** The stored figures that the method reads, beside the assets' duration and convexity. */
export const CRITICAL_RATE_FIGURES = [
  ...BUFFER_FIGURES,
  ...bufferDerivations({ usStatement: false }).flatMap(({ from }) => from),
  "referenceYield",
];

export function bufferSheet(figures: Figures, flows: DiscountedFlows | Unavailable): BufferSheet | Unavailable {
  const values = figures.all(BUFFER_FIGURES);
  if (isUnavailable(values)) return values;
  const { surrenderValue, otherLiabilities } = values;
  const assets = values.assetsMarket + values.otherAssets;
  if (assets <= 0) {
    return unavailable("NON_POSITIVE_VALUE", `assetsMarket + otherAssets is ${grouped(assets)}; it must be positive.`);
  }
  if (surrenderValue < 0) return negative("surrenderValue", surrenderValue);
  if (otherLiabilities < -ROUNDING * assets) return negative("otherLiabilities", otherLiabilities);
  return {
    assets,
    surrenderValue,
    otherLiabilities,
    reserve: valueOrNull(figures.get("premiumReserve")) ?? surrenderValue,
    parts: figures.all(BUFFER_PARTS),
    duration: figures.get("assetDuration"),
    convexity: figures.get("assetConvexity"),
    referenceYield: figures.get("referenceYield"),
    flows,
  };
}

function negative(name: string, value: number): Unavailable {
  return unavailable(
    "NEGATIVE_INPUT",
    `${name} comes to ${grouped(value)}. Check that the balance sheet is complete and all in one unit.`,
  );
}
