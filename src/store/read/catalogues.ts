import type { Database } from "../database.js";
import type { MarketSeries } from "../entities/market.js";
import { queryFacts, selectFacts } from "./select.js";

// What is stored under each name, without the values.

export interface Span {
  readonly name: string;
  readonly count: number;
  readonly first: string;
  readonly last: string;
}

export interface FigureName {
  readonly name: string;
  readonly isText: boolean;
  /** Without the figures that statements give for earlier years. */
  readonly rowCount: number;
}

const SPAN = ["name", "count(DISTINCT date) AS count", "min(date) AS first", "max(date) AS last"];
const BY_NAME = 'name COLLATE "C"';

export function readCurveSpans(db: Database, revision: number): Promise<(Span & { insurerCount: number })[]> {
  const curves = queryFacts(db, "curves", revision)
    .select(SPAN)
    .addSelect("count(DISTINCT insurer_id)", "insurerCount");
  return curves.groupBy("name").orderBy(BY_NAME).getRawMany();
}

export function readSeriesSpans(db: Database, revision: number): Promise<(Span & Pick<MarketSeries, "unit">)[]> {
  const values = queryFacts(db, "series", revision).innerJoin("fact.values", "observed");
  return values
    .select([...SPAN, "unit"])
    .groupBy("name, unit")
    .orderBy(BY_NAME)
    .getRawMany();
}

export async function readFigureNames(db: Database, revision: number): Promise<FigureName[]> {
  const own = await queryFacts(db, "figures", revision)
    .select("name")
    .addSelect("bool_and(value IS NULL)", "isText")
    .addSelect("count(*)", "rowCount")
    .groupBy("name")
    .orderBy(BY_NAME)
    .getRawMany<FigureName>();
  const prior = await selectFacts(db, "priorYearFigures", revision, {
    columns: ["name"],
    distinct: true,
    order: ["name"],
  });
  const onlyPrior = prior.filter(({ name }) => !own.some((figure) => figure.name === name));
  return [...own, ...onlyPrior.map(({ name }) => ({ name, isText: false, rowCount: 0 }))];
}

export async function readCurveDates(db: Database, revision: number, name: string): Promise<string[]> {
  const [{ dates }] = await queryFacts(db, "curves", revision)
    .select("json_agg(date ORDER BY date)", "dates")
    .andWhere("name = :name AND insurer_id IS NULL", { name })
    .getRawMany<{ dates: string[] | null }>();
  return dates ?? [];
}
