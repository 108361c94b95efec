// The steps of a simulation that run on worker threads.
import { sum } from "../../math/sum.js";
import { Refusal } from "../../runtime/refusal.js";
import { defineTask } from "../../runtime/task.js";
import { calibrate } from "./calibration.js";
import { givenMarkets, highest, Markets, type MarketYear } from "./markets.js";
import { Ledger, yearlyBands } from "./outputs.js";
import type { GivenPath, SurrenderParameters } from "./parameters.js";
import { BalanceSheet } from "./year.js";

/** Year 0: the calibrated parameters and the balance sheet that they give. */
export const openTask = defineTask(import.meta.url, "openTask", (given: SurrenderParameters) => {
  const { parameters, missed } = calibrate(given);
  const sheet = new BalanceSheet(parameters);
  const { policies } = sheet;
  const position = sheet.position();
  if (!Object.values(position).every((figure) => figure === null || Number.isFinite(figure))) {
    throw new Refusal(
      "These parameters give no balance sheet in year 0: a bond or the policies have no finite, positive value. " +
        "Check r0, kappa, theta, sigma, pastYield and the spreads, which are all fractions.",
    );
  }
  const meanGuarantee = policies.meanOf(policies.guarantee);
  const meanYearsLeft = policies.meanOf(policies.count.map((_, i) => i + 1));
  return { parameters, missed, position, meanGuarantee, meanYearsLeft };
});

interface Draws {
  readonly parameters: SurrenderParameters;
  readonly seed: number;
}

export const finalRatesTask = defineTask(
  import.meta.url,
  "finalRatesTask",
  ({ parameters, seed, from, to }: Draws & { from: number; to: number }) => {
    const markets = new Markets(parameters);
    return new Float64Array(to - from).map((_, i) => markets.finalRate(seed, from + i));
  },
);

/** Every part but the last is of one length. */
export const tailTask = defineTask(
  import.meta.url,
  "tailTask",
  ({ parts, count }: { parts: Float64Array[]; count: number }) => {
    const rates = new Float64Array(sum(parts.map(({ length }) => length)));
    parts.forEach((part, i) => rates.set(part, i * parts[0].length));
    return highest(rates, count);
  },
);

export const drawnPathsTask = defineTask(
  import.meta.url,
  "drawnPathsTask",
  ({ parameters, seed, paths }: Draws & { paths: Int32Array }) => {
    const markets = new Markets(parameters);
    return project(parameters, paths.length, (i) => markets.draw(seed, paths[i]));
  },
);

export const givenPathTask = defineTask(
  import.meta.url,
  "givenPathTask",
  ({ parameters, path }: { parameters: SurrenderParameters; path: GivenPath }) =>
    project(parameters, 1, () => givenMarkets(path, parameters)),
);

export const bandsTask = defineTask(
  import.meta.url,
  "bandsTask",
  ({ columns, years }: { columns: Float64Array[]; years: number }) => yearlyBands(columns, years),
);

export interface Projection {
  readonly columns: Float64Array[];
  /** For each path that failed, the year in which it did. */
  readonly failures: number[];
}

function project(parameters: SurrenderParameters, paths: number, marketsOf: (i: number) => MarketYear[]): Projection {
  const opening = new BalanceSheet(parameters);
  const sheet = new BalanceSheet(parameters);
  const ledger = new Ledger(paths, parameters.years);
  const failures: number[] = [];
  for (let path = 0; path < paths; path++) {
    const markets = marketsOf(path);
    sheet.restore(opening);
    for (let year = 1; year <= markets.length; year++) {
      const flows = sheet.passYear(markets[year - 1]);
      if (!flows) {
        failures.push(year);
        break;
      }
      ledger.record(path, year, sheet.position(), flows);
    }
  }
  return { columns: ledger.columns, failures };
}
