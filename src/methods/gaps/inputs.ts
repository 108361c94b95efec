import { grouped } from "../../math/format.js";
import { allHoldings, type ValuedHoldings } from "../assets/holdings.js";
import type { Amount } from "../balance-sheet/combine.js";
import { MARKET_VALUE_OF_ASSETS } from "../balance-sheet/derivations.js";
import { zeroIfAbsent, type Derivation, type Figures } from "../balance-sheet/figures.js";
import { unavailable } from "../unavailable.js";

const AT_BOOK = "assetsBook, because no market value is stored";

/** The ways to A, the market value of the assets whose risk the insurer bears. Funds withheld are the reinsurers'. */
export function assetDerivations(holdings: ValuedHoldings | null): Derivation[] {
  const bonds = holdings?.hasBothValues ? allHoldings(holdings) : null;
  return [
    zeroIfAbsent("fundsWithheld"),
    MARKET_VALUE_OF_ASSETS,
    {
      name: "assetsMarket",
      formula: "assetsBook × the holdings' fair value ÷ their book value",
      from: ["assetsBook"],
      value: (book) => (bonds && bonds.bookValue > 0 ? (book * bonds.value) / bonds.bookValue : null),
    },
    { name: "assetsMarket", formula: AT_BOOK, from: ["assetsBook"], source: "ASSUMED", value: (book) => book },
    {
      name: "economicAssets",
      formula: "assetsMarket",
      from: ["assetsMarket", "fundsWithheld"],
      value: (market, withheld) => (withheld === 0 ? market : null),
    },
    {
      name: "economicAssets",
      formula: "assetsMarket × (1 − fundsWithheld ÷ assetsBook)",
      from: ["assetsMarket", "fundsWithheld", "assetsBook"],
      value: (market, withheld, book) =>
        book > 0
          ? market * (1 - withheld / book)
          : unavailable("NON_POSITIVE_VALUE", `assetsBook is ${grouped(book)}; it must be positive.`),
    },
  ];
}

export function assetsAreAtBook(figures: Figures): boolean {
  return figures.inputs(["economicAssets"]).some(({ formula }) => formula === AT_BOOK);
}

/** What the gap takes from the liability estimate. */
export interface ValuedLiabilities {
  readonly netReserve: Amount;
  readonly valueToReserve: Amount;
  readonly duration: Amount;
}

/** The ways to L, in which the valued lines stand for all liabilities. A net reserve holds no funds withheld. */
export function liabilityDerivations({ netReserve, valueToReserve, duration }: ValuedLiabilities): Derivation[] {
  return [
    { name: "netReserve", formula: "the net total of Exhibit 5", from: [], value: () => netReserve },
    {
      name: "valueToReserve",
      formula: "the valued lines' value ÷ their reserve",
      from: [],
      value: () => valueToReserve,
    },
    { name: "liabilityDuration", formula: "the duration of the valued lines", from: [], value: () => duration },
    {
      name: "retainedLiabilities",
      formula: "liabilitiesBook − fundsWithheld",
      from: ["liabilitiesBook", "fundsWithheld"],
      value: (book, withheld) => book - withheld,
    },
    { name: "retainedLiabilities", formula: "netReserve", from: ["netReserve"], value: (reserve) => reserve },
    {
      name: "economicLiabilities",
      formula: "retainedLiabilities × valueToReserve",
      from: ["valueToReserve", "retainedLiabilities"],
      value: (ratio, book) => book * ratio,
    },
  ];
}

/** The stored figures behind A. */
export const ASSET_FIGURES = ["assetsBook", "hiddenReserves", "assetsMarket", "fundsWithheld", "economicAssets"];

/** The further stored figures that a gap reads. */
export const GAP_FIGURES = [
  "liabilitiesBook",
  "netReserve",
  "economicLiabilities",
  "surplus",
  "durationGap",
  "netAssetDuration",
  "surplusDuration",
];
