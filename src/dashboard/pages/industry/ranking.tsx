import { graphql, type Part, type ResultOf } from "../../../requests/graphql.js";
import { useQuery } from "../../client/use-query.js";
import { COUNT, money, PERCENT, unitNamed, whole } from "../../format.js";
import type { Metric } from "../../state/store.js";
import { InsurerLink } from "../../ui/link.js";
import { Warnings } from "../../ui/notices.js";
import { type Column, TableCard } from "../../ui/table.js";

const RANKING = graphql(`
  query Ranking(
    $metric: String!, $year: Int, $currency: String, $group: String, $lowestFirst: Boolean, $withAmounts: Boolean!,
    $amount: String = "", $assumptions: Assumptions, $asOf: Int
  ) {
    ranking(metric: $metric, year: $year, currency: $currency, group: $group, lowestFirst: $lowestFirst, assumptions: $assumptions, asOf: $asOf) {
      rows { rank insurerId insurerName value percentile unavailable { message } }
      warnings unavailable { message }
    }
    amounts: ranking(metric: $amount, year: $year, currency: $currency, group: $group, assumptions: $assumptions, asOf: $asOf)
      @include(if: $withAmounts) { rows { insurerId value } }
  }`);

/** Each gain or loss over surplus, with the same in money. Both rank the largest loss first. */
const AMOUNTS = new Map([
  ["exposureUp100ToSurplus", "exposureUp100"],
  ["exposureDown100ToSurplus", "exposureDown100"],
]);

type Row = Part<ResultOf<typeof RANKING>, "ranking.rows">;

interface Props {
  readonly metric: Metric;
  readonly currency: string;
  readonly year: number;
  /** Ranks this group's members, not the industry. */
  readonly group?: string;
}

export function Ranking({ metric, currency, year, group }: Props) {
  const amount = AMOUNTS.get(metric.name);
  const lowestFirst = [...AMOUNTS].flat().includes(metric.name);
  const whose = group ? { group } : { currency };
  const answer = useQuery(RANKING, {
    metric: metric.name,
    year,
    lowestFirst,
    amount,
    withAmounts: amount !== undefined,
    ...whose,
  });
  const amounts = new Map(answer.data?.amounts?.rows.map(({ insurerId, value }) => [insurerId, value]));
  const inMoney: Column<Row> = {
    title: "In money",
    value: (row) => amounts.get(row.insurerId),
    unit: money(currency),
    minor: true,
  };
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
    { title: "Code", value: (row) => row.insurerId, minor: true },
    {
      title: metric.title,
      value: (row) => row.value,
      unit: unitNamed(metric.unit, currency),
      why: (row) => row.unavailable?.message,
    },
    ...(amount ? [inMoney] : []),
    {
      title: "Percentile",
      minor: true,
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
      about={
        lowestFirst
          ? "The largest loss comes first. Each uses default or imported assumptions. Open an insurer for its range and for what the figure leaves out, such as hedges and subsidiaries."
          : "Open an insurer to follow its figure down to the filed lines."
      }
      answer={answer}
      columns={columns}
      rows={({ ranking }) => (ranking.rows.length > 0 ? ranking.rows : (ranking.unavailable?.message ?? []))}
      searchable
    >
      <Warnings warnings={answer.data?.ranking.warnings ?? []} />
    </TableCard>
  );
}
