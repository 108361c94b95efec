import { graphql } from "../../../requests/graphql.js";
import { request } from "../../client/request.js";
import { useAction } from "../../client/use-action.js";
import { COUNT } from "../../format.js";
import { pageAddress } from "../../state/address.js";
import { type Revision, useStore } from "../../state/store.js";
import { Card } from "../../ui/card.js";
import { Link } from "../../ui/link.js";
import { Problem } from "../../ui/notices.js";
import { type Column, Table } from "../../ui/table.js";

const REVERT = graphql(
  `mutation Revert($revision: Int!, $basedOn: Int) { revert(revision: $revision, basedOn: $basedOn) { number } }`,
);

export function History() {
  const { revisions, refresh } = useStore();
  const { busy, error, run } = useAction();

  function revert({ number, summary }: Revision) {
    if (!confirm(`Revert revision ${number}?\n\n${summary}\n\nThis adds a revision that restores what it replaced.`))
      return;
    // This list runs to the latest revision, whichever one the page shows.
    const variables = { revision: number, basedOn: revisions.length };
    void run(() => request(REVERT, variables).then(refresh));
  }

  /** A revert that was itself reverted does not count. */
  const revertedBy = (row: Revision): number | undefined =>
    revisions.findLast((later) => later.reverts === row.number && !revertedBy(later))?.number;
  const columns: Column<Revision>[] = [
    { title: "No.", value: (row) => row.number, unit: COUNT },
    {
      title: "Change",
      value: (row) => row.summary,
      show: (row) => <Link to={pageAddress("industry", { revision: row.number })}>{row.summary}</Link>,
    },
    { title: "When (UTC)", value: (row) => row.createdAt.slice(0, 16).replace("T", " ") },
    ...(revisions.some(({ author }) => author) ? [{ title: "By", value: (row: Revision) => row.author }] : []),
    {
      title: "Undo",
      value: (row) => revertedBy(row) ?? "",
      show: (row) =>
        revertedBy(row) ? (
          `Reverted by ${revertedBy(row)}`
        ) : (
          <button
            type="button"
            disabled={busy}
            aria-label={`Revert revision ${row.number}`}
            onClick={() => revert(row)}
          >
            Revert
          </button>
        ),
    },
  ];
  return (
    <Card
      title="History"
      about="Every import, correction, removal and revert is a revision. Open one to see the figures as they then stood."
    >
      <Problem message={error} />
      <Table label="History" name="history" columns={columns} rows={revisions.toReversed()} />
    </Card>
  );
}
