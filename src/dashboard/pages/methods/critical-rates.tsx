import { graphql, type Part, type ResultOf } from "../../../requests/graphql.js";
import { isAboutSum } from "../../client/messages.js";
import { type Answer, useQuery } from "../../client/use-query.js";
import { type Chart, everyYear, type Series } from "../../charts/chart.js";
import { Figure } from "../../charts/figure.js";
import { fan } from "../../charts/series.js";
import { money, PERCENT, YEAR } from "../../format.js";
import { update, useAddress } from "../../state/address.js";
import { fieldIn, type NumberField, textIn } from "../../state/assumptions.js";
import { useStore } from "../../state/store.js";
import { AddressNumber, AddressSelect, plain, YearSelect } from "../../ui/controls.js";
import { InsurerLink } from "../../ui/link.js";
import { NothingLoaded, Warnings } from "../../ui/notices.js";
import { type Column, TableCard } from "../../ui/table.js";
import { useInsurers } from "../insurers/directory.js";

/** Rises of 0 to 10 percentage points, by quarters. */
const SHOCKS = Array.from({ length: 41 }, (_, step) => step / 400);

const PENALTY: NumberField = {
  name: "penaltyPercent",
  label: "Surrender penalty",
  scale: "Percent",
  default: 0,
  lowest: 0,
  highest: 1,
};

const PASSED_ON: NumberField = { ...PENALTY, name: "passedOnPercent", label: "Loss passed on" };

const CRITICAL_RATES =
  graphql(`query CriticalRates($currency: String, $penalty: Float, $passedOn: Float, $shocks: [Float!]!, $assumptions: Assumptions, $asOf: Int) {
  portfolio(currency: $currency, asOf: $asOf) {
    criticalRates(surrenderPenalty: $penalty, lossPassThrough: $passedOn, assumptions: $assumptions) {
      year referenceYield warnings unavailable { message }
      distribution {
        criticalRates { p5 p25 p50 p75 p95 }
        below(shocks: $shocks) { shock shareOfInsurers shareOfAssets }
        insurers { insurerId assets bufferShare criticalShock criticalRate }
      }
    }
  }
}`);

type Data = ResultOf<typeof CRITICAL_RATES>;
type Insurer = Part<Data, "portfolio.criticalRates.distribution.insurers">;

const NO_YIELD = { message: "A critical rate needs a market yield. Load a yield curve for the year." };
const NO_PERCENTILES = { p5: null, p25: null, p50: null, p75: null, p95: null };

function throughTime({ portfolio: { criticalRates: years } }: Data, chosen?: number): Chart {
  const spreads = years.map(({ year, distribution, unavailable }) => ({
    year,
    ...(distribution?.criticalRates ?? NO_PERCENTILES),
    unavailable: unavailable ?? NO_YIELD,
  }));
  const market: Series = {
    name: "Market yield",
    mark: "dashed",
    colour: 1,
    points: everyYear(years.map((row) => ({ x: row.year, y: row.referenceYield }))),
  };
  return {
    x: YEAR,
    xLabel: "Year",
    y: PERCENT,
    chosen,
    onChoose: (year) => update({ year }),
    series: [...fan(spreads, 0), market],
  };
}

function distributionIn({ portfolio }: Data, year?: number) {
  const row = portfolio.criticalRates.find((each) => each.year === year);
  return row?.distribution ?? row?.unavailable?.message ?? "Nothing is stored for the year.";
}

function exposure(data: Data, year?: number): Chart | string {
  const distribution = distributionIn(data, year);
  if (typeof distribution === "string") return distribution;
  const shares = (key: "shareOfInsurers" | "shareOfAssets") =>
    distribution.below.map((row) => ({ x: row.shock, y: row[key] }));
  const series: Series[] = [
    { name: "Share of insurers", mark: "line", colour: 0, points: shares("shareOfInsurers") },
    { name: "Share of assets", mark: "dashed", colour: 1, points: shares("shareOfAssets") },
  ];
  return { x: PERCENT, xLabel: "Rise in rates", y: PERCENT, series };
}

function Insurers({ answer, currency, year }: { answer: Answer<Data>; currency: string; year?: number }) {
  const names = new Map(useInsurers().data?.insurers.nodes.map(({ id, name }) => [id, name]));
  const name = ({ insurerId }: Insurer) => names.get(insurerId) ?? insurerId;
  const columns: Column<Insurer>[] = [
    {
      title: "Insurer",
      value: name,
      show: (row) => (
        <InsurerLink id={row.insurerId} year={year} metric="criticalShock">
          {name(row)}
        </InsurerLink>
      ),
    },
    { title: "Code", minor: true, value: (row) => row.insurerId },
    { title: "Critical rise", value: (row) => row.criticalShock, unit: PERCENT },
    { title: "Assets", minor: true, value: (row) => row.assets, unit: money(currency) },
    { title: "Buffer", minor: true, value: (row) => row.bufferShare, unit: PERCENT },
    { title: "Critical rate", value: (row) => row.criticalRate, unit: PERCENT, why: () => NO_YIELD.message },
  ];
  function rows(data: Data) {
    const distribution = distributionIn(data, year);
    return typeof distribution === "string" ? distribution : distribution.insurers;
  }
  return (
    <TableCard
      title="Insurers, the most exposed first"
      name="critical"
      answer={answer}
      columns={columns}
      rows={rows}
      searchable
    />
  );
}

function Distribution({ currencies }: { currencies: readonly string[] }) {
  const address = useAddress();
  const currency = textIn(address, "currency") ?? currencies[0];
  const answer = useQuery(CRITICAL_RATES, {
    currency,
    shocks: SHOCKS,
    penalty: fieldIn(address, PENALTY),
    passedOn: fieldIn(address, PASSED_ON),
  });
  const years = answer.data?.portfolio.criticalRates ?? [];
  const year = Number(address.get("year")) || (years.findLast((row) => row.distribution) ?? years.at(-1))?.year;
  // The page shows each insurer on its own, and never their sum.
  const warnings = (years.find((row) => row.year === year)?.warnings ?? []).filter((text) => !isAboutSum(text));
  return (
    <>
      <div class="controls">
        {currencies.length > 1 && (
          <AddressSelect label="Currency" name="currency" value={currency} options={plain(currencies)} />
        )}
        {year && <YearSelect years={years.map((row) => row.year)} year={year} />}
        <AddressNumber field={PENALTY} />
        <AddressNumber field={PASSED_ON} />
      </div>
      <Warnings warnings={warnings} />
      <div class="columns">
        <Figure
          title="Critical rates across insurers"
          about="The closer to the market yield, the smaller the rise that starts a run."
          answer={answer}
          chart={(data) => throughTime(data, year)}
          tall
        />
        <Figure
          title={`Who would face a run${year ? ` in ${year}` : ""}`}
          about="Those whose buffer a rise in rates would use up."
          answer={answer}
          chart={(data) => exposure(data, year)}
          tall
        />
      </div>
      <Insurers answer={answer} currency={currency} year={year} />
    </>
  );
}

export function CriticalRates() {
  const { currencies } = useStore();
  return currencies.length > 0 ? <Distribution currencies={currencies} /> : <NothingLoaded />;
}
