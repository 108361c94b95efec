// The parts of the schema that several pages select.
import { graphql, type ResultOf, type SchemaType } from "../../requests/graphql.js";

export const OBSERVATION = graphql(`
  fragment Observation on PortfolioObservation { year metric value insurerCount warnings unavailable { message } }`);
export type Observation = ResultOf<typeof OBSERVATION>;

export const SOURCE = graphql(`fragment Source on Source { file page row revision sha256 url }`);
export type Source = ResultOf<typeof SOURCE>;

export const PERCENTILES = graphql(`
  fragment Percentiles on MetricDistribution { year p5 p25 p50 p75 p95 unavailable { message } }`);
export type Percentiles = ResultOf<typeof PERCENTILES>;

export const STANDARD = graphql(`
  fragment Standard on ValuationStandard {
    text mortalityTable rate secondRate rateForm issueYears payout methods unread doubts predetermined corrected type
    unavailable { message }
  }`);
export type Standard = ResultOf<typeof STANDARD>;

export const DOUBTFUL_TEXT = graphql(
  `fragment DoubtfulText on DoubtfulText { insurerId year line text reserve doubts }`,
);
export type DoubtfulText = ResultOf<typeof DOUBTFUL_TEXT>;

export const RESERVE_TYPES: SchemaType<"ReserveType">[] = [
  "LIFE",
  "IMMEDIATE_ANNUITY",
  "DEFERRED_ANNUITY",
  "OTHER_ANNUITY",
];
