import { graphql, type Part, type ResultOf } from "../../../requests/graphql.js";
import { SOURCE } from "../../client/fragments.js";
import { useQuery } from "../../client/use-query.js";
import { NUMBER, describeSource, unitNamed } from "../../format.js";
import { useStore } from "../../state/store.js";
import { InsurerLink } from "../../ui/link.js";
import { metricNamed } from "../../ui/metrics.js";
import { SourceLink } from "../../ui/source.js";
import { type Column, TableCard } from "../../ui/table.js";
import type { CompanyYear } from "./company.js";

const REPORTED = graphql(
  `query Reported($id: ID!, $metrics: [String!]!, $year: Int!, $asOf: Int) {
  observations(insurers: [$id], metrics: $metrics, from: $year, to: $year, asOf: $asOf) {
    metric value text reported source { ...Source }
  }
}`,
  [SOURCE],
);

type Row = Part<ResultOf<typeof REPORTED>, "observations">;

function ReportedTable({ company, year, metrics }: CompanyYear & { metrics: string[] }) {
  const store = useStore();
  const answer = useQuery(REPORTED, { id: company.id, metrics, year });
  const title = (row: Row) => metricNamed(store, row.metric).title;
  const unit = (row: Row) => unitNamed(metricNamed(store, row.metric).unit, company.currency);
  const columns: Column<Row>[] = [
    {
      title: "Figure",
      value: title,
      show: (row) =>
        row.value === null ? (
          title(row)
        ) : (
          <InsurerLink id={company.id} year={year} metric={row.metric}>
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
    {
      title: "Source",
      value: ({ source }) => source && describeSource(source),
      show: ({ source }) => source && <SourceLink source={source} />,
    },
  ];
  function rows({ observations }: { observations: readonly Row[] }) {
    const reported = observations.filter((row) => row.reported);
    return reported.length > 0 ? reported : `No figure is stored for ${year}.`;
  }
  const about = "These figures come from files and are not estimates. Each shows its source.";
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

export function ReportedFigures(view: CompanyYear) {
  const metrics = useStore().metrics.flatMap(({ name, stored }) => (stored ? name : []));
  return metrics.length > 0 ? <ReportedTable {...view} metrics={metrics} /> : null;
}
