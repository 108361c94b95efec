import { graphql, type ResultOf } from "../../../requests/graphql.js";
import { type Observation, OBSERVATION } from "../../client/fragments.js";
import { type Answer, useQuery } from "../../client/use-query.js";
import { Figure } from "../../charts/figure.js";
import { observed, observedRange, observedWarnings } from "../../charts/series.js";
import { spans, unitNamed, YEAR } from "../../format.js";
import { update, useAddress } from "../../state/address.js";
import { type Metric, type Store, useStore } from "../../state/store.js";
import { Heading } from "../../ui/card.js";
import { AddressSelect, type Option, plain, Select, YearSelect } from "../../ui/controls.js";
import { chartable, metricDescription, metricNamed, MetricSelect, withRange } from "../../ui/metrics.js";
import { Loaded, NothingLoaded } from "../../ui/notices.js";
import { Subject } from "../../ui/download-context.js";
import { usualYear } from "../../usual-year.js";
import { Exports } from "./exports.js";
import { HEADLINE_NAMES, headlineMetrics, Headlines, trendMetrics } from "./headlines.js";
import { Ranking } from "./ranking.js";
import { CountFigure, HistogramFigure, SpreadFigure, useSpread } from "./spread.js";

const SERIES = graphql(
  `query IndustrySeries($currency: String, $metrics: [String!]!, $aggregation: AggregationRule, $assumptions: Assumptions, $asOf: Int) {
  portfolio(currency: $currency, asOf: $asOf) {
    observations(metrics: $metrics, aggregation: $aggregation, assumptions: $assumptions) { ...Observation }
  }
}`,
  [OBSERVATION],
);

type SeriesData = ResultOf<typeof SERIES>;

const LEVELS = new Map([
  ["valueToReserve", 1],
  ["durationGap", 0],
  ["accountingGap", 0],
  ["exposureUp100", 0],
  ["exposureUp100ToSurplus", 0],
]);

function describeRule(store: Store, { aggregation, weightedBy }: Metric): string {
  if (weightedBy) return `Mean weighted by: ${metricNamed(store, weightedBy).title}`;
  return aggregation === "NONE" ? "Choose a rule…" : aggregation === "SUM" ? "Sum" : "As one book";
}

/** Nothing says what an imported column measures. */
const mayBeAmount = ({ unit }: Metric) => unit === "money" || unit === "count" || unit === null;

/** `combine` is "sum", or "by:" and the name of a weight. */
function CombineSelect({ metric }: { metric: Metric }) {
  const store = useStore();
  const weights = chartable(store)
    .filter(mayBeAmount)
    .map(({ name, title }): Option => [`by:${name}`, `Mean weighted by: ${title}`]);
  const sum: Option[] = useAddress().get("combine") === "sum" || mayBeAmount(metric) ? [["sum", "Sum"]] : [];
  return (
    <AddressSelect
      label="Combine insurers"
      name="combine"
      options={[["", describeRule(store, metric)], ...sum, ...weights]}
    />
  );
}

interface TrendProps {
  readonly metric: Metric;
  readonly currency: string;
  readonly year: number;
  readonly combine?: string | null;
  /** The chosen metric is drawn larger, and with its range. */
  readonly main?: boolean;
}

function Trend({ metric, currency, year, combine, main }: TrendProps) {
  const store = useStore();
  const weightedBy = combine?.startsWith("by:") ? combine.slice(3) : undefined;
  const aggregation = combine ? { weightedBy } : undefined;
  const metrics = main ? withRange(store, metric.name) : [metric.name];
  const answer = useQuery(SERIES, { currency, metrics, aggregation });
  const summed = combine ? !weightedBy : metric.aggregation === "SUM";
  const unitUnknown =
    summed && metric.unit === null
      ? [`A sum is right only if ${metric.title} is an amount. For a duration, a rate or a ratio, use a weighted mean.`]
      : [];
  const rule = weightedBy
    ? `The mean over insurers, weighted by “${metricNamed(store, weightedBy).title}”.`
    : combine && "The sum over insurers.";
  const chart = ({ portfolio: { observations } }: SeriesData) =>
    metric.aggregation === "NONE" && !combine
      ? `${metric.title} has no rule for combining insurers. Choose a sum or a weight under “Combine insurers”.`
      : {
          x: YEAR,
          xLabel: "Year",
          y: unitNamed(metric.unit, currency),
          series: [observed(observations, metric.name, "Industry", 0), ...observedRange(observations, metric.name, 0)],
          level: LEVELS.get(metric.name),
          warnings: [...unitUnknown, ...observedWarnings(observations, metric.name, year)],
          chosen: year,
          onChoose: (chosen: number) => update({ year: chosen }),
        };
  return (
    <Figure
      title={metric.title}
      about={`${metricDescription(metric)} ${rule ?? ""}`}
      answer={answer}
      chart={chart}
      tall={main}
    />
  );
}

function Panel({ currency, rows }: { currency: string; rows: readonly Observation[] }) {
  const store = useStore();
  const address = useAddress();
  const headlines = headlineMetrics(store, rows);
  const fallback = headlines.at(0) ?? chartable(store).find(({ stored }) => stored);
  const metric = metricNamed(store, address.get("metric") ?? fallback?.name ?? "liabilityDuration");
  const spread = useSpread(metric, currency);
  const years = [...new Set(rows.map((row) => row.year))];
  const counts = (name?: string) =>
    rows.flatMap((row) =>
      row.metric === name && row.value !== null ? { year: row.year, count: row.insurerCount } : [],
    );
  const usual = usualYear(counts(metric.name)) ?? usualYear(spread.data?.statistics.years ?? []);
  const year = Number(address.get("year")) || (usual ?? Math.max(...years));
  // Until a year is chosen, the headlines stay at their own, whatever is charted below them.
  const headlineYear = address.has("year") ? year : (usualYear(counts(headlines.at(0)?.name)) ?? year);
  const view = { metric, currency, year };
  const others = trendMetrics(store, rows).filter(({ name }) => name !== metric.name);
  return (
    <Subject.Provider value={`Insurers in ${currency}`}>
      {headlines.length > 0 && <Headlines metrics={headlines} rows={rows} year={headlineYear} currency={currency} />}
      <div class="controls">
        <MetricSelect metric={metric} onChange={(name) => update({ metric: name, combine: null })} />
        <CombineSelect metric={metric} />
        <YearSelect years={years} year={year} />
        <Exports metric={metric.name} currency={currency} />
      </div>
      <div class="columns lopsided">
        <Ranking {...view} />
        <div class="columns">
          <HistogramFigure {...view} answer={spread} />
          <CountFigure {...view} answer={spread} />
        </div>
      </div>
      <div class="columns">
        <Trend {...view} combine={address.get("combine")} main />
        <SpreadFigure {...view} answer={spread} />
      </div>
      {others.length > 0 && (
        <div class="columns narrow">
          {others.map((other) => (
            <Trend key={other.name} {...view} metric={other} />
          ))}
        </div>
      )}
    </Subject.Provider>
  );
}

function describePanel({ data }: Answer<SeriesData>, currency: string): string {
  const years = data?.portfolio.observations.map(({ year }) => year) ?? [];
  return `All insurers that report in ${currency}${years.length > 0 ? `, ${spans(years)}` : ""}.`;
}

function Industry() {
  const { currencies, metrics: known } = useStore();
  const currency = useAddress().get("currency") ?? (currencies.includes("USD") ? "USD" : currencies[0]);
  const metrics = HEADLINE_NAMES.filter((name) => known.some((metric) => metric.name === name));
  const answer = useQuery(SERIES, { currency, metrics });
  const choose = (next: string) => update({ currency: next, metric: null, combine: null, year: null });
  return (
    <>
      <Heading title="Life insurers’ interest-rate risk" lead={describePanel(answer, currency)}>
        {currencies.length > 1 && (
          <Select label="Currency" value={currency} options={plain(currencies)} onChange={choose} />
        )}
      </Heading>
      <Loaded answer={answer} height={600}>
        {({ portfolio: { observations } }) =>
          observations.length > 0 ? <Panel currency={currency} rows={observations} /> : <NothingLoaded />
        }
      </Loaded>
    </>
  );
}

export function IndustryPage() {
  if (useStore().insurerCount > 0) return <Industry />;
  return (
    <>
      <Heading title="Life insurers’ interest-rate risk" />
      <NothingLoaded />
    </>
  );
}
