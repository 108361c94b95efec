import { groupBy } from "../../math/group.js";
import { sumBy } from "../../math/sum.js";
import { readFigureNames } from "../../store/read/catalogues.js";
import { selectFacts } from "../../store/read/select.js";
import { cached, type Snapshot } from "../snapshot.js";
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

/** So few figures are read all together, in less time than a query for each name would take. */
const FEW_FIGURES = 1_000;

const COLUMNS = ["insurerId", "year", "value", "sourceId", "sourcePage"] as const;

/** The rows of one figure or of all, in rising order of precedence: ever nearer later statements, then a year's own. */
async function readFigures({ db, revision }: Snapshot, name?: string) {
  const [columns, where] = name === undefined ? [[...COLUMNS, "name" as const], {}] : [COLUMNS, { name }];
  const own = await selectFacts(db, "figures", revision, { columns: [...columns, "text", "sourceRow"], where });
  const fromLater = await selectFacts(db, "priorYearFigures", revision, {
    columns: [...columns, "statementYear"],
    where,
    order: ["statementYear"],
  });
  return [...fromLater.map((figure) => ({ ...figure, text: null })).reverse(), ...own];
}

const loadAllFigures = cached({ method: "all-figures", reads: ["figures"] }, async (snapshot) =>
  groupBy(await readFigures(snapshot), ({ name }) => name),
);

/** Empty for a name that is not stored. A year's own figure wins, and then that of the nearest later statement. */
export const loadFigure = cached(
  { method: "figure", reads: ["figures"] },
  async (snapshot, name: string): Promise<FigureValues> => {
    const values = new Map<string, Map<number, Figure>>();
    const names = await loadFigureNames(snapshot);
    if (!names.has(name)) return values;
    const areFew = sumBy(names.values(), ({ rowCount }) => rowCount) <= FEW_FIGURES;
    const rows = areFew ? (await loadAllFigures(snapshot)).get(name) : await readFigures(snapshot, name);
    for (const row of rows ?? [])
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
