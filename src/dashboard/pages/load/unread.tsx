import { useEffect, useState } from "preact/hooks";
import { graphql, type Part, type ResultOf } from "../../../requests/graphql.js";
import { DOUBTFUL_TEXT, type DoubtfulText, STANDARD } from "../../client/fragments.js";
import { useQuery } from "../../client/use-query.js";
import { COUNT } from "../../format.js";
import { useStore } from "../../state/store.js";
import { Card, reveal } from "../../ui/card.js";
import { InsurerLink } from "../../ui/link.js";
import { Loaded } from "../../ui/notices.js";
import { type Column, TableCard } from "../../ui/table.js";
import { CorrectionOutcome } from "./correction-outcome.js";
import { CorrectionForm, type SavedCorrection } from "./correction.js";

const UNREAD = graphql(
  `query Unread($asOf: Int) { unreadTexts(first: 300, asOf: $asOf) { insurerId year line text reserve unavailable { message } } }`,
);
const DOUBTFUL = graphql(`query Doubtful($asOf: Int) { doubtfulTexts(first: 300, asOf: $asOf) { ...DoubtfulText } }`, [
  DOUBTFUL_TEXT,
]);

const READING = graphql(
  `query Reading($insurerId: ID!, $year: Int!, $line: String, $asOf: Int) {
  insurer(id: $insurerId, asOf: $asOf) { filing(year: $year) { positions(line: $line) { standard { ...Standard } } } }
}`,
  [STANDARD],
);

type Unread = Part<ResultOf<typeof UNREAD>, "unreadTexts">;
type FiledText = Omit<Unread, "unavailable">;

/** Without the advice that follows it, which a reader cannot take. */
const cause = ({ unavailable }: Unread) => unavailable.message.split(/(?<=\.) /)[0];

const TEXT_COLUMNS: Column<FiledText>[] = [
  {
    title: "Insurer",
    value: (row) => row.insurerId,
    show: (row) => <InsurerLink id={row.insurerId} year={row.year} line={row.line} />,
  },
  { title: "As filed", value: (row) => row.text },
  { title: "Reserve", value: (row) => row.reserve, unit: COUNT },
];

function Correction({ filed: { insurerId, year, line, text } }: { filed: FiledText }) {
  const answer = useQuery(READING, { insurerId, year, line });
  const [saved, setSaved] = useState<SavedCorrection>();
  const isOpen = saved?.unfinished ?? true;
  useEffect(() => reveal("correction"), []);
  return (
    <Card id="correction" title={isOpen ? `Correct a text of ${insurerId}` : "Correction saved"}>
      <blockquote class="filed">{text}</blockquote>
      {saved && <CorrectionOutcome insurer={insurerId} year={year} revision={saved.revision} />}
      {isOpen && (
        <Loaded answer={answer}>
          {({ insurer }) => {
            const standard = insurer?.filing?.positions.find((each) => each.standard.text === text)?.standard;
            return (
              standard && <CorrectionForm insurer={insurerId} year={year} standard={standard} onSaved={setSaved} />
            );
          }}
        </Loaded>
      )}
    </Card>
  );
}

export function UnreadTexts() {
  // Each click opens the form afresh, also for a text that has just been corrected.
  const [chosen, setChosen] = useState<{ filed: FiledText; click: number }>();
  const choose = (filed: FiledText) => setChosen({ filed, click: (chosen?.click ?? 0) + 1 });
  const { canWrite } = useStore().viewer;
  const doubtfulColumns: Column<DoubtfulText>[] = [
    ...TEXT_COLUMNS,
    { title: "Doubt", value: (row) => row.doubts.join(" ") },
    {
      title: "Line",
      value: (row) => `${row.line} in ${row.year}`,
      show: (row) =>
        !canWrite ? undefined : (
          <button type="button" title={`Line ${row.line} in ${row.year}`} onClick={() => choose(row)}>
            Check…
          </button>
        ),
    },
  ];
  const unreadColumns: Column<Unread>[] = [
    ...TEXT_COLUMNS,
    {
      title: "Reading",
      value: (row) => row.unavailable.message,
      show: (row) =>
        !canWrite ? (
          cause(row)
        ) : (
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
        answer={useQuery(UNREAD)}
        columns={unreadColumns}
        rows={({ unreadTexts }) =>
          unreadTexts.length > 0 ? unreadTexts : "Every life and annuity line has been read."
        }
        searchable
      />
      <TableCard
        title="Doubtful texts"
        name="doubtful"
        about="These lines are valued, but may be misread. Correct each reading, or confirm it."
        answer={useQuery(DOUBTFUL)}
        columns={doubtfulColumns}
        rows={({ doubtfulTexts }) => (doubtfulTexts.length > 0 ? doubtfulTexts : "No reading is doubtful.")}
        searchable
      />
      {chosen && <Correction key={chosen.click} filed={chosen.filed} />}
    </>
  );
}
