import { type IsoDate, yearEnd } from "../../math/dates.js";
import { sumBy } from "../../math/sum.js";
import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { reasonOrNull, type Unavailable, valueOrNull } from "../../methods/unavailable.js";
import { pacedMap } from "../../runtime/pace.js";
import type { Figure } from "../facts/figures.js";
import { insurerYearsOf } from "../facts/insurers.js";
import { membersByYear, memberYears, type Portfolio, type YearRange } from "../portfolio.js";
import { loadCombiner } from "./aggregate.js";
import type { Aggregation } from "./metric.js";
import { metricValues } from "./values.js";
import type { Exclusion } from "../estimates/cohort.js";
import { unusedByInsurers } from "./assumption-uses.js";

export interface ObservationChoice extends YearRange {
  readonly metrics: readonly string[];
  readonly assumptions?: Assumptions | null;
}

interface YearValue {
  readonly year: number;
  readonly date: IsoDate;
  readonly metric: string;
  readonly value: number | null;
  readonly unavailable: Unavailable | null;
  readonly warnings: readonly string[];
}

export interface Observation extends YearValue {
  readonly insurerId: string;
  readonly insurerName: string;
  readonly currency: string;
  readonly text: string | null;
  readonly reported: boolean;
  readonly figure: Figure | undefined;
}

export interface PortfolioObservation extends YearValue {
  readonly insurerCount: number;
  readonly leftOut: () => readonly Exclusion[];
}

/** One row per metric for each member-year with any stored fact: by insurer, year, then metric. They are made as they are read. */
export async function loadObservations(
  portfolio: Portfolio,
  choice: ObservationChoice,
): Promise<{ count: number; rows: Iterable<Observation> }> {
  const { snapshot, insurers } = portfolio;
  const names = [...new Set(choice.metrics)];
  const [years, ...metrics] = await Promise.all([
    insurerYearsOf(snapshot),
    ...names.map((name) => metricValues(snapshot, name, choice.assumptions)),
  ]);
  const panel = memberYears(portfolio, (id) => years.get(id), choice);
  const warned = await Promise.all(
    metrics.map(async (values) => ({
      ...values,
      unused: await unusedByInsurers(snapshot, values.metric.name, choice.assumptions),
    })),
  );
  function* rows(): Generator<Observation> {
    for (const { insurerId: id, years: own } of panel) {
      const { name: insurerName = id, currency = "" } = insurers.get(id) ?? {};
      for (const year of own) {
        const date = yearEnd(year);
        for (const { metric, of, stored, unused } of warned) {
          const [result, figure] = [of(id, year), stored(id, year)];
          const value = valueOrNull(result);
          const text = figure?.text ?? null;
          yield {
            insurerId: id,
            insurerName,
            currency,
            year,
            date,
            metric: metric.name,
            value,
            text,
            reported: figure !== undefined,
            figure,
            warnings: unused([id], year),
            unavailable: reasonOrNull(result),
          };
        }
      }
    }
  }
  return { count: names.length * sumBy(panel, (insurer) => insurer.years.length), rows: { [Symbol.iterator]: rows } };
}

/** One row per metric for each year in which a member has any stored fact. */
export async function portfolioObservations(
  portfolio: Portfolio,
  choice: ObservationChoice,
  rule?: Aggregation,
): Promise<PortfolioObservation[]> {
  const { snapshot } = portfolio;
  const names = [...new Set(choice.metrics)];
  const [years, ...combiners] = await Promise.all([
    insurerYearsOf(snapshot),
    ...names.map((name) => loadCombiner(snapshot, name, choice.assumptions, rule)),
  ]);
  const unused = await Promise.all(names.map((name) => unusedByInsurers(snapshot, name, choice.assumptions)));
  const cells = membersByYear(portfolio, (id) => years.get(id), choice).flatMap((row) =>
    combiners.map((combine, i) => ({ ...row, combine, metric: names[i], warnings: unused[i](row.members, row.year) })),
  );
  return pacedMap(cells, ({ year, members, combine, metric, warnings }) => {
    const { value, insurerCount, excluded } = combine(members, year);
    return {
      year,
      date: yearEnd(year),
      metric,
      value: valueOrNull(value),
      insurerCount,
      leftOut: excluded,
      warnings,
      unavailable: reasonOrNull(value),
    };
  });
}
