import { type IsoDate, yearOf } from "../../math/dates.js";
import { type Curve, zeroRateOn } from "../../methods/annuities/curve.js";
import { yearApart } from "../../methods/annuities/pass-through.js";
import { type Table, tableOf } from "../../methods/regressions/index.js";
import { defineTask } from "../../runtime/task.js";

interface QuoteDate {
  readonly date: IsoDate;
  readonly annuity: Curve;
  readonly treasury: Curve | null;
  /** Of the year before. */
  readonly concentration: number | null;
}

interface InsurerCurves {
  readonly insurer: string;
  /** Ascending. */
  readonly dates: readonly QuoteDate[];
}

const HORIZONS = Array.from({ length: 30 }, (_, i) => i + 1);

/** Missing without a Treasury curve, so that the regression counts the row as dropped. */
function ratesAt({ annuity, treasury }: QuoteDate, horizon: number) {
  const treasuryRate = treasury ? zeroRateOn(treasury, horizon) : NaN;
  return { treasury: treasuryRate, spread: treasuryRate - zeroRateOn(annuity, horizon) };
}

/** One row for each insurer, date and horizon: the rates themselves, or their changes over a year. */
function spreadRows({ insurers, changes }: { insurers: readonly InsurerCurves[]; changes: boolean }): Table {
  const rows = insurers.flatMap(({ insurer, dates }) => {
    const pairs = changes ? yearApart(dates) : dates.map((later) => ({ earlier: null, later }));
    return pairs.flatMap(({ earlier, later }) =>
      HORIZONS.map((horizon) => {
        const [now, before] = [
          ratesAt(later, horizon),
          earlier ? ratesAt(earlier, horizon) : { treasury: 0, spread: 0 },
        ];
        return {
          insurer,
          on: later,
          horizon,
          treasury: now.treasury - before.treasury,
          spread: now.spread - before.spread,
        };
      }),
    );
  });
  return tableOf(rows, {
    insurer: (row) => row.insurer,
    date: (row) => row.on.date,
    year: (row) => yearOf(row.on.date),
    horizon: (row) => row.horizon,
    concentration: (row) => row.on.concentration,
    treasury: (row) => row.treasury,
    spread: (row) => row.spread,
  });
}

export const spreadRowsTask = defineTask(import.meta.url, "spreadRowsTask", spreadRows);
