import { graphql, type Part, type ResultOf } from "../../../requests/graphql.js";
import { money, PERCENT, signed, type Unit, YEARS } from "../../format.js";
import { type Tile, Tiles } from "../../ui/card.js";
import { type Column, TableCard } from "../../ui/table.js";
import { type CompanyYear, useCompanyQuery } from "./company.js";
import { LineLink } from "./positions.js";

const CHANGE = graphql(`
  query Change($id: ID!, $group: String, $isGroup: Boolean!, $from: Int!, $to: Int!, $assumptions: Assumptions, $asOf: Int) {
    insurer(id: $id, asOf: $asOf) @skip(if: $isGroup) { ...Change }
    portfolio(group: $group, asOf: $asOf) @include(if: $isGroup) { ...Change }
  }
  fragment Change on Book {
    liabilityChange(from: $from, to: $to, assumptions: $assumptions) {
      change curveEffect bookEffect coverageChange unavailable { message } before { reserve } after { reserve }
      positions { appeared { ...Move } vanished { ...Move } moved { ...Move } }
    }
  }
  fragment Move on PositionChange { insurerId line text before after }`);

type Change = Part<ResultOf<typeof CHANGE>, "portfolio.liabilityChange">;
type Move = Part<Change, "positions.moved">;

const MOVES_SHOWN = 8;
const reserveChange = ({ before, after }: Move) => (after ?? 0) - (before ?? 0);
const filedBoth = ({ before, after }: Change) => before.reserve !== null && after.reserve !== null;

function changeTiles(change: Change): Tile[] {
  const tile = (label: string, value: number | null, unit: Unit, note: string): Tile =>
    value === null ? { label, value, note: change.unavailable?.message } : { label, value: signed(value, unit), note };
  return [
    tile("Duration", change.change, YEARS, "the whole change"),
    tile("From the curve", change.curveEffect, YEARS, "last year’s positions on this year’s curve"),
    tile("From the book", change.bookEffect, YEARS, "new business, run-off and ageing"),
    tile("Coverage", change.coverageChange, PERCENT, "the share of the reserve that is valued"),
  ];
}

function largestMoves(change: Change): readonly Move[] | string {
  if (!change.positions || !filedBoth(change))
    return change.unavailable?.message ?? "One of the two years has no filing.";
  const moves = Object.values(change.positions).flat();
  if (moves.length === 0) return "No position changed.";
  return moves.sort((a, b) => Math.abs(reserveChange(b)) - Math.abs(reserveChange(a))).slice(0, MOVES_SHOWN);
}

export function Changes({ company, year }: CompanyYear) {
  const answer = useCompanyQuery(company, CHANGE, { from: year - 1, to: year });
  const change = answer.data?.company.liabilityChange;
  const cash = money(company.currency);
  const columns: Column<Move>[] = [
    {
      title: "Position",
      value: (row) => row.text,
      show: (row) => <LineLink company={company} year={row.after === null ? year - 1 : year} {...row} />,
    },
    {
      title: `Reserve in ${year - 1}`,
      value: (row) => row.before,
      unit: cash,
      why: () => "Not yet filed",
      minor: true,
    },
    { title: `Reserve in ${year}`, value: (row) => row.after, unit: cash, why: () => "No longer filed", minor: true },
    { title: "Change", value: reserveChange, unit: cash, show: (row) => signed(reserveChange(row), cash) },
  ];
  return (
    <TableCard
      title={`Liability duration since ${year - 1}`}
      about="The change in duration by its cause, and the positions that moved most."
      answer={answer}
      columns={columns}
      rows={(data) => largestMoves(data.company.liabilityChange)}
    >
      {change && filedBoth(change) && <Tiles tiles={changeTiles(change)} />}
    </TableCard>
  );
}
