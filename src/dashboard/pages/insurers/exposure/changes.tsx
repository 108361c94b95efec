import { CLASS_LABELS, outcome } from "../../../../requests/exposure-words.js";
import { graphql, type Part, type ResultOf } from "../../../../requests/graphql.js";
import { supersededOn } from "../../../../requests/rate-note.js";
import type { Chart } from "../../../charts/chart.js";
import { Figure } from "../../../charts/figure.js";
import { DAY, dayNumber, money, signed } from "../../../format.js";
import { Warnings } from "../../../ui/notices.js";
import { type Column, TableCard } from "../../../ui/table.js";
import { useCompanyQuery } from "../company.js";
import type { ExposureView } from "./request.js";
import { signedBasisPoints, useExposureSettings } from "./settings.js";

const SINCE = graphql(`
  query SinceYearEnd(
    $id: ID!, $group: String, $isGroup: Boolean!, $year: Int!, $until: Date, $assumptions: Assumptions, $model: ExposureModel, $asOf: Int
  ) {
    insurer(id: $id, asOf: $asOf) @skip(if: $isGroup) { ...Since }
    portfolio(group: $group, asOf: $asOf) @include(if: $isGroup) { ...Since }
  }
  fragment Since on Book {
    exposures(from: $year, to: $year, assumptions: $assumptions, model: $model) { since(to: $until) { date change } }
  }`);

const LAST_YEAR = graphql(`
  query FromLastYear(
    $id: ID!, $group: String, $isGroup: Boolean!, $year: Int!, $shock: Float, $assumptions: Assumptions, $model: ExposureModel, $asOf: Int
  ) {
    insurer(id: $id, asOf: $asOf) @skip(if: $isGroup) { ...LastYear }
    portfolio(group: $group, asOf: $asOf) @include(if: $isGroup) { ...LastYear }
  }
  fragment LastYear on Book {
    exposures(from: $year, to: $year, assumptions: $assumptions, model: $model) {
      changeFromLastYear(shift: $shock) { warnings unavailable { message } netAssets { ...Parts } scenario { ...Parts } }
    }
  }
  fragment Parts on ExposureAttribution { before after curve classes { name change } }`);

export function SinceYearEnd({ company, year }: ExposureView) {
  const { assumptions, model } = useExposureSettings();
  const answer = useCompanyQuery(company, SINCE, { year, until: supersededOn(year), assumptions, model });
  const moves = answer.data?.company.exposures.at(0)?.since;
  const last = moves?.at(-1);
  function chart(): Chart | string {
    if (!moves) return "A flat rate has no later curves to move to.";
    if (!last)
      return "No later yield curve is stored. Load a recent one to see what rates have done to this balance sheet.";
    const points = moves.map(({ date, change }) => ({ x: dayNumber(date), y: change }));
    const series = [{ name: "Change in net assets", mark: "line", colour: 0, points }] as const;
    return { x: DAY, xLabel: "Date", y: money(company.currency), level: 0, series };
  }
  const result = last ? `The curve of ${last.date} gives ${outcome(last.change, company.currency)}. ` : "";
  const about = `${result}The balance sheet is held as filed, with no trade, sale or payment since.`;
  return <Figure title={`Since the end of ${year}`} about={about} answer={answer} chart={chart} />;
}

type Change = Part<ResultOf<typeof LAST_YEAR>, "portfolio.exposures.changeFromLastYear">;
type Parts = NonNullable<Change["netAssets"]>;

interface Step {
  readonly name: string;
  /** A level, where the others are changes. */
  readonly isTotal?: boolean;
  readonly netAssets: number;
  readonly scenario: number;
}

function steps(change: Change | undefined, year: number): Step[] | string {
  if (!change?.netAssets || !change.scenario)
    return change?.unavailable?.message ?? `Nothing is stored for ${year - 1}.`;
  const { netAssets, scenario } = change;
  const step = (name: string, pick: (parts: Parts) => number) => ({
    name,
    netAssets: pick(netAssets),
    scenario: pick(scenario),
  });
  const classes = netAssets.classes.map(({ name }) =>
    step(CLASS_LABELS[name], (parts) => parts.classes.find((each) => each.name === name)?.change ?? 0),
  );
  return [
    { ...step(`End of ${year - 1}`, ({ before }) => before), isTotal: true },
    step("The curve", ({ curve }) => curve),
    ...classes.filter((row) => row.netAssets !== 0 || row.scenario !== 0),
    { ...step(`End of ${year}`, ({ after }) => after), isTotal: true },
  ];
}

export function FromLastYear({ company, year, scenario }: ExposureView) {
  const answer = useCompanyQuery(company, LAST_YEAR, { year, ...useExposureSettings() });
  const change = answer.data?.company.exposures.at(0)?.changeFromLastYear;
  const cash = money(company.currency);
  const amount = (title: string, key: "netAssets" | "scenario"): Column<Step> => ({
    title,
    value: (row) => row[key],
    unit: cash,
    show: (row) => (row.isTotal ? <b>{cash.format(row[key])}</b> : signed(row[key], cash)),
  });
  const columns: Column<Step>[] = [
    { title: "Cause", value: (row) => row.name, show: (row) => (row.isTotal ? <b>{row.name}</b> : row.name) },
    amount("Net assets", "netAssets"),
    amount(`Gain or loss at ${signedBasisPoints(scenario.shift)}`, "scenario"),
  ];
  return (
    <TableCard
      title={`The change from ${year - 1}`}
      about="Last year’s balance sheet is revalued on this year’s curve. Then each class is replaced by this year’s."
      answer={answer}
      columns={columns}
      rows={() => steps(change, year)}
    >
      <Warnings warnings={change?.warnings ?? []} />
    </TableCard>
  );
}
