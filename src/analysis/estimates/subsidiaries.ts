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
