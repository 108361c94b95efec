import { type LapseFigure, lapseFigureNamed, type ReadFigure } from "../../methods/mass-lapse/rates.js";
import { unavailable, type Unavailable } from "../../methods/unavailable.js";
import { loadFigureNames, loadFigure, type FigureValues } from "../facts/figures.js";
import type { Snapshot } from "../snapshot.js";

/** The stored columns that hold each lapse figure, the one under the figure's own name first. */
async function loadColumns(snapshot: Snapshot): Promise<Map<LapseFigure, FigureValues[]>> {
  const columns = new Map<LapseFigure, FigureValues[]>();
  for (const name of [...(await loadFigureNames(snapshot)).keys()].sort()) {
    const figure = lapseFigureNamed(name);
    if (!figure) continue;
    const [column, others] = [await loadFigure(snapshot, name), columns.get(figure) ?? []];
    columns.set(figure, name === figure ? [column, ...others] : [...others, column]);
  }
  return columns;
}

interface LapseFigures {
  readonly of: (insurerId: string, year: number) => ReadFigure;
  /** Why the insurer's reported lapse rates cannot be fractions, if so. */
  readonly inPercent: (insurerId: string) => Unavailable | null;
}

/** The reported figures behind the lapse metrics, under any of their names. */
export async function loadLapseFigures(snapshot: Snapshot): Promise<LapseFigures> {
  const columns = await loadColumns(snapshot);
  const reported = (figure: LapseFigure, insurerId: string, year: number) =>
    columns
      .get(figure)
      ?.map((column) => column.get(insurerId)?.get(year)?.value)
      .find((value) => typeof value === "number");
  const ratesOf = (insurerId: string) =>
    (columns.get("lapseRate") ?? []).flatMap((column) => [...(column.get(insurerId)?.values() ?? [])]);
  return {
    of: (insurerId, year) => (figure) =>
      reported(figure, insurerId, year) ??
      (figure === "insuranceInForcePrior" ? reported("insuranceInForce", insurerId, year - 1) : undefined),
    inPercent: (insurerId) => inPercent(ratesOf(insurerId).flatMap(({ value }) => value ?? [])),
  };
}

/** Among rates in percent, dropping those above 1 would leave 0.8% to be read as 80%. */
export function inPercent(rates: readonly number[]): Unavailable | null {
  if (rates.filter((rate) => rate > 1).length <= rates.length / 2) return null;
  return unavailable(
    "OUT_OF_RANGE",
    "Most of the insurer's rates are above 1. If they are in percent, import them again with --rate-unit percent.",
  );
}
