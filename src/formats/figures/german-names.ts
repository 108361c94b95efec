import { headerKey } from "../table/header-key.js";
import { withoutUnit } from "../table/units.js";

const GERMAN_ITEMS: Readonly<Record<string, readonly string[]>> = {
  assetsBook: ["Kapitalanlagen", "Buchwert der Kapitalanlagen", "Buchwert Kapitalanlagen"],
  hiddenReserves: ["Bewertungsreserven", "stille Reserven"],
  assetsMarket: ["Zeitwert", "Zeitwert der Kapitalanlagen", "Zeitwert Kapitalanlagen"],
  currentIncome: ["laufende Erträge", "laufende Erträge aus Kapitalanlagen"],
  assetMarketRate: ["Umlaufrendite", "Umlaufsrendite"],
  premiumReserve: ["Deckungsrückstellung", "Deckungsrückstellungen"],
  additionalInterestProvision: ["Zinszusatzreserve", "ZZR"],
  safeguardAmount: ["Sicherungsbedarf"],
  guaranteedRate: ["Rechnungszins"],
  surrenderValue: ["Rückkaufswerte", "Rückkaufswert"],
  surplus: ["Eigenkapital"],
  freeBonusProvision: ["freie RfB"],
  ownFunds: ["Eigenmittel"],
};

const withoutUmlauts = (item: string) => item.normalize("NFD").replace(/\p{M}/gu, "");

const NAMES = new Map(
  Object.entries(GERMAN_ITEMS).flatMap(([name, items]) =>
    [...items, ...items.map(withoutUmlauts)].map((item) => [headerKey(item), name] as const),
  ),
);

/** The name that the methods know a German item by, whatever its case, umlauts and unit. */
export function germanFigureName(header: string): string | undefined {
  return NAMES.get(headerKey(withoutUnit(header)));
}
