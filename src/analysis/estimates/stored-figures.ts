import type { Figures, Input, StoredFigures } from "../../methods/balance-sheet/figures.js";
import { loadFigure } from "../facts/figures.js";
import type { Place } from "../facts/sources.js";
import type { Snapshot } from "../snapshot.js";

/** One insurer's input to a method, with its place in its file if it was reported. */
export interface SourcedInput extends Input {
  readonly insurerId: string;
  readonly place: Place | null;
}

/** Some reported figures, for every insurer and year. */
export interface FigurePanel {
  readonly of: (insurerId: string, year: number) => StoredFigures;
  readonly withPlaces: (insurerId: string, year: number, inputs: readonly Input[]) => SourcedInput[];
}

export async function figurePanel(snapshot: Snapshot, names: Iterable<string>): Promise<FigurePanel> {
  const loaded = await Promise.all(
    [...new Set(names)].map(async (name) => [name, await loadFigure(snapshot, name)] as const),
  );
  const byName = new Map(loaded);
  const find = (name: string, insurerId: string, year: number) => byName.get(name)?.get(insurerId)?.get(year);
  return {
    of: (insurerId, year) => ({
      get(name) {
        const figure = find(name, insurerId, year);
        return figure?.value ?? figure?.text ?? undefined;
      },
    }),
    withPlaces: (insurerId, year, inputs) =>
      inputs.map((input) => ({
        ...input,
        insurerId,
        place: find(input.name, insurerId, year) ?? null,
      })),
  };
}

/** For a typed result, which is always estimated, where a figure of the same name is stored too. */
export function reportedWarnings(figures: Figures, metrics: readonly string[]): string[] {
  const stored = metrics.filter((name) => figures.has(name));
  return stored.map(
    (name) =>
      `${name} was also imported as a figure. Rankings, charts and exports of that metric use the imported value instead of this estimate.`,
  );
}
