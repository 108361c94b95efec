import { useEffect, useState } from "preact/hooks";
import { STANDARD, type Standard, WHY } from "../../client/types.js";
import { useQuery } from "../../client/use-query.js";
import { COUNT } from "../../format.js";
import { Card, reveal } from "../../ui/card.js";
import { InsurerLink } from "../../ui/link.js";
import { Loaded } from "../../ui/notices.js";
import { type Column, TableCard } from "../../ui/table.js";
import { CorrectionForm } from "./correction.js";

const UNREAD = `query Unread($asOf: Int) {
  unreadTexts(first: 300, asOf: $asOf) { insurerId year line text reserve ${WHY} }
}`;

const READING = `query Reading($insurerId: ID!, $year: Int!, $line: String, $asOf: Int) {
  insurer(id: $insurerId, asOf: $asOf) { filing(year: $year) { positions(line: $line) { standard { ${STANDARD} } } } }
}`;

interface Unread {
  readonly insurerId: string;
  readonly year: number;
  readonly line: string;
  readonly text: string;
  readonly reserve: number;
  readonly unavailable: { readonly message: string };
}

interface Reading {
  readonly insurer: { filing: { positions: readonly { standard: Standard }[] } | null } | null;
}

function Correction({ unread, onSaved }: { unread: Unread; onSaved: () => void }) {
  const { insurerId, year, line, text, unavailable } = unread;
  const answer = useQuery<Reading>(READING, { insurerId, year, line });
  useEffect(() => reveal("correction"), [unread]);
  return (
    <Card id="correction" title={`Correct a text of ${insurerId}`} about={unavailable.message}>
      <blockquote class="filed">{text}</blockquote>
      <Loaded answer={answer}>
        {({ insurer }) => {
          const standard = insurer?.filing?.positions.find((each) => each.standard.text === text)?.standard;
          return standard && <CorrectionForm insurer={insurerId} standard={standard} onSaved={onSaved} />;
        }}
      </Loaded>
    </Card>
  );
}

export function UnreadTexts() {
  const [chosen, choose] = useState<Unread>();
  const columns: Column<Unread>[] = [
    {
      title: "Insurer",
      value: (row) => row.insurerId,
      show: (row) => <InsurerLink id={row.insurerId} year={row.year} line={row.line} />,
    },
    { title: "As filed", value: (row) => row.text },
    { title: "Reserve", value: (row) => row.reserve, unit: COUNT },
    {
      title: "Reading",
      value: (row) => row.unavailable.message,
      show: (row) => (
        <button type="button" title={row.unavailable.message} onClick={() => choose(row)}>
          Correct…
        </button>
      ),
    },
  ];
  return (
    <>
      <TableCard
        title="Unread texts"
        name="unread"
        about="Lines that name no mortality table or no rate are not valued. These are the largest, in each insurer’s currency."
        answer={useQuery<{ unreadTexts: readonly Unread[] }>(UNREAD)}
        columns={columns}
        rows={({ unreadTexts }) =>
          unreadTexts.length > 0 ? unreadTexts : "Every life and annuity line has been read."
        }
        searchable
      />
      {chosen && (
        <Correction key={`${chosen.insurerId} ${chosen.text}`} unread={chosen} onSaved={() => choose(undefined)} />
      )}
    </>
  );
}
