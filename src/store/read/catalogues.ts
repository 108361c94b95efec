import type { Database } from "../database.js";
import type { MarketSeries } from "../entities/market.js";
import { validAt } from "./select.js";

// What is stored under each name, without the values.

export interface Span {
  readonly name: string;
  readonly count: number;
  readonly first: string;
  readonly last: string;
}

export function readCurveSpans(db: Database, revision: number): Promise<(Span & { insurerCount: number })[]> {
  return db.query(
    `SELECT name, count(DISTINCT date) AS count, min(date) AS first, max(date) AS last,
            count(DISTINCT insurer_id) AS "insurerCount"
     FROM yield_curve WHERE ${validAt("$1")} GROUP BY name ORDER BY name COLLATE "C"`,
    [revision],
  );
}

export function readSeriesSpans(db: Database, revision: number): Promise<(Span & Pick<MarketSeries, "unit">)[]> {
  return db.query(
    `SELECT name, unit, count(*) AS count, min(date) AS first, max(date) AS last
     FROM market_series JOIN series_value ON series_id = id WHERE ${validAt("$1")}
     GROUP BY name, unit ORDER BY name COLLATE "C"`,
    [revision],
  );
}

export function readFigureNames(db: Database, revision: number): Promise<{ name: string; isText: boolean }[]> {
  return db.query(
    `SELECT name, bool_and(value IS NULL) AS "isText" FROM reported_figure WHERE ${validAt("$1")}
     GROUP BY name ORDER BY name COLLATE "C"`,
    [revision],
  );
}

export async function readCurveDates(db: Database, revision: number, name: string): Promise<string[]> {
  const [{ dates }] = await db.query<{ dates: string[] | null }>(
    `SELECT json_agg(date ORDER BY date) AS dates FROM yield_curve WHERE name = $2 AND insurer_id IS NULL AND ${validAt("$1")}`,
    [revision, name],
  );
  return dates ?? [];
}
