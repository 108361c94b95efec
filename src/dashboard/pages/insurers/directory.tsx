import { graphql, type Part, type ResultOf } from "../../../requests/graphql.js";
import { useQuery } from "../../client/use-query.js";
import { COUNT } from "../../format.js";
import { pageAddress } from "../../state/address.js";
import { type Group, useStore } from "../../state/store.js";
import { Card, Heading } from "../../ui/card.js";
import { InsurerLink, Link } from "../../ui/link.js";
import { NothingLoaded } from "../../ui/notices.js";
import { type Column, Table, TableCard } from "../../ui/table.js";

const INSURERS = graphql(`query Insurers($asOf: Int) {
  insurers(first: 10000, asOf: $asOf) { nodes { id name currency } }
}`);

type Insurer = Part<ResultOf<typeof INSURERS>, "insurers.nodes">;

export const useInsurers = () => useQuery(INSURERS);

const INSURER_COLUMNS: Column<Insurer>[] = [
  { title: "Name", value: (row) => row.name, show: (row) => <InsurerLink id={row.id}>{row.name}</InsurerLink> },
  { title: "Code", value: (row) => row.id },
  { title: "Currency", value: (row) => row.currency },
];

const GROUP_COLUMNS: Column<Group>[] = [
  {
    title: "Name",
    value: (row) => row.name,
    show: ({ name }) => <Link to={pageAddress("insurer", { group: name })}>{name}</Link>,
  },
  { title: "Members", value: (row) => new Set(row.members.map(({ insurerId }) => insurerId)).size, unit: COUNT },
];

export function Directory() {
  const { groups, insurerCount } = useStore();
  const answer = useInsurers();
  const listed = answer.data?.insurers.nodes.length ?? insurerCount;
  const about = listed < insurerCount && `The first ${listed} of ${insurerCount}. The Industry page ranks them all.`;
  return (
    <>
      <Heading
        title="Insurers and groups"
        lead="Choose one to see what it gains or loses when rates move, down to the lines that it filed."
      />
      {insurerCount === 0 ? (
        <NothingLoaded />
      ) : (
        <div class={groups.length > 0 ? "columns lopsided" : "columns"}>
          <TableCard
            title="Insurers"
            about={about}
            name="insurers"
            answer={answer}
            columns={INSURER_COLUMNS}
            rows={({ insurers }) => insurers.nodes}
            searchable
          />
          {groups.length > 0 && (
            <Card title="Groups">
              <Table label="Groups" name="groups" columns={GROUP_COLUMNS} rows={groups} searchable />
            </Card>
          )}
        </div>
      )}
    </>
  );
}
