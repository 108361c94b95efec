import { type IsoDate, yearEnd } from "../../math/dates.js";
import { sumBy } from "../../math/sum.js";
import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { reasonOrNull, type Unavailable, valueOrNull } from "../../methods/unavailable.js";
import { pacedMap } from "../../runtime/pace.js";
import { type Figure, loadFigure, loadPriorYears } from "../facts/figures.js";
import { loadInsurerYears } from "../facts/insurers.js";
import { membersByYear, memberYears, type Portfolio, type YearRange } from "../portfolio.js";
import type { Snapshot } from "../snapshot.js";
import { loadCombiner } from "./aggregate.js";
import { loadCatalogue, requireMetric } from "./catalogue.js";
import type { Aggregation } from "./metric.js";
import { metricValues } from "./values.js";
import type { Exclusion } from "../estimates/cohort.js";
import { unusedByInsurers } from "./assumption-uses.js";

export interface ObservationChoice extends YearRange {
  readonly metrics: readonly string[];
  readonly assumptions?: Assumptions | null;
  /** A wide table needs a row for every metric in each year that any of them has. */
  readonly shape?: "LONG" | "WIDE";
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

type YearsByInsurer = ReadonlyMap<string, readonly number[]>;

/** The years that each metric has rows for, and those of any. A year known only from a later statement needs the figure. */
async function observedYears(snapshot: Snapshot, names: readonly string[], { shape }: ObservationChoice) {
  const [own, prior, catalogue] = await Promise.all([
    loadInsurerYears(snapshot),
    loadPriorYears(snapshot),
    loadCatalogue(snapshot),
  ]);
  const figures = await Promise.all(names.map((name) => loadFigure(snapshot, requireMetric(catalogue, name).name)));
  const withYearsOf = (some: typeof figures): YearsByInsurer => {
    if (prior.size === 0 || some.every(({ size }) => size === 0)) return own;
    const years = new Map(own);
    for (const [id, earlier] of prior) {
      const given = earlier.filter((year) => some.some((figure) => figure.get(id)?.has(year)));
      years.set(
        id,
        [...new Set([...given, ...(own.get(id) ?? [])])].sort((a, b) => a - b),
      );
    }
    return years;
  };
  const ofAny = withYearsOf(figures);
  return { ofAny, byMetric: figures.map((figure) => (shape === "WIDE" ? ofAny : withYearsOf([figure]))) };
}

/** One row per metric for each member-year with any stored fact: by insurer, year, then metric. They are made as they are read. */
export async function loadObservations(
  portfolio: Portfolio,
  choice: ObservationChoice,
): Promise<{ count: number; rows: Iterable<Observation> }> {
  const { snapshot, insurers } = portfolio;
  const names = [...new Set(choice.metrics)];
  const [years, ...metrics] = await Promise.all([
    observedYears(snapshot, names, choice),
    ...names.map((name) => metricValues(snapshot, name, choice.assumptions)),
  ]);
  const panel = memberYears(portfolio, (id) => years.ofAny.get(id), choice);
  const hasRow = (metric: number, id: string, year: number) => years.byMetric[metric].get(id)?.includes(year) ?? false;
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
        for (const [index, { metric, of, stored, unused }] of warned.entries()) {
          if (!hasRow(index, id, year)) continue;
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
  const count = sumBy(names.keys(), (metric) =>
    sumBy(panel, ({ insurerId, years: own }) => own.filter((year) => hasRow(metric, insurerId, year)).length),
  );
  return { count, rows: { [Symbol.iterator]: rows } };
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
    observedYears(snapshot, names, choice),
    ...names.map((name) => loadCombiner(snapshot, name, choice.assumptions, rule)),
  ]);
  const unused = await Promise.all(names.map((name) => unusedByInsurers(snapshot, name, choice.assumptions)));
  const cells = combiners
    .flatMap((combine, i) =>
      membersByYear(portfolio, (id) => years.byMetric[i].get(id), choice).map((row) => ({
        ...row,
        combine,
        metric: names[i],
        warnings: unused[i](row.members, row.year),
      })),
    )
    .sort((a, b) => a.year - b.year);
  return pacedMap(cells, ({ year, members, combine, metric, warnings }) => {
    const { value, insurerCount, excluded, warnings: own } = combine(members, year, portfolio.group);
    return {
      year,
      date: yearEnd(year),
      metric,
      value: valueOrNull(value),
      insurerCount,
      leftOut: excluded,
      warnings: [...own, ...warnings],
      unavailable: reasonOrNull(value),
    };
  });
}
