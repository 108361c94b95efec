import { graphql, type Part, type ResultOf } from "../../../requests/graphql.js";
import { useQuery } from "../../client/use-query.js";
import { COUNT, PERCENT, unitNamed, whole } from "../../format.js";
import type { Metric } from "../../state/store.js";
import { InsurerLink } from "../../ui/link.js";
import { metricTitle } from "../../ui/metrics.js";
import { type Column, TableCard } from "../../ui/table.js";

const RANKING =
  graphql(`query Ranking($metric: String!, $year: Int, $currency: String, $group: String, $assumptions: Assumptions, $asOf: Int) {
  ranking(metric: $metric, year: $year, currency: $currency, group: $group, assumptions: $assumptions, asOf: $asOf) {
    rows { rank insurerId insurerName value percentile unavailable { message } }
    unavailable { message }
  }
}`);

type Row = Part<ResultOf<typeof RANKING>, "ranking.rows">;

interface Props {
  readonly metric: Metric;
  readonly currency: string;
  readonly year: number;
  /** Ranks this group's members, not the industry. */
  readonly group?: string;
}

export function Ranking({ metric, currency, year, group }: Props) {
  const answer = useQuery(RANKING, { metric: metric.name, year, ...(group ? { group } : { currency }) });
  const columns: Column<Row>[] = [
    { title: "Rank", value: (row) => row.rank, unit: COUNT },
    {
      title: "Insurer",
      value: (row) => row.insurerName,
      show: (row) => (
        <InsurerLink id={row.insurerId} year={year} metric={metric.name}>
          {row.insurerName}
        </InsurerLink>
      ),
    },
    { title: "Code", value: (row) => row.insurerId },
    {
      title: metricTitle(metric),
      value: (row) => row.value,
      unit: unitNamed(metric.unit, currency),
      why: (row) => row.unavailable?.message,
    },
    {
      title: "Percentile",
      value: (row) => row.percentile,
      unit: PERCENT,
      show: (row) => whole(100 * (row.percentile ?? 0)),
    },
  ];
  return (
    <TableCard
      id="ranking"
      name="ranking"
      title={`${group ? "Members" : "Ranking"} in ${year}`}
      about="Open an insurer to follow its figure down to the filed lines."
      answer={answer}
      columns={columns}
      rows={({ ranking }) => (ranking.rows.length > 0 ? ranking.rows : (ranking.unavailable?.message ?? []))}
      searchable
    />
  );
}
