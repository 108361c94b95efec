import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { atMostOne } from "../../methods/ranges.js";
import { type Unavailable, valueOrNull } from "../../methods/unavailable.js";
import { noEffect } from "../estimates/unused-settings.js";
import { searchInsurers, type StoredInsurer } from "../facts/insurers.js";
import { unusedInPanel } from "../metrics/assumption-uses.js";
import type { Portfolio } from "../portfolio.js";
import { rankInsurers } from "../regressions/statistics.js";
import { comparedMetric } from "./compared-metric.js";
import { type Direction, type Order, orderName, type Page, type PageChoice, takePage } from "./page.js";
import { keepWithin, type MetricRange } from "./ranges.js";

export interface InsurerOrder {
  readonly field?: "ID" | "NAME" | null;
  readonly metric?: string | null;
  readonly direction?: Direction | null;
}

export interface InsurerListChoice extends PageChoice {
  readonly search?: string | null;
  readonly ranges?: readonly MetricRange[] | null;
  readonly orderBy?: InsurerOrder | null;
  readonly year?: number | null;
  readonly assumptions?: Assumptions | null;
}

export interface InsurerPage extends Page<StoredInsurer> {
  readonly year: number | null;
  readonly warnings: readonly string[];
  /** Set where the order is by a metric. */
  readonly sortedValue?: (insurer: StoredInsurer) => number | Unavailable;
}

/** Without case or accents, and the same on every machine. */
const sortableName = (name: string) => name.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

function fieldOrder({ field, direction }: InsurerOrder): Order<StoredInsurer> {
  if (field === "NAME")
    return {
      name: orderName("insurer", field, direction ?? "ASC"),
      direction,
      key: ({ id, name }) => [sortableName(name), id],
    };
  return { name: direction === "DESC" ? "insurer-desc" : "insurer", direction, byId: true, key: ({ id }) => [id] };
}

/** The one that sorts the list, then those that filter it. */
export function namedMetrics({ orderBy, ranges }: InsurerListChoice): string[] {
  return [orderBy, ...(ranges ?? [])].flatMap((each) => each?.metric ?? []);
}

/** Metrics are read in one year: by default the latest in which a member has a value of the first that is named. */
export async function insurerPage(portfolio: Portfolio, choice: InsurerListChoice): Promise<InsurerPage> {
  const [orderBy, ranges, assumptions] = [choice.orderBy ?? {}, choice.ranges ?? [], choice.assumptions];
  atMostOne(orderBy, "field", "metric");
  const metrics = namedMetrics(choice);
  const year =
    choice.year ??
    (metrics.length > 0 ? (await rankInsurers(portfolio, { metric: metrics[0], assumptions })).year : null);
  const members = new Set(year === null ? portfolio.insurerIds : portfolio.membersIn(year));
  let rows = searchInsurers(portfolio.insurers, choice.search ?? "").filter(({ id }) => members.has(id));

  const warnings = await unusedInPanel(portfolio, metrics, { assumptions, from: year, to: year });
  const isYearUnused = year !== null && metrics.length === 0 && !portfolio.group;
  warnings.push(...noEffect({ year: isYearUnused && "it applies to a metric or a group, and neither is named" }));
  const inYear = ({ id }: StoredInsurer) => ({ insurerId: id, year: year ?? 0 });
  const compared = async (metric: string) => {
    const result = await comparedMetric(portfolio, metric, assumptions, rows.map(inYear));
    return (insurer: StoredInsurer) => result(inYear(insurer));
  };
  for (const range of ranges) {
    const result = await compared(range.metric);
    const kept = keepWithin(rows, range.metric, range, (insurer) => valueOrNull(result(insurer)));
    rows = kept.rows;
    warnings.push(...kept.warnings);
  }

  const { metric, direction } = orderBy;
  if (typeof metric !== "string") return { ...takePage(rows, fieldOrder(orderBy), choice), year, warnings };
  const sortedValue = await compared(metric);
  if (rows.length > 0 && rows.every((insurer) => valueOrNull(sortedValue(insurer)) === null))
    warnings.push(`None of these insurers has a value of ${metric}, so they are in id order.`);
  const order: Order<StoredInsurer> = {
    name: orderName("insurer", metric, direction ?? "ASC", year, assumptions ?? {}),
    direction,
    key: (insurer) => [valueOrNull(sortedValue(insurer)), insurer.id],
  };
  return { ...takePage(rows, order, choice), year, warnings, sortedValue };
}
