import { atMostOne } from "../../methods/ranges.js";
import { valueOrNull } from "../../methods/unavailable.js";
import type { Observation, ObservationChoice } from "../metrics/observations.js";
import type { Portfolio } from "../portfolio.js";
import { comparedMetric } from "./compared-metric.js";
import { type Direction, orderName, type PageChoice, takePage } from "./page.js";
import { keepWithin, type MetricRange } from "./ranges.js";

export interface ObservationOrder {
  readonly field?: "INSURER" | "YEAR" | null;
  readonly metric?: string | null;
  readonly direction?: Direction | null;
}

export interface ObservationListChoice extends ObservationChoice, PageChoice {
  readonly ranges?: readonly MetricRange[] | null;
  readonly orderBy?: ObservationOrder | null;
}

/** A range or an order by a metric is of insurer-years, whose rows therefore stay together. */
export async function observationPage(
  portfolio: Portfolio,
  all: readonly Observation[],
  choice: ObservationListChoice,
) {
  const { field, metric, direction } = choice.orderBy ?? {};
  atMostOne({ field, metric }, "field", "metric");
  let rows = all;
  const compared = async (name: string) => {
    const result = await comparedMetric(portfolio, name, choice.assumptions, rows);
    return (row: Observation) => valueOrNull(result(row));
  };
  const warnings: string[] = [];
  for (const range of choice.ranges ?? []) {
    const kept = keepWithin(rows, range.metric, range, await compared(range.metric));
    rows = kept.rows;
    warnings.push(...kept.warnings);
  }
  const sortedBy =
    typeof metric === "string"
      ? await compared(metric)
      : ({ year, insurerId }: Observation) => (field === "YEAR" ? year : insurerId);
  const places = new Map([...new Set(choice.metrics)].map((name, place) => [name, place]));
  const order = {
    name: orderName(
      "observation",
      metric ?? field ?? "INSURER",
      direction ?? "ASC",
      choice.metrics,
      choice.assumptions ?? {},
    ),
    direction,
    key: (row: Observation) => [sortedBy(row), row.insurerId, row.year, places.get(row.metric) ?? null],
  };
  return { ...takePage(rows, order, choice), warnings };
}
