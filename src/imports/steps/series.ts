import type { SeriesValue } from "../../store/entities/market.js";
import { type ImportRun, recordsOf } from "../import-run.js";
import { type GivenList, ListStep, patched } from "./lists.js";

type Value = Omit<SeriesValue, "seriesId" | "ordinal">;
type Series = GivenList<"series", Value>;

/** A later file extends a series and wins on the dates that both have, unless the two cannot be spliced. */
function join({ warn, options }: ImportRun, earlier: Series, later: Series): readonly Value[] {
  const { name, unit } = later.fact;
  const known = new Map(earlier.items.map(({ date, value }) => [date, value]));
  const shared = later.items.filter(({ date }) => known.has(date));
  // Adjusted prices are restated at every dividend, so two downloads have different levels.
  const levelsDiffer =
    unit === "PRICE" && options.mode !== "PATCH" && shared.some(({ date, value }) => known.get(date) !== value);
  if (unit !== earlier.fact.unit || levelsDiffer) {
    const cause = levelsDiffer ? "their prices differ on days that both have" : "their units differ";
    warn(later.file, `this replaces the whole of the earlier series ${name}: ${cause}, so they cannot be spliced.`);
    return later.items;
  }
  if (unit === "PRICE" && shared.length === 0) {
    warn(
      later.file,
      `this extends the prices of ${name}, but no day overlaps, so lifepanel cannot check that both are adjusted alike.`,
    );
  }
  return patched(earlier.items, later.items, ({ date }) => date).sort((a, b) => (a.date < b.date ? -1 : 1));
}

export function storeSeries(run: ImportRun): Promise<void> {
  return new ListStep<"series", Value>(run, {
    kind: "series",
    noun: "series value",
    itemKey: ({ date }) => date,
    label: ({ fact }) => `the series ${fact.name}`,
    join: (earlier, later) => join(run, earlier, later),
  }).store(
    recordsOf(run.batch, "series").map(({ record: { name, unit, dates, values }, file }) => ({
      fact: { name, unit },
      items: dates.map((date, i) => ({ date, value: values[i], sourceId: run.sourceIds[file], sourceRow: null })),
      file,
    })),
  );
}
