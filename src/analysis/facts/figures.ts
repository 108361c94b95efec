import { groupBy } from "../../math/group.js";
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

export const loadFigureNames = cached({ method: "figure-names", reads: ["figures"] }, async ({ db, revision }) => {
  return new Map((await readFigureNames(db, revision)).map((figure) => [figure.name, figure]));
});

/** Empty for a name that is not stored. A year's own figure wins, and then that of the nearest later statement. */
export const loadFigure = cached(
  { method: "figure", reads: ["figures"] },
  async (snapshot, name: string): Promise<FigureValues> => {
    const values = new Map<string, Map<number, Figure>>();
    if (!(await loadFigureNames(snapshot)).has(name)) return values;
    const rows = await selectFacts(snapshot.db, "figures", snapshot.revision, {
      columns: ["insurerId", "year", "value", "text", "sourceId", "sourceRow", "sourcePage"],
      where: { name },
    });
    const fromLater = await selectFacts(snapshot.db, "priorYearFigures", snapshot.revision, {
      columns: ["insurerId", "year", "value", "sourceId", "sourcePage", "statementYear"],
      where: { name },
      order: ["statementYear"],
    });
    for (const row of [...fromLater.map((figure) => ({ ...figure, text: null })).reverse(), ...rows])
      values.set(row.insurerId, (values.get(row.insurerId) ?? new Map()).set(row.year, row));
    return values;
  },
);

/** For each insurer, the years that later statements give some figure for, ascending. They may have their own facts too. */
export const loadPriorYears = cached({ method: "prior-years", reads: ["figures"] }, async ({ db, revision }) => {
  const rows = await selectFacts(db, "priorYearFigures", revision, {
    columns: ["insurerId", "year"],
    distinct: true,
    order: ["year"],
  });
  const byInsurer = groupBy(rows, ({ insurerId }) => insurerId);
  return new Map(Array.from(byInsurer, ([insurerId, own]) => [insurerId, own.map(({ year }) => year)]));
});

/** For each figure with a rule, the metric that weights its mean, or null for a sum. */
export const loadAggregationRules = cached(
  { method: "aggregation-rules", reads: ["aggregations"] },
  async ({ db, revision }) => {
    const rules = await selectFacts(db, "aggregations", revision);
    return new Map(rules.map(({ name, weightedBy }) => [name, weightedBy]));
  },
);
