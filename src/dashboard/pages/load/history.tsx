import { graphql, type Part, type ResultOf } from "../../../requests/graphql.js";
import { request } from "../../client/request.js";
import { useAction } from "../../client/use-action.js";
import { useQuery } from "../../client/use-query.js";
import { COUNT, spans } from "../../format.js";
import { pageAddress } from "../../state/address.js";
import { useStore } from "../../state/store.js";
import { Card } from "../../ui/card.js";
import { Link } from "../../ui/link.js";
import { Loaded, Problem } from "../../ui/notices.js";
import { type Column, Table } from "../../ui/table.js";
import { MOST_NAMED, someOf } from "./some-of.js";

const HISTORY = graphql(`query History($first: Int) {
  revisions {
    number summary author committedAt reverts revertedBy years insurerCount insurers(first: $first) { name } files { name }
  }
}`);

const REVERT = graphql(
  `mutation Revert($revision: Int!, $basedOn: Int) { revert(revision: $revision, basedOn: $basedOn) { number } }`,
);

type Revision = Part<ResultOf<typeof HISTORY>, "revisions">;

/** The import, correction or removal that a chain of reverts began with, and whether this revision undoes it. */
function origin(revision: Revision, all: readonly Revision[]): { first: Revision; undoes: boolean } {
  if (revision.reverts === null) return { first: revision, undoes: false };
  const { first, undoes } = origin(all[revision.reverts - 1], all);
  return { first, undoes: !undoes };
}

function describeContents(revision: Revision, all: readonly Revision[]): string[] {
  const { insurers, insurerCount, years } = revision;
  const { first, undoes } = origin(revision, all);
  const names = insurers.map(({ name }) => name);
  const parts = {
    [undoes ? "Undoes" : "Brings back"]: first === revision ? "" : `revision ${first.number}`,
    Files: someOf(first.files.map(({ name }) => name)),
    Insurers: someOf(names, insurerCount),
    Years: spans(years),
  };
  return Object.entries(parts).flatMap(([label, text]) => (text ? `${label}: ${text}` : []));
}

function HistoryTable({ revisions }: { revisions: readonly Revision[] }) {
  const { viewer, refresh } = useStore();
  const { busy, error, run } = useAction();
  const described = (row: Revision) => [row.summary, ...describeContents(row, revisions)].join("\n");

  function revert(row: Revision) {
    const effect = "This adds a revision that restores what it replaced.";
    if (!confirm(`Revert revision ${row.number}?\n\n${described(row)}\n\n${effect}`)) return;
    // This list runs to the latest revision, whichever one the page shows.
    const variables = { revision: row.number, basedOn: revisions.length };
    void run(() => request(REVERT, variables).then(refresh));
  }

  function state(row: Revision) {
    if (row.revertedBy !== null) return `Reverted by ${row.revertedBy}`;
    if (!viewer.canWrite) return "Stands";
    return (
      <button type="button" disabled={busy} aria-label={`Revert revision ${row.number}`} onClick={() => revert(row)}>
        Revert
      </button>
    );
  }

  const columns: Column<Revision>[] = [
    { title: "No.", value: (row) => row.number, unit: COUNT },
    {
      title: "Change",
      value: described,
      show: (row) => (
        <>
          <Link to={pageAddress("industry", { revision: row.number })}>{row.summary}</Link>
          {describeContents(row, revisions).map((line) => (
            <div class="reason">{line}</div>
          ))}
        </>
      ),
    },
    { title: viewer.canWrite ? "Undo" : "State", value: (row) => row.revertedBy ?? "", show: state },
    { title: "When (UTC)", value: (row) => row.committedAt.slice(0, 16).replace("T", " ") },
    ...(revisions.some(({ author }) => author) ? [{ title: "By", value: (row: Revision) => row.author }] : []),
  ];
  return (
    <>
      <Problem message={error} />
      <Table label="History" name="history" columns={columns} rows={revisions.toReversed()} />
    </>
  );
}

export function History() {
  return (
    <Card
      title="History"
      about="Every import, correction, removal and revert is a revision. Open one to see the figures as they then stood."
    >
      <Loaded answer={useQuery(HISTORY, { first: MOST_NAMED })}>
        {({ revisions }) => <HistoryTable revisions={revisions} />}
      </Loaded>
    </Card>
  );
}
