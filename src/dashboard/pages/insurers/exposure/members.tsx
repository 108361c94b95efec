import { graphql, type Part, type ResultOf } from "../../../../requests/graphql.js";
import { useQuery } from "../../../client/use-query.js";
import { money, PERCENT, signed } from "../../../format.js";
import { addressWith } from "../../../state/address.js";
import { Link } from "../../../ui/link.js";
import { type Column, TableCard } from "../../../ui/table.js";
import { useMemberIds } from "../company.js";
import type { ExposureView } from "./request.js";
import { signedBasisPoints, useExposureSettings } from "./settings.js";

const MEMBERS = graphql(`
  query MemberExposures($insurers: [ID!], $year: Int!, $shock: Float, $assumptions: Assumptions, $model: ExposureModel, $asOf: Int) {
    portfolio(insurers: $insurers, asOf: $asOf) {
      members {
        id name
        exposures(from: $year, to: $year, assumptions: $assumptions, model: $model) {
          surplus unavailable { message } scenario(shift: $shock) { change shareOfSurplus }
        }
      }
    }
  }`);

type Member = Part<ResultOf<typeof MEMBERS>, "portfolio.members">;

export function Members(view: ExposureView) {
  const { company, year, scenario } = view;
  const answer = useQuery(MEMBERS, { insurers: useMemberIds(view), year, ...useExposureSettings() });
  const cash = money(company.currency);
  const change = ({ exposures }: Member) => exposures.at(0)?.scenario?.change;
  const columns: Column<Member>[] = [
    {
      title: "Insurer",
      value: (row) => row.name,
      show: (row) => <Link to={addressWith({ group: null, insurer: row.id, year })}>{row.name}</Link>,
    },
    { title: "Surplus", value: ({ exposures }) => exposures.at(0)?.surplus, unit: cash, minor: true },
    {
      title: `Gain or loss at ${signedBasisPoints(scenario.shift)}`,
      value: change,
      unit: cash,
      show: (row) => signed(change(row) ?? 0, cash),
      why: ({ exposures }) => exposures.at(0)?.unavailable?.message ?? `No statement is stored for ${year}.`,
    },
    { title: "Over surplus", value: ({ exposures }) => exposures.at(0)?.scenario?.shareOfSurplus, unit: PERCENT },
  ];
  return (
    <TableCard
      title="Each member’s part"
      about="Gains and losses add up to the group’s. Surplus may not, since a parent’s surplus includes that of its subsidiaries."
      answer={answer}
      columns={columns}
      rows={({ portfolio }) => portfolio.members}
    />
  );
}
