import { allHoldings, type ValuedHoldings } from "../assets/holdings.js";
import { zeroIfAbsent, type Derivation } from "../balance-sheet/figures.js";
import { ASSUMPTION_NAMES } from "./model.js";
import { WITHDRAWAL_FIGURES } from "./withdrawal-terms.js";

/** Lines of the balance sheet that an insurer may well not have. One that is not stored is taken as zero, and said to be. */
export const OPTIONAL_LINES = [
  "mortgageLoans",
  "commonStocks",
  "contractLoans",
  "fundsHeldByCedents",
  "healthReserve",
  "depositContracts",
  "fundsWithheld",
  "assetValuationReserve",
  "interestMaintenanceReserve",
] as const;

/** Figures that add to the answer, or qualify it, where they are stored. */
const EXTRA_FIGURES = [
  "hedgeDv01",
  "affiliatedCommonStocks",
  "derivativeAssets",
  "separateAccountAssets",
  "modcoReserve",
] as const;

/** Each is stored or derived, or there is no exposure. */
export const BALANCE_SHEET_FIGURES = [
  "assetsBook",
  "liabilitiesBook",
  "lifeReserve",
  "bonds",
  "surplus",
  "investedAssets",
  "bondsFairToBook",
  "mortgageLoansFairToBook",
  ...OPTIONAL_LINES,
  ...EXTRA_FIGURES,
] as const;

export type BalanceSheetFigures = Readonly<Record<(typeof BALANCE_SHEET_FIGURES)[number], number>>;

/** Every stored figure that an exposure reads, beside those of the asset duration. */
export const EXPOSURE_FIGURES = [
  ...BALANCE_SHEET_FIGURES,
  ...WITHDRAWAL_FIGURES,
  ...ASSUMPTION_NAMES,
  "bondsFairValue",
  "bondsAdmittedValue",
  "mortgageLoansFairValue",
  "mortgageLoansAdmittedValue",
];

function fromNote20(asset: string): Derivation {
  return {
    name: `${asset}FairToBook`,
    formula: `${asset}FairValue ÷ ${asset}AdmittedValue`,
    from: [`${asset}FairValue`, `${asset}AdmittedValue`],
    value: (fair, admitted) => (fair > 0 && admitted > 0 ? fair / admitted : null),
  };
}

function atBook(asset: string): Derivation {
  const formula = "1, because no fair value is stored";
  return { name: `${asset}FairToBook`, formula, from: [], source: "ASSUMED", value: () => 1 };
}

const WITHOUT_HOLDINGS: readonly Derivation[] = [
  ...[...OPTIONAL_LINES, ...EXTRA_FIGURES, ...WITHDRAWAL_FIGURES].map(zeroIfAbsent),
  {
    name: "surplus",
    formula: "assetsBook − liabilitiesBook",
    from: ["assetsBook", "liabilitiesBook"],
    value: (assets, liabilities) => assets - liabilities,
  },
  { name: "investedAssets", formula: "assetsBook", from: ["assetsBook"], source: "ASSUMED", value: (book) => book },
  fromNote20("bonds"),
  fromNote20("mortgageLoans"),
];

const LAST_RESORTS: readonly Derivation[] = [
  {
    name: "bonds",
    formula: "0, where a reported assetDuration covers all assets",
    from: ["assetDuration"],
    source: "ASSUMED",
    value: () => 0,
  },
  atBook("bonds"),
  atBook("mortgageLoans"),
];

export function exposureDerivations(holdings: ValuedHoldings | null): Derivation[] {
  const listed = holdings && allHoldings(holdings);
  return [
    ...WITHOUT_HOLDINGS,
    { name: "bonds", formula: "the book value of the holdings", from: [], value: () => listed?.bookValue ?? null },
    {
      name: "bondsFairToBook",
      formula: "the holdings' fair value ÷ their book value",
      from: [],
      value: () => (listed && holdings.hasBothValues && listed.bookValue > 0 ? listed.value / listed.bookValue : null),
    },
    ...LAST_RESORTS,
  ];
}
