import type { IsoDate } from "../../math/dates.js";
import { unavailable, type Unavailable } from "../../methods/unavailable.js";
import { didYouMean } from "../../runtime/suggest.js";
import { type MarketSeries, SeriesValue } from "../../store/entities/market.js";
import { readSeriesSpans } from "../../store/read/catalogues.js";
import { select, selectFacts } from "../../store/read/select.js";
import { cached } from "../snapshot.js";

export interface Series extends Pick<MarketSeries, "name" | "unit" | "sourceId"> {
  /** Ascending. */
  readonly dates: readonly IsoDate[];
  readonly values: readonly number[];
}

export const loadSeriesSpans = cached({ method: "series-spans", reads: ["series"] }, ({ db, revision }) =>
  readSeriesSpans(db, revision),
);

export const loadSeries = cached(
  { method: "series", reads: ["series"] },
  async (snapshot, name: string): Promise<Series | Unavailable> => {
    const all = await selectFacts(snapshot.db, "series", snapshot.revision);
    const series = all.find((stored) => stored.name === name);
    if (!series) {
      const hint = didYouMean(
        name,
        all.map((stored) => stored.name),
      );
      return unavailable(
        "NO_SERIES",
        `No market series "${name}" is stored. Load it with \`lifepanel import\`.${hint}`,
      );
    }
    const rows = await select(snapshot.db, SeriesValue, {
      columns: ["date", "value"],
      where: { seriesId: series.id },
      order: ["date"],
    });
    const { unit, sourceId } = series;
    return { name, unit, sourceId, dates: rows.map(({ date }) => date), values: rows.map(({ value }) => value) };
  },
);
