import { MARKET_VALUE_OF_ASSETS, NO_INTEREST_PROVISION, reserveBeforeProvision } from "../balance-sheet/derivations.js";
import type { Derivation } from "../balance-sheet/figures.js";
import { isUnavailable, type Unavailable } from "../unavailable.js";
import { SIDE_FIGURES } from "./accounting-duration.js";
import { assetAge, liabilityAge } from "./ages.js";

/** The stored series of ten-year Pfandbrief yields that dates the assets. */
export const BOND_YIELD_SERIES = "pfandbriefYield";

/** `reserveShare400` is the share of the reserve that guarantees 400 basis points. */
export const RESERVE_SHARE = /^reserveShare(\d+)$/;

export const ACCOUNTING_DERIVATIONS: readonly Derivation[] = [
  MARKET_VALUE_OF_ASSETS,
  NO_INTEREST_PROVISION,
  reserveBeforeProvision("liabilitiesBook"),
  {
    name: "assetBookRate",
    formula: "currentIncome ÷ a positive assetsBook",
    from: ["currentIncome", "assetsBook"],
    value: (income, book) => (book > 0 ? income / book : null),
  },
  {
    name: "liabilitiesMarket",
    formula: "liabilitiesBook + additionalInterestProvision + safeguardAmount",
    from: ["liabilitiesBook", "additionalInterestProvision", "safeguardAmount"],
    value: (book, provision, safeguard) => book + provision + safeguard,
  },
];

/** The two ages, from the bond yield of each year and from the names of the insurer's `reserveShare…` figures. */
export function ageDerivations(
  shares: readonly string[],
  year: number,
  yields: ReadonlyMap<number, number> | Unavailable,
): Derivation[] {
  const guarantees = shares.map((name) => Number(name.replace(RESERVE_SHARE, "$1")));
  return [
    {
      name: "assetAge",
      formula: `the years since the series ${BOND_YIELD_SERIES} stood at assetBookRate`,
      from: ["assetBookRate"],
      value: (rate) => (isUnavailable(yields) ? yields : yields.has(year) ? assetAge(year, rate, yields) : null),
    },
    {
      name: "liabilityAge",
      formula: "the mean age of reserveShare400, reserveShare350 and so on",
      from: shares,
      value: (...values) =>
        values.length > 0 ? liabilityAge(year, new Map(values.map((share, i) => [guarantees[i], share]))) : null,
    },
  ];
}

/** The stored figures that the method reads, beside the reserve's shares. */
export const ACCOUNTING_FIGURES = [
  ...Object.values(SIDE_FIGURES).flatMap((side) => Object.values(side)),
  ...ACCOUNTING_DERIVATIONS.flatMap(({ from }) => from),
];
