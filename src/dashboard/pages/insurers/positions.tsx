import { graphql, type ResultOf } from "../../../requests/graphql.js";
import { RESERVE_TYPES } from "../../client/fragments.js";
import { useQuery } from "../../client/use-query.js";
import type { Chart, Series } from "../../charts/chart.js";
import { Figure } from "../../charts/figure.js";
import { money, PERCENT, words, YEARS } from "../../format.js";
import { addressWith } from "../../state/address.js";

import { InsurerLink, Link } from "../../ui/link.js";
import { type Column, TableCard } from "../../ui/table.js";
import { type CompanyYear, noFiling, useMemberIds } from "./company.js";

const POSITIONS = graphql(`query Positions($insurers: [ID!], $year: Int!, $assumptions: Assumptions, $asOf: Int) {
  portfolio(insurers: $insurers, asOf: $asOf) {
    members {
      id
      filing(year: $year) {
        positions {
          line reserve standard { text }
          liability(assumptions: $assumptions) { type reserve reserveRate value duration unavailable { message } }
        }
      }
    }
  }
}`);

type Data = ResultOf<typeof POSITIONS>;

const usePositions = (view: CompanyYear) => useQuery(POSITIONS, { insurers: useMemberIds(view), year: view.year });

const filedLines = ({ portfolio }: Data) =>
  portfolio.members.flatMap(({ id, filing }) => (filing?.positions ?? []).map((line) => ({ ...line, insurerId: id })));

type Row = ReturnType<typeof filedLines>[number];

/** Opens a line: in place on its insurer's page, or else by going there. */
export function LineLink({
  company,
  year,
  insurerId,
  line,
  text,
}: CompanyYear & { insurerId: string; line: string; text: string }) {
  if (company.kind === "group")
    return (
      <InsurerLink id={insurerId} year={year} line={line}>
        {text || line}
      </InsurerLink>
    );
  return (
    <Link stay to={addressWith({ year, line })}>
      {text || line}
    </Link>
  );
}

export function Positions(view: CompanyYear) {
  const cash = money(view.company.currency);
  const columns: Column<Row>[] = [
    ...(view.company.kind === "group" ? [{ title: "Insurer", value: (row: Row) => row.insurerId, minor: true }] : []),
    { title: "Line", value: (row) => row.line, minor: true },
    {
      title: "As filed",
      value: (row) => row.standard.text,
      show: (row) => <LineLink {...view} {...row} text={row.standard.text} />,
    },
    { title: "Type", value: ({ liability }) => liability.type && words(liability.type), minor: true },
    { title: "Rate", value: (row) => row.liability.reserveRate, unit: PERCENT, minor: true },
    { title: "Gross reserve", value: (row) => row.reserve, unit: cash },
    { title: "Value", value: (row) => row.liability.value, unit: cash, minor: true },
    {
      title: "Duration",
      value: (row) => row.liability.duration,
      unit: YEARS,
      why: (row) => row.liability.unavailable?.message,
    },
  ];
  function rows(data: Data) {
    const lines = filedLines(data).sort((a, b) => b.reserve - a.reserve);
    return lines.length > 0 ? lines : noFiling(view.year);
  }
  return (
    <TableCard
      id="positions"
      name="positions"
      title={`Positions in ${view.year}`}
      about="The lines of Exhibit 5, largest first. Open one for its reading, its source and its history."
      answer={usePositions(view)}
      columns={columns}
      rows={rows}
      searchable
    />
  );
}

const STEPS_PER_UNIT = 200;

export function ReservesByRate(view: CompanyYear) {
  function chart(data: Data): Chart | string {
    const lines = filedLines(data);
    const series = RESERVE_TYPES.map((type, colour): Series => {
      const totals = new Map<number, number>();
      for (const { liability } of lines) {
        if (liability.type !== type || liability.reserveRate === null || liability.reserve === null) continue;
        const rate = Math.round(liability.reserveRate * STEPS_PER_UNIT) / STEPS_PER_UNIT;
        totals.set(rate, (totals.get(rate) ?? 0) + liability.reserve);
      }
      return {
        name: words(type),
        mark: "bars",
        colour,
        points: [...totals].sort(([a], [b]) => a - b).map(([x, y]) => ({ x, y })),
      };
    }).filter(({ points }) => points.length > 0);
    if (series.length === 0) return lines.at(0)?.liability.unavailable?.message ?? noFiling(view.year);
    return {
      x: PERCENT,
      xLabel: "Valuation rate",
      y: money(view.company.currency),
      stacked: true,
      step: 1 / STEPS_PER_UNIT,
      series,
    };
  }
  const about = "The valued reserve, by the rate that it is taken to earn, to the nearest half point.";
  return <Figure title="Reserves by rate" about={about} answer={usePositions(view)} chart={chart} />;
}
