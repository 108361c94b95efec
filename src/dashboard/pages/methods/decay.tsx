import { ASSUMPTIONS } from "../../../methods/liabilities/assumption-table.js";
import { graphql, type Part, type ResultOf } from "../../../requests/graphql.js";
import { capitalised } from "../../../requests/plain-words.js";
import { RESERVE_TYPES } from "../../client/fragments.js";
import { useQuery } from "../../client/use-query.js";
import { categories, type Chart, type Series } from "../../charts/chart.js";
import { Figure } from "../../charts/figure.js";
import { COUNT, counted, PERCENT, whole, words } from "../../format.js";
import { useAddress } from "../../state/address.js";
import { type AddressText, assumptionsIn, numberIn, textIn } from "../../state/assumptions.js";
import { useStore } from "../../state/store.js";
import { AddressSelect, type Option, plain } from "../../ui/controls.js";
import { Missing, NeedsData, Warnings } from "../../ui/notices.js";
import { type Column, TableCard } from "../../ui/table.js";
import { InsurerSelect } from "./insurer-select.js";

const PROFILE = graphql(`query DecayProfile($model: DecayModel, $insurer: ID, $fitThrough: Int, $asOf: Int) {
  chosen: decayProfile(model: $model, insurer: $insurer, fitThrough: $fitThrough, asOf: $asOf) { type age decay observationCount credibility }
  published: decayProfile(model: PUBLISHED, asOf: $asOf) { type age decay }
}`);

const SAMPLE = graphql(`query DecaySample($fitThrough: Int, $asOf: Int) {
  decaySample(fitThrough: $fitThrough, asOf: $asOf) { candidates observationCount insurerCount rules { rule removed } }
}`);

const BACKTEST = graphql(`query DecayBacktest($fitThrough: Int!, $asOf: Int) {
  decayBacktest(fitThrough: $fitThrough, asOf: $asOf) { model observationCount error unavailable { message } }
}`);

type Profile = ResultOf<typeof PROFILE>;

const MODEL_TITLES = new Map(Object.entries(ASSUMPTIONS.decayModel.control.labels));
const modelTitle = (model: string) => MODEL_TITLES.get(model) ?? words(model);

const BY_AGE = { x: COUNT, xLabel: "Years since issue" };
const NO_PROFILE =
  "The insurer’s own model needs its filings for two successive years. Load them, or choose another insurer.";
const NO_LINES = "The filed model needs an insurer with product lines. Load its annual statement as a PDF.";

const NOT_IMPORTED = "This page shows the decay models. The other pages value on the imported profile that you named.";

const needsInsurer = (model: unknown) => model === "INSURER" || model === "FILED";

function ProfileFigures({ type }: { type: string }) {
  const address = useAddress();
  const { decayModel, fitThrough } = assumptionsIn(address);
  const insurer = needsInsurer(decayModel) ? textIn(address, "insurer") : undefined;
  const answer = useQuery(PROFILE, { model: decayModel, insurer, fitThrough });
  const ofType = <Row extends { type: string }>(cells: readonly Row[]) => cells.filter((cell) => cell.type === type);

  function profile({ chosen, published }: Profile): Chart | string {
    if (chosen.length === 0) return decayModel === "FILED" ? NO_LINES : NO_PROFILE;
    const own = ofType(chosen).map(({ age, decay, credibility }) => ({
      x: age,
      y: decay,
      note: `${whole(100 * credibility)}% from the sample`,
    }));
    const series: Series[] = [
      { name: `${modelTitle(decayModel ?? "BLENDED")} model`, mark: "line", colour: 0, points: own },
      {
        name: "Huber (2022)",
        mark: "dashed",
        colour: 1,
        points: ofType(published).map(({ age, decay }) => ({ x: age, y: decay })),
      },
    ];
    return { ...BY_AGE, y: PERCENT, level: 0, series };
  }

  function sample({ chosen }: Profile): Chart | string {
    const points = ofType(chosen).map(({ age, observationCount }) => ({ x: age, y: observationCount }));
    if (points.every(({ y }) => y === 0))
      return "The sample has no position of this type. It needs an insurer’s filings for successive years.";
    return { ...BY_AGE, y: COUNT, series: [{ name: "Position-years", mark: "bars", colour: 0, points }] };
  }

  return (
    <div class="columns lopsided">
      <Figure
        title={`Decay profile: ${words(type).toLowerCase()}`}
        about="The year’s net outflow, as a share of the opening reserve. Below zero, premiums exceed benefits."
        answer={answer}
        chart={profile}
        tall
      />
      <Figure
        title="The sample by age"
        about="The number of position-years behind each point. Where there are few, the blended model relies more on the published profile."
        answer={answer}
        chart={sample}
        tall
      />
    </div>
  );
}

const RULE_COLUMNS: Column<Part<ResultOf<typeof SAMPLE>, "decaySample.rules">>[] = [
  { title: "Rule", value: (row) => capitalised(row.rule) },
  { title: "Removed", value: (row) => row.removed, unit: COUNT },
];

function SampleRules() {
  const answer = useQuery(SAMPLE, { fitThrough: assumptionsIn(useAddress()).fitThrough });
  const sample = answer.data?.decaySample;
  const about =
    sample &&
    `Of ${counted(sample.candidates, "position-year")}, ${whole(sample.observationCount)} from ${counted(sample.insurerCount, "insurer")} pass every rule.`;
  return (
    <TableCard
      title="How the sample is chosen"
      about={about}
      answer={answer}
      columns={RULE_COLUMNS}
      rows={({ decaySample }) => decaySample.rules}
    />
  );
}

function Backtest({ fitThrough }: { fitThrough: number | AddressText }) {
  function chart({ decayBacktest: scores }: ResultOf<typeof BACKTEST>): Chart {
    const points = scores.map(({ error, observationCount, unavailable }, x) => ({
      x,
      y: error,
      why: unavailable?.message,
      note: counted(observationCount, "position"),
    }));
    const x = categories(scores.map(({ model }) => (model === "INSURER" ? "Own" : words(model ?? "NO_CHANGE"))));
    return { x, xLabel: "Model", y: PERCENT, series: [{ name: "Error", mark: "bars", colour: 2, points }] };
  }
  const answer = useQuery(BACKTEST, { fitThrough });
  const tested = Math.max(0, ...(answer.data?.decayBacktest ?? []).map(({ observationCount }) => observationCount));
  const about = `Each model is fitted through ${fitThrough} and predicts the next year’s reserves${tested ? `, for up to ${counted(tested, "position")}` : ""}. Errors are a share of the opening reserves; lower is better.`;
  return <Figure title="Backtest" about={about} answer={answer} chart={chart} />;
}

export function Decay() {
  const address = useAddress();
  const years = useStore().years.slice(0, -1);
  const fitThrough = numberIn(address, "backtest") ?? years.at(-1);
  const isOwn = needsInsurer(address.get("decayModel"));
  const types = RESERVE_TYPES.map((type): Option => [type, words(type)]);
  return (
    <>
      <div class="controls">
        <AddressSelect label="Reserve type" name="type" value="LIFE" options={types} />
        {isOwn && <InsurerSelect label="Insurer" none="Choose one…" />}
        {fitThrough && (
          <AddressSelect
            label="Backtest fitted through"
            name="backtest"
            value={fitThrough}
            options={plain(years.toReversed())}
          />
        )}
      </div>
      {address.has("decayProfile") && <Warnings warnings={[NOT_IMPORTED]} />}
      {isOwn && !address.get("insurer") ? (
        <Missing>Each insurer has a profile of its own under this model. Choose an insurer above.</Missing>
      ) : (
        <ProfileFigures type={address.get("type") ?? "LIFE"} />
      )}
      <div class="columns">
        <SampleRules />
        {fitThrough ? (
          <Backtest fitThrough={fitThrough} />
        ) : (
          <NeedsData why="A backtest needs one insurer’s filings for two successive years." />
        )}
      </div>
    </>
  );
}
