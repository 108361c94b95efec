import { storedFigureName } from "../../methods/figure-names.js";
import { Refusal } from "../../runtime/refusal.js";
import { didYouMean } from "../../runtime/suggest.js";
import { loadAggregationRules, loadFigureNames } from "../facts/figures.js";
import { cached } from "../snapshot.js";
import type { Metric } from "./metric.js";
import { publishedMeaning } from "./published-panel.js";
import { columnTitle, metricTitle } from "../../requests/metric-titles.js";

export interface CatalogueEntry extends Metric {
  /** What an analyst calls it. An imported column keeps the name that its file gave it. */
  readonly title: string;
  /** Whether any figure of this name is stored. */
  readonly stored: boolean;
}

export type Catalogue = ReadonlyMap<string, CatalogueEntry>;

/** Every metric by name: the known ones, then each other column that was imported. */
export const loadCatalogue = cached(
  { method: "catalogue", reads: ["figures", "aggregations"] },
  async (snapshot): Promise<Catalogue> => {
    const [figures, rules] = await Promise.all([loadFigureNames(snapshot), loadAggregationRules(snapshot)]);
    const catalogue = new Map(
      snapshot.services.metrics.map((metric) => [
        metric.name,
        { ...metric, title: metricTitle(metric.name), stored: false },
      ]),
    );
    for (const { name, isText } of figures.values()) {
      // Nothing says whether an unknown figure is an amount or a rate, so it is not added up until someone does.
      const metric = catalogue.get(name) ?? {
        name,
        title: columnTitle(name),
        unit: isText ? "text" : null,
        description: "A reported figure.",
        aggregate: "none",
        ...publishedMeaning(name, figures),
      };
      const weightedBy = rules.get(name);
      const aggregate = weightedBy === undefined ? metric.aggregate : weightedBy === null ? "sum" : { weightedBy };
      catalogue.set(name, { ...metric, aggregate, stored: true });
    }
    return catalogue;
  },
);

/** A column imported as `Surplus` is stored as `surplus`, and answers to both. */
export function findMetric(catalogue: Catalogue, name: string): CatalogueEntry | undefined {
  const imported = catalogue.get(storedFigureName(name));
  return catalogue.get(name) ?? (imported?.stored ? imported : undefined);
}

export function requireMetric(catalogue: Catalogue, name: string): CatalogueEntry {
  const metric = findMetric(catalogue, name);
  if (metric) return metric;
  throw new Refusal(
    `There is no metric "${name}".${didYouMean(name, catalogue.keys()) || " The query `metrics` lists them."}`,
  );
}
