import { useEffect, useRef } from "preact/hooks";
import { graphql, type Part, type ResultOf } from "../../../requests/graphql.js";
import { SOURCE, STANDARD, type Standard } from "../../client/fragments.js";
import { useQuery } from "../../client/use-query.js";
import { type Chart, everyYear } from "../../charts/chart.js";
import { Figure } from "../../charts/figure.js";
import { counted, money, PERCENT, spans, whole, words, YEAR, YEARS } from "../../format.js";
import { addressWith, go, update, useAddress } from "../../state/address.js";
import { useStore } from "../../state/store.js";
import { Card, Facts, reveal } from "../../ui/card.js";
import { Loaded, Missing } from "../../ui/notices.js";
import { SourceLink } from "../../ui/source.js";
import { type Column, Table } from "../../ui/table.js";
import { CorrectionOutcome } from "../load/correction-outcome.js";
import { CorrectionForm } from "../load/correction.js";
import type { CompanyYear } from "./company.js";
import { LineLink } from "./positions.js";

const POSITION = graphql(
  `query Position($id: ID!, $year: Int!, $line: String, $assumptions: Assumptions, $asOf: Int) {
  insurer(id: $id, asOf: $asOf) {
    filing(year: $year) {
      positions(line: $line) {
        reserve standard { ...Standard } source { ...Source }
        liability(assumptions: $assumptions) { value duration age ageIsStandIn imputed unavailable { message } }
        history { year line reserve decay excludedBy lines { line text reserve } }
      }
    }
  }
}`,
  [STANDARD, SOURCE],
);

type Filed = Part<ResultOf<typeof POSITION>, "insurer.filing.positions">;

function describeRates({ rate, secondRate, rateForm }: Standard): string {
  const rates = [rate, secondRate].flatMap((each) => (each === null ? [] : PERCENT.format(each)));
  return rates.join(rateForm === "STEP" ? ", then " : " to ") || "None found";
}

function Reading({ filed: { reserve, standard, source, liability }, currency }: { filed: Filed; currency: string }) {
  const { value, duration, age, ageIsStandIn, imputed, unavailable } = liability;
  return (
    <>
      <blockquote class="filed">{standard.text}</blockquote>
      <Facts
        facts={[
          [
            "Source",
            <>
              <SourceLink source={source} /> (revision {source.revision})
            </>,
          ],
          ["Gross reserve", `${currency} ${whole(reserve)}`],
          ["Mortality table", standard.mortalityTable ?? "None found"],
          ["Valuation rate", describeRates(standard)],
          ["Issue years", spans(standard.issueYears) || "Undated"],
          ["Method", standard.methods.join(", ")],
          ["Type", standard.type && words(standard.type)],
          ["Words not read", standard.unread.join(" ")],
          ["Doubts", standard.doubts.join(" ")],
          ["Reading", standard.corrected ? "Corrected" : imputed && "Completed by assumption"],
          ["Age", age !== null && `${counted(age, "year")}${ageIsStandIn ? ", taken from similar lines" : ""}`],
          ["Value", value !== null && money(currency).format(value)],
          ["Duration", duration === null ? unavailable?.message : YEARS.format(duration)],
          ["File’s SHA-256", <code>{source.sha256}</code>],
        ]}
      />
    </>
  );
}

function historyChart(history: Filed["history"], { company, year }: CompanyYear): Chart {
  const points = history.map(({ year: x, reserve, lines, decay, excludedBy }) => {
    const notes = [
      lines.length > 1 && `lines ${lines.map(({ line }) => line).join(" + ")}`,
      decay !== null && `decay ${PERCENT.format(decay)}`,
      excludedBy && `out of the decay sample: ${excludedBy}`,
    ];
    return { x, y: reserve, note: notes.filter(Boolean).join("; ") };
  });
  function onChoose(chosen: number) {
    const line = history.find((each) => each.year === chosen)?.line;
    if (line) update({ year: chosen, line });
  }
  const series = [{ name: "Gross reserve", mark: "line", colour: 0, points: everyYear(points) }] as const;
  return { x: YEAR, xLabel: "Year", y: money(company.currency), level: 0, chosen: year, onChoose, series };
}

type Added = Filed["history"][number]["lines"][number];

/** Why the history's reserve is not the line's own. */
function AddedLines({ history, ...view }: CompanyYear & { history: Filed["history"] }) {
  const position = history.find(({ year }) => year === view.year);
  if (!position || position.lines.length < 2) return null;
  const cash = money(view.company.currency);
  const columns: Column<Added>[] = [
    { title: "Line", value: (row) => row.line },
    {
      title: "As filed",
      value: (row) => row.text,
      show: (row) => <LineLink {...view} {...row} insurerId={view.company.id} />,
    },
    { title: "Gross reserve", value: (row) => row.reserve, unit: cash },
  ];
  const title = `Lines added up in ${view.year}`;
  const about = `These ${position.lines.length} lines are read alike, so the history follows their sum of ${cash.format(position.reserve)}.`;
  return (
    <Card title={title} about={about}>
      <Table label={title} columns={columns} rows={position.lines} />
    </Card>
  );
}

export function Position({ line, ...view }: CompanyYear & { line: string }) {
  const { company, year } = view;
  const answer = useQuery(POSITION, { id: company.id, year, line });
  // A new revision draws the whole page afresh, so the address remembers that a correction made it.
  const { revision, viewer } = useStore();
  const mark = (number: number) => `${company.id}.${year}.${line}.${number}`;
  const isJustCorrected = useAddress().get("corrected") === mark(revision);
  // Once for each line: a change of assumptions must not pull the reader down here again.
  const revealed = useRef("");
  useEffect(() => {
    if (!answer.data || revealed.current === `${year} ${line}`) return;
    revealed.current = `${year} ${line}`;
    reveal("position");
  }, [answer.data]);
  // A filing can repeat a line number.
  const each = (filed: Filed, index: number) => (
    <div class="columns">
      <Card
        id={index === 0 ? "position" : undefined}
        title={`Line ${line} in ${year}`}
        about="The valuation standard as filed, and lifepanel’s reading of it."
      >
        <Reading filed={filed} currency={company.currency} />
        {isJustCorrected && <CorrectionOutcome insurer={company.id} year={year} revision={revision} />}
        {viewer.canWrite && (
          <details open={isJustCorrected && filed.standard.type === null}>
            <summary>Correct this reading</summary>
            <CorrectionForm
              key={filed.standard.text}
              insurer={company.id}
              year={year}
              standard={filed.standard}
              onSaved={(saved) => go(addressWith({ corrected: mark(saved.revision) }), { replace: true })}
            />
          </details>
        )}
      </Card>
      <div class="stack">
        <Figure
          title="The position’s history"
          about="Its reserve in each year, whatever its line number and spelling. Lines that are read alike are added up."
          answer={answer}
          chart={() => historyChart(filed.history, view)}
          tall
        />
        <AddedLines {...view} history={filed.history} />
      </div>
    </div>
  );
  return (
    <Loaded answer={answer} height={500}>
      {({ insurer }) =>
        insurer?.filing?.positions.length ? (
          insurer.filing.positions.map(each)
        ) : (
          <Missing>
            No line {line} was filed for {year}.
          </Missing>
        )
      }
    </Loaded>
  );
}
