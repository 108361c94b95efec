import { graphql, type Part, type ResultOf } from "../../../requests/graphql.js";
import { SOURCE } from "../../client/fragments.js";
import { useQuery } from "../../client/use-query.js";
import { NUMBER, placeOf, unitOf } from "../../format.js";
import { useStore } from "../../state/store.js";
import { InsurerLink } from "../../ui/link.js";
import { metricNamed, titleOf } from "../../ui/metrics.js";
import { type Column, TableCard } from "../../ui/table.js";
import type { BookYear } from "./book.js";

const REPORTED = graphql(`query Reported($id: ID!, $metrics: [String!]!, $year: Int!, $asOf: Int) {
  observations(insurers: [$id], metrics: $metrics, from: $year, to: $year, asOf: $asOf) {
    metric value text reported source { ...Source }
  }
}`, [SOURCE]);

type Row = Part<ResultOf<typeof REPORTED>, "observations">;

function ReportedTable({ book, year, metrics }: BookYear & { metrics: string[] }) {
  const store = useStore();
  const answer = useQuery(REPORTED, { id: book.id, metrics, year });
  const title = (row: Row) => titleOf(metricNamed(store, row.metric));
  const unit = (row: Row) => unitOf(metricNamed(store, row.metric).unit, book.currency);
  const columns: Column<Row>[] = [
    {
      title: "Figure",
      value: title,
      show: (row) =>
        row.value === null ? (
          title(row)
        ) : (
          <InsurerLink id={book.id} year={year} metric={row.metric}>
            {title(row)}
          </InsurerLink>
        ),
    },
    {
      title: "Value",
      value: (row) => row.value ?? row.text,
      unit: NUMBER,
      show: (row) => (row.value === null ? row.text : unit(row).format(row.value)),
    },
    { title: "Source", value: ({ source }) => source && placeOf(source) },
  ];
  function rows({ observations }: { observations: readonly Row[] }) {
    const reported = observations.filter((row) => row.reported);
    return reported.length > 0 ? reported : `No figure is stored for ${year}.`;
  }
  const about = "Imported, not estimated, each with the place that it was read from.";
  return (
    <TableCard
      id="reported"
      name="reported"
      title={`Reported figures for ${year}`}
      about={about}
      answer={answer}
      columns={columns}
      rows={rows}
      searchable
    />
  );
}

export function ReportedFigures(view: BookYear) {
  const metrics = useStore().metrics.flatMap(({ name, stored }) => (stored ? name : []));
  return metrics.length > 0 ? <ReportedTable {...view} metrics={metrics} /> : null;
}
