import { grouped } from "../../math/format.js";
import { subsidiariesCountedTwice } from "../../methods/balance-sheet/subsidiaries.js";
import { loadFigure } from "../facts/figures.js";
import type { Snapshot } from "../snapshot.js";

/** The surplus that a plain sum over these members of one group counts twice. */
export type CountedTwice = (insurerIds: readonly string[], year: number) => number;

export async function loadCountedTwice(snapshot: Snapshot): Promise<CountedTwice> {
  const [surpluses, stocks] = await Promise.all(
    ["surplus", "affiliatedCommonStocks"].map((name) => loadFigure(snapshot, name)),
  );
  return (insurerIds, year) =>
    subsidiariesCountedTwice(
      insurerIds.flatMap((id) => {
        const [surplus, stock] = [surpluses, stocks].map((figure) => figure.get(id)?.get(year)?.value ?? null);
        return surplus === null ? [] : { surplus, affiliatedCommonStocks: stock ?? 0, group: "" };
      }),
    );
}

export function subsidiaryWarnings(countedTwice: number): string[] {
  if (countedTwice === 0) return [];
  return [
    `The group's surplus leaves out ${grouped(countedTwice)}, which its members hold as stock in each other ` +
      "and a plain sum would count twice.",
  ];
}

/** A parent's figure holds its subsidiaries' surplus and nothing else of theirs, so a group's total leaves that out. */
export const COUNTED_ONCE = ["surplus", "ownFunds"];

// The gap keeps the study's plain sums. A parent's capital and requirement also hold its subsidiaries' asset
// valuation reserves and requirements, which no deduction of surplus would take out.
const FOR_NET_ASSETS = " The exposure counts them once.";
const FOR_CAPITAL = " Read the parent's own figure, which includes them.";

/** The metrics that a group takes from plain sums although a parent's figure holds its subsidiaries, with advice. */
export const COUNTED_TWICE: ReadonlyMap<string, string> = new Map([
  ...["economicAssets", "economicNetAssets", "netAssetDuration"].map((name) => [name, FOR_NET_ASSETS] as const),
  ...["adjustedCapital", "controlLevelCapital", "rbcRatio"].map((name) => [name, FOR_CAPITAL] as const),
  ...["assetsBook", "assetsTotal", "assetsMarket", "investedAssets", "stocks", "commonStocks", "leverage"]
    .concat("netGainRatio", "marketCap", "franchiseValue", "franchiseDuration")
    .map((name) => [name, ""] as const),
]);

/** @param what Figures that rest on a plain sum over a group's members. */
export function plainSumWarnings(what: string, countedTwice: number, advice = ""): string[] {
  if (countedTwice === 0) return [];
  return [
    `Subsidiaries count twice in ${what}: the group's members hold ${grouped(countedTwice)} of each other's ` +
      `surplus as stock.${advice}`,
  ];
}
