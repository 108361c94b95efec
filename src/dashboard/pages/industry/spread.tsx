import { graphql, type ResultOf } from "../../../requests/graphql.js";
import { PERCENTILES } from "../../client/fragments.js";
import { type Answer, useQuery } from "../../client/use-query.js";
import type { Chart, Series } from "../../charts/chart.js";
import { Figure } from "../../charts/figure.js";
import { fan, histogram } from "../../charts/series.js";
import { COUNT, unitNamed, YEAR } from "../../format.js";
import { update } from "../../state/address.js";
import type { Metric } from "../../state/store.js";

const SPREAD = graphql(
  `query Spread($metric: String!, $currency: String, $assumptions: Assumptions, $asOf: Int) {
  statistics(metric: $metric, currency: $currency, bins: 12, assumptions: $assumptions, asOf: $asOf) {
    years { ...Percentiles count missing histogram { from to count } }
  }
}`,
  [PERCENTILES],
);

type Spread = ResultOf<typeof SPREAD>;

export const useSpread = (metric: Metric, currency: string) => useQuery(SPREAD, { metric: metric.name, currency });

interface Props {
  readonly metric: Metric;
  readonly currency: string;
  readonly year: number;
  readonly answer: Answer<Spread>;
}

const byYear = (year: number) => ({
  x: YEAR,
  xLabel: "Year",
  chosen: year,
  onChoose: (next: number) => update({ year: next }),
});

export function SpreadFigure({ metric, currency, year, answer }: Props) {
  const chart = ({ statistics }: Spread) => ({
    ...byYear(year),
    y: unitNamed(metric.unit, currency),
    series: fan(statistics.years, 2),
  });
  const about = `${metric.title}, with every insurer counted alike.`;
  return <Figure title="The spread across insurers" about={about} answer={answer} chart={chart} tall />;
}

export function CountFigure({ year, answer }: Props) {
  function chart({ statistics: { years } }: Spread): Chart {
    const bars = (name: string, colour: Series["colour"], key: "count" | "missing"): Series => ({
      name,
      colour,
      mark: "bars",
      points: years.flatMap((row) => (row.year === null ? [] : { x: row.year, y: row[key] })),
    });
    const without = years.some(({ missing }) => missing > 0) ? [bars("Without", "grey", "missing")] : [];
    return {
      ...byYear(year),
      chosen: undefined,
      y: COUNT,
      stacked: true,
      series: [bars("With a value", 0, "count"), ...without],
    };
  }
  const about = "These insurers have a value for this metric. The industry’s figure moves when one joins or leaves.";
  return <Figure title="Insurers in each year" about={about} answer={answer} chart={chart} />;
}

export function HistogramFigure({ metric, currency, year, answer }: Props) {
  function chart({ statistics }: Spread) {
    const row = statistics.years.find((each) => each.year === year);
    if (!row?.histogram.length) return row?.unavailable?.message ?? `Nothing is stored for ${year}.`;
    return histogram(row.histogram, unitNamed(metric.unit, currency), metric.title);
  }
  return (
    <Figure
      title={`Distribution in ${year}`}
      about="How many insurers lie in each range."
      answer={answer}
      chart={chart}
    />
  );
}
