import { graphql } from "../../../requests/graphql.js";
import { OBSERVATION, type Observation, PERCENTILES, type Percentiles } from "../../client/fragments.js";
import { Figure } from "../../charts/figure.js";
import { fan, observed, observedRange, observedWarnings } from "../../charts/series.js";
import { PERCENT, unitNamed, YEAR } from "../../format.js";
import { update } from "../../state/address.js";
import { type Metric, useStore } from "../../state/store.js";
import { reveal } from "../../ui/card.js";
import { metricDescription, withRange } from "../../ui/metrics.js";
import { type CompanyYear, useCompanyQuery } from "./company.js";

const SERIES = graphql(
  `
  query Series(
    $id: ID!, $group: String, $isGroup: Boolean!, $metrics: [String!]!,
    $withPeers: Boolean = false, $metric: String = "", $currency: String, $assumptions: Assumptions, $asOf: Int
  ) {
    insurer(id: $id, asOf: $asOf) @skip(if: $isGroup) { ...Series }
    portfolio(group: $group, asOf: $asOf) @include(if: $isGroup) { ...Series }
    peers: statistics(metric: $metric, currency: $currency, assumptions: $assumptions, asOf: $asOf)
      @include(if: $withPeers) { years { ...Percentiles } }
  }
  fragment Series on Book {
    observations(metrics: $metrics, assumptions: $assumptions) { ...Observation }
  }`,
  [OBSERVATION, PERCENTILES],
);

/** A click on a year leads down to what its figure was made from. */
function leadingTo(card: "positions" | "reported", year: number) {
  const onChoose = (chosen: number) => {
    update({ year: chosen, line: null });
    reveal(document.getElementById(card) ? card : "reported");
  };
  return { x: YEAR, xLabel: "Year", chosen: year, onChoose };
}

const during = (own: readonly Observation[], peers: readonly Percentiles[]) =>
  peers.filter(
    ({ year }) => year !== null && own.some((row) => row.year <= year) && own.some((row) => row.year >= year),
  );

export function AgainstPeers({ company, year, metric }: CompanyYear & { metric: Metric }) {
  const variables = { metrics: withRange(useStore(), metric.name), metric: metric.name, currency: company.currency };
  const answer = useCompanyQuery(company, SERIES, { ...variables, withPeers: true });
  return (
    <Figure
      title={`${metric.title} against peers`}
      about={`${metricDescription(metric)} Peers are all insurers that report in ${company.currency}. Click a year to see what lies behind it.`}
      answer={answer}
      chart={({ company: { observations }, peers }) => ({
        ...leadingTo(metric.stored ? "reported" : "positions", year),
        y: unitNamed(metric.unit, company.currency),
        warnings: observedWarnings(observations, metric.name, year),
        series: [
          observed(observations, metric.name, `This ${company.kind}`, 0),
          ...observedRange(observations, metric.name, 0),
          ...fan(during(observations, peers?.years ?? []), "grey", "Peers’ median").slice(0, 2),
        ],
      })}
      tall
    />
  );
}

export function Coverage({ company, year }: CompanyYear) {
  return (
    <Figure
      title="Coverage"
      about="The share of the reserve that can be valued. The duration describes this part alone."
      answer={useCompanyQuery(company, SERIES, { metrics: ["coverage"] })}
      chart={({ company: { observations } }) => ({
        ...leadingTo("positions", year),
        y: PERCENT,
        level: 0,
        series: [observed(observations, "coverage", "Coverage", 2)],
      })}
      tall
    />
  );
}
