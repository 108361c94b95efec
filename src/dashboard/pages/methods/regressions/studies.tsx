import { graphql, type Part, type ResultOf } from "../../../../requests/graphql.js";
import { plainWords } from "../../../../requests/plain-words.js";
import { useQuery } from "../../../client/use-query.js";
import { NUMBER, whole, words } from "../../../format.js";
import { go, pageAddress, useAddress } from "../../../state/address.js";
import { textIn, YEAR_FORMAT } from "../../../state/assumptions.js";
import { readDate } from "../../../state/typed-date.js";
import { readNumber } from "../../../state/typed-number.js";
import { Card, Facts } from "../../../ui/card.js";
import { AddressInput, type Option, Select } from "../../../ui/controls.js";
import { Loaded, NeedsData } from "../../../ui/notices.js";
import { type Column, TableCard } from "../../../ui/table.js";
import { type Coefficient, FIT, FitFacts } from "./fit.js";

const STUDIES = graphql(`query Studies {
  studies { name title source needs { name description } parameters { name default description } }
}`);

const STUDY = graphql(
  `query Study($name: String!, $parameters: [StudyParameterInput!], $where: String, $assumptions: Assumptions, $asOf: Int) {
  study(name: $name, parameters: $parameters, where: $where, assumptions: $assumptions, asOf: $asOf) {
    formula where definitions { name expression }
    regression { ...Fit }
    published { observationCount r2 note coefficients { term estimate standardError statistic finding } }
  }
}`,
  [FIT],
);

type Study = Part<ResultOf<typeof STUDIES>, "studies">;
type Result = Part<ResultOf<typeof STUDY>, "study">;

interface Row {
  readonly term: string;
  readonly ours?: Coefficient;
  readonly theirs?: Part<Result, "published.coefficients">;
}

const COLUMNS: Column<Row>[] = [
  { title: "Term", value: ({ term }) => (/^\w+$/.test(term) ? plainWords(term) : term) },
  { title: "This store", value: (row) => row.ours?.estimate, unit: NUMBER, why: () => "Not fitted" },
  { title: "Standard error", minor: true, value: (row) => row.ours?.standardError, unit: NUMBER },
  {
    title: "Published",
    value: (row) => row.theirs?.estimate,
    unit: NUMBER,
    why: (row) => row.theirs?.finding ?? "Not on record",
  },
  { title: "Published standard error", minor: true, value: (row) => row.theirs?.standardError, unit: NUMBER },
  { title: "Published t", minor: true, value: (row) => row.theirs?.statistic, unit: NUMBER },
];

function sideBySide({ regression, published }: Result): Row[] {
  const ours = new Map(regression.coefficients.map((each) => [each.term, each]));
  const theirs = new Map(published.coefficients.map((each) => [each.term, each]));
  return [...new Set([...theirs.keys(), ...ours.keys()])].map((term) => ({
    term,
    ours: ours.get(term),
    theirs: theirs.get(term),
  }));
}

function Design({ study, result }: { study: Study; result: Result }) {
  const { formula, where, definitions, published } = result;
  return (
    <Card title="The study">
      <Facts
        facts={[
          ["Formula", <code>{formula}</code>],
          ["Sample", where && <code>{where}</code>],
          ...definitions.map(({ name, expression }) => [name, <code>{expression}</code>] as const),
          ...study.needs.map(
            ({ name, description }) => [`Needs ${plainWords(name).toLowerCase()}`, plainWords(description)] as const,
          ),
          ...study.parameters.map(
            ({ name, description }) => [words(name), description.replace(/`([^`]*)`/g, "“$1”")] as const,
          ),
          ["Published rows", published.observationCount !== null && whole(published.observationCount)],
          ["Published R²", published.r2?.toFixed(3)],
          ["Note", published.note],
        ]}
      />
    </Card>
  );
}

function Comparison({ study }: { study: Study }) {
  const address = useAddress();
  const parameters = study.parameters.flatMap(({ name }) => {
    const value = textIn(address, `study.${name}`);
    return value ? { name, value } : [];
  });
  const answer = useQuery(STUDY, { name: study.name, parameters, where: textIn(address, "where") });
  const result = answer.data?.study;
  const why = result?.regression.unavailable?.message;
  return (
    <>
      <TableCard
        title={plainWords(study.title)}
        about={study.source}
        answer={answer}
        columns={COLUMNS}
        rows={(data) => sideBySide(data.study)}
      >
        {why && <NeedsData why={why} />}
      </TableCard>
      {result && (
        <div class={why ? "columns" : "columns lopsided"}>
          <Design study={study} result={result} />
          {!why && (
            <Card title="The fit on this store">
              <FitFacts fit={result.regression} />
            </Card>
          )}
        </div>
      )}
    </>
  );
}

/** A paper is known by its year and title: its authors are not written alike everywhere. */
function byPaper(studies: readonly Study[]) {
  const papers = new Map<string, [source: string, options: Option[]]>();
  for (const { name, title, source } of studies) {
    const key = source.slice(source.indexOf("("));
    const paper = papers.get(key) ?? [source, []];
    paper[1].push([name, plainWords(title)]);
    papers.set(key, paper);
  }
  return [...papers.values()];
}

/** A parameter is a number or a date where its default is one. */
function ParameterField({ name, default: fallback }: Part<Study, "parameters">) {
  const format = /year$/i.test(name) ? YEAR_FORMAT : {};
  const read = /^\d{4}-\d\d-\d\d$/.test(fallback)
    ? readDate
    : name !== "controls" && Number.isFinite(Number(fallback))
      ? (text: string) => readNumber(text, format)
      : undefined;
  return <AddressInput label={words(name)} name={`study.${name}`} placeholder={`default: ${fallback}`} read={read} />;
}

export function Studies() {
  const chosen = useAddress().get("study");
  const choose = (study: string) => go(pageAddress("methods", { method: "studies", study }));
  return (
    <Loaded answer={useQuery(STUDIES)}>
      {({ studies }) => {
        const study = studies.find(({ name }) => name === chosen) ?? studies[0];
        return (
          <>
            <div class="controls">
              <Select wide label="Study" value={study.name} options={[]} groups={byPaper(studies)} onChange={choose} />
              {study.parameters.map((parameter) => (
                <ParameterField key={parameter.name} {...parameter} />
              ))}
              <AddressInput label="Only rows where" name="where" example="year >= 2010" />
            </div>
            <Comparison study={study} />
          </>
        );
      }}
    </Loaded>
  );
}
