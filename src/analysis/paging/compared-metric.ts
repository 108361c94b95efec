import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { type Unavailable, valueOrNull } from "../../methods/unavailable.js";
import { Refusal } from "../../runtime/refusal.js";
import { mixedCurrencies } from "../facts/insurers.js";
import { mayBeMoney } from "../metrics/metric.js";
import { metricValues } from "../metrics/values.js";
import type { Portfolio } from "../portfolio.js";

export interface InsurerYear {
  readonly insurerId: string;
  readonly year: number;
}

/** A metric that rows are sorted or filtered by. Amounts in two currencies have no order, so they are refused. */
export async function comparedMetric(
  { snapshot, insurers }: Portfolio,
  name: string,
  assumptions: Assumptions | null | undefined,
  rows: readonly InsurerYear[],
): Promise<(row: InsurerYear) => number | Unavailable> {
  const { metric, of } = await metricValues(snapshot, name, assumptions);
  const result = ({ insurerId, year }: InsurerYear) => of(insurerId, year);
  if (mayBeMoney(metric) && mixedCurrencies(insurers, insurers.keys())) {
    const valued = rows.filter((row) => valueOrNull(result(row)) !== null).map(({ insurerId }) => insurerId);
    if (mixedCurrencies(insurers, valued))
      throw new Refusal(
        `These insurers report in several currencies. To sort or filter by ${name}, give \`currency\`.`,
      );
  }
  return result;
}
