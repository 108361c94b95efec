import { graphql, type ResultOf } from "../../../requests/graphql.js";
import { type Observation, OBSERVATION } from "../../client/fragments.js";
import { type Answer, useQuery } from "../../client/use-query.js";
import { Figure } from "../../charts/figure.js";
import { observed, observedRange } from "../../charts/series.js";
import { counted, signed, spans, unitNamed, whole, YEAR } from "../../format.js";
import { update, useAddress } from "../../state/address.js";
import { type Metric, type Store, useStore } from "../../state/store.js";
import { Heading, reveal, type Tile, Tiles } from "../../ui/card.js";
import { AddressSelect, type Option, plain, Select, YearSelect } from "../../ui/controls.js";
import { chartable, metricNamed, MetricSelect, metricTitle, withRange } from "../../ui/metrics.js";
import { Loaded, NothingLoaded } from "../../ui/notices.js";
import { Exports } from "./exports.js";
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

const OF_FILINGS = ["liabilityDuration", "valueToReserve", "durationGap", "reserve"];
/** For insurers that file no Exhibit 5. */
const OF_ACCOUNTS = ["accountingGap", "criticalRate", "lapseRate", "assetDuration"];
const LEVELS = new Map([
  ["valueToReserve", 1],
  ["durationGap", 0],
  ["accountingGap", 0],
]);

function headlineMetrics(store: Store, rows: readonly Observation[]): Metric[] {
  const has = (name: string) => rows.some(({ metric, value }) => metric === name && value !== null);
  const names = has("reserve") ? OF_FILINGS : [...OF_FILINGS, ...OF_ACCOUNTS].filter(has).slice(0, 4);
  return names.map((name) => metricNamed(store, name));
}

function metricTile(metric: Metric, rows: readonly Observation[], year: number, currency: string): Tile {
  const unit = unitNamed(metric.unit, currency);
  const [now, before] = [year, year - 1].map((each) =>
    rows.find((row) => row.metric === metric.name && row.year === each),
  );
  const label = `${metricTitle(metric)}, ${year}`;
  const onClick = () => {
    update({ metric: metric.name, combine: null, year });
    reveal("ranking");
  };
  if (!now || now.value === null) return { label, value: null, note: now?.unavailable?.message, onClick };
  const insurers = counted(now.insurerCount, "insurer");
  const tile = { label, value: unit.format(now.value), note: insurers, onClick };
  if (!before || before.value === null) return tile;
  // A difference between two sets of insurers would pass for a change in the industry.
  if (before.insurerCount !== now.insurerCount)
    return { ...tile, note: `${insurers}, against ${whole(before.insurerCount)} in ${year - 1}` };
  return { ...tile, note: `${signed(now.value - before.value, unit)} on ${year - 1} · ${insurers}` };
}

function describeRule({ aggregation, weightedBy }: Metric): string {
  const rules = {
    NONE: "Choose a rule…",
    SUM: "Sum",
    FROM_PARTS: "As one book",
    WEIGHTED_MEAN: `Mean weighted by ${weightedBy}`,
  };
  return rules[aggregation];
}

/** `combine` is "sum", or "by:" and the name of a weight. */
function CombineSelect({ metric }: { metric: Metric }) {
  const weights = chartable(useStore())
    .filter(({ unit }) => unit === "money" || unit === "count" || unit === null)
    .map((weight): Option => [`by:${weight.name}`, `Mean weighted by ${weight.name}`]);
  const options: Option[] = [["", describeRule(metric)], ["sum", "Sum"], ...weights];
  return <AddressSelect label="Combine insurers" name="combine" options={options} />;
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
  const rule = weightedBy ? `The mean over insurers, weighted by ${weightedBy}.` : combine && "The sum over insurers.";
  const chart = ({ portfolio: { observations } }: SeriesData) =>
    metric.aggregation === "NONE" && !combine
      ? `${metricTitle(metric)} has no rule for combining insurers. Choose a sum or a weight under “Combine insurers”.`
      : {
          x: YEAR,
          xLabel: "Year",
          y: unitNamed(metric.unit, currency),
          series: [observed(observations, metric.name, "Industry", 0), ...observedRange(observations, metric.name, 0)],
          level: LEVELS.get(metric.name),
          chosen: year,
          onChoose: (chosen: number) => update({ year: chosen }),
        };
  return (
    <Figure
      title={metricTitle(metric)}
      about={`${metric.description} ${rule ?? ""}`}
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
  const metric = metricNamed(store, address.get("metric") ?? fallback?.name ?? OF_FILINGS[0]);
  const spread = useSpread(metric, currency);
  const years = [...new Set(rows.map((row) => row.year))];
  const valued = spread.data?.statistics.years.findLast(({ count }) => count > 0)?.year;
  const year = Number(address.get("year")) || (valued ?? Math.max(...years));
  // Until a year is chosen, the headlines stay at their own latest, whatever is charted below them.
  const latest = rows.findLast((row) => row.metric === headlines.at(0)?.name && row.value !== null)?.year;
  const headlineYear = address.has("year") ? year : (latest ?? year);
  const view = { metric, currency, year };
  const others = headlines.slice(0, 3).filter(({ name }) => name !== metric.name);
  return (
    <>
      {headlines.length > 0 && (
        <Tiles tiles={headlines.map((each) => metricTile(each, rows, headlineYear, currency))} />
      )}
      <div class="controls">
        <MetricSelect metric={metric} onChange={(name) => update({ metric: name, combine: null })} />
        <CombineSelect metric={metric} />
        <YearSelect years={years} year={year} />
        <Exports metric={metric.name} currency={currency} />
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
      <div class="columns lopsided">
        <Ranking {...view} />
        <div class="columns">
          <HistogramFigure {...view} answer={spread} />
          <CountFigure {...view} answer={spread} />
        </div>
      </div>
    </>
  );
}

function describePanel({ data }: Answer<SeriesData>, currency: string): string {
  const years = data?.portfolio.observations.map(({ year }) => year) ?? [];
  return `All insurers that report in ${currency}${years.length > 0 ? `, ${spans(years)}` : ""}.`;
}

function Industry() {
  const { currencies, metrics: known } = useStore();
  const currency = useAddress().get("currency") ?? (currencies.includes("USD") ? "USD" : currencies[0]);
  const metrics = [...OF_FILINGS, ...OF_ACCOUNTS].filter((name) => known.some((metric) => metric.name === name));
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
