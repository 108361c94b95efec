import { readFigureNames } from "../../store/read/catalogues.js";
import { selectFacts } from "../../store/read/select.js";
import { cached } from "../snapshot.js";
import type { Place } from "./sources.js";

export interface Figure extends Place {
  readonly value: number | null;
  /** Set in place of `value` for a text figure. */
  readonly text: string | null;
}

/** One reported figure, by insurer and then by year. */
export type FigureValues = ReadonlyMap<string, ReadonlyMap<number, Figure>>;

export const figureNamesOf = cached({ method: "figure-names", reads: ["figures"] }, async ({ db, revision }) => {
  return new Map((await readFigureNames(db, revision)).map((figure) => [figure.name, figure]));
});

/** Empty for a name that is not stored. */
export const loadFigure = cached(
  { method: "figure", reads: ["figures"] },
  async (snapshot, name: string): Promise<FigureValues> => {
    const values = new Map<string, Map<number, Figure>>();
    if (!(await figureNamesOf(snapshot)).has(name)) return values;
    const rows = await selectFacts(snapshot.db, "figures", snapshot.revision, {
      columns: ["insurerId", "year", "value", "text", "sourceId", "sourceRow", "sourcePage"],
      where: { name },
    });
    for (const row of rows) values.set(row.insurerId, (values.get(row.insurerId) ?? new Map()).set(row.year, row));
    return values;
  },
);

/** For each figure with a rule, the metric that weights its mean, or null for a sum. */
export const aggregationRulesOf = cached(
  { method: "aggregation-rules", reads: ["aggregations"] },
  async ({ db, revision }) => {
    const rules = await selectFacts(db, "aggregations", revision);
    return new Map(rules.map(({ name, weightedBy }) => [name, weightedBy]));
  },
);
