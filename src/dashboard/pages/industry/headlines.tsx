import { graphql } from "../../../requests/graphql.js";
import type { Observation } from "../../client/fragments.js";
import { useQuery } from "../../client/use-query.js";
import { counted, describeRange, signed, unitNamed, whole } from "../../format.js";
import { update } from "../../state/address.js";
import { type Metric, type Store, useStore } from "../../state/store.js";
import { reveal, type Tile, Tiles } from "../../ui/card.js";
import { metricNamed, withRange } from "../../ui/metrics.js";

const RANGES =
  graphql(`query IndustryRanges($currency: String, $metrics: [String!]!, $year: Int, $assumptions: Assumptions, $asOf: Int) {
  portfolio(currency: $currency, asOf: $asOf) {
    observations(metrics: $metrics, from: $year, to: $year, assumptions: $assumptions) { metric value }
  }
}`);

const OF_STATEMENTS = ["exposureUp100ToSurplus", "exposureUp100"];
const OF_FILINGS = ["liabilityDuration", "durationGap", "valueToReserve", "reserve"];
/** For insurers that file no Exhibit 5. */
const OF_ACCOUNTS = ["accountingGap", "criticalRate", "lapseRate", "assetDuration"];

export const HEADLINE_NAMES = [...OF_STATEMENTS, ...OF_FILINGS, ...OF_ACCOUNTS];

const hasValues = (rows: readonly Observation[], name: string) =>
  rows.some(({ metric, value }) => metric === name && value !== null);

/** What the panel has to show beside its gain or loss. */
export function trendMetrics(store: Store, rows: readonly Observation[], most = 3): Metric[] {
  const names = hasValues(rows, "reserve")
    ? OF_FILINGS
    : [...OF_FILINGS, ...OF_ACCOUNTS].filter((name) => hasValues(rows, name));
  return names.slice(0, most).map((name) => metricNamed(store, name));
}

/** The first is what the page opens on. */
export function headlineMetrics(store: Store, rows: readonly Observation[]): Metric[] {
  const exposure = OF_STATEMENTS.filter((name) => hasValues(rows, name)).map((name) => metricNamed(store, name));
  return [...exposure, ...trendMetrics(store, rows, 4 - exposure.length)];
}

interface Props {
  readonly metrics: readonly Metric[];
  readonly rows: readonly Observation[];
  readonly year: number;
  readonly currency: string;
}

function metricTile(metric: Metric, { rows, year, currency }: Props): Tile {
  const unit = unitNamed(metric.unit, currency);
  const [now, before] = [year, year - 1].map((each) =>
    rows.find((row) => row.metric === metric.name && row.year === each),
  );
  const label = `${metric.title}, ${year}`;
  const onClick = () => {
    update({ metric: metric.name, combine: null, year });
    reveal("ranking");
  };
  if (!now || now.value === null) return { label, value: null, note: now?.unavailable?.message, onClick };
  const insurers = counted(now.insurerCount, "insurer");
  const gains = OF_STATEMENTS.includes(metric.name) && now.value > 0;
  const tile = { label, value: `${gains ? "+" : ""}${unit.format(now.value)}`, note: insurers, onClick };
  if (!before || before.value === null) return tile;
  // A difference between two sets of insurers would pass for a change in the industry.
  if (before.insurerCount !== now.insurerCount)
    return { ...tile, note: `${insurers}, against ${whole(before.insurerCount)} in ${year - 1}` };
  return { ...tile, note: `${signed(now.value - before.value, unit)} on ${year - 1} · ${insurers}` };
}

export function Headlines(props: Props) {
  const { metrics, rows, year, currency } = props;
  const store = useStore();
  // Ranges take several valuations, so the figures do not wait for them.
  const ends = useQuery(RANGES, { currency, year, metrics: metrics.flatMap(({ name }) => withRange(store, name)) });
  const end = (name: string) => ends.data?.portfolio.observations.find(({ metric }) => metric === name)?.value ?? null;
  function tile(metric: Metric): Tile {
    const [plain, low, high] = [metricTile(metric, props), end(`${metric.name}Low`), end(`${metric.name}High`)];
    if (plain.value === null || low === null || high === null) return plain;
    return { ...plain, note: `${describeRange({ low, high }, unitNamed(metric.unit, currency))} · ${plain.note}` };
  }
  const lacksExposure = hasValues(rows, "reserve") && !hasValues(rows, "exposureUp100");
  const why = rows.findLast(({ metric }) => metric === "exposureUp100")?.unavailable?.message;
  return (
    <div class="stack" aria-busy={!ends.data && !ends.error}>
      <Tiles tiles={metrics.map(tile)} />
      {lacksExposure && <p class="about">Insurers cannot be ranked by what they lose when rates move. {why}</p>}
    </div>
  );
}
