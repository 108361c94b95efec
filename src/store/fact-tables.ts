import { AnnuityQuote, MortalityTable, QuoteSheet } from "./entities/annuity.js";
import { ComputedMetric } from "./entities/computed-metric.js";
import { DecayProfile } from "./entities/decay-profile.js";
import type { Fact } from "./entities/fact.js";
import { AggregationRule, PriorYearFigure, ReportedFigure } from "./entities/figure.js";
import { FiledTotal, Filing, ReadingCorrection, ReservePosition, ValuationStandard } from "./entities/filing.js";
import { Holding, HoldingList } from "./entities/holding.js";
import { GroupMember, Insurer, InsurerGroup, InsurerListing, InsurerName } from "./entities/insurer.js";
import { KeptPdf, KeptPdfPart } from "./entities/kept-pdf.js";
import { MarketSeries, SeriesValue, YieldCurve } from "./entities/market.js";
import { ProductLine, ProductLineSet } from "./entities/product-line.js";
import { Revision, SourceFile } from "./entities/revision.js";

export type Entity<T = object> = new () => T;

export interface FactTable<T extends Fact = Fact> {
  readonly entity: Entity<T>;
  readonly noun: string;
  /** A new row replaces the current one that has the same values here. */
  readonly key: readonly string[];
  /** The rows that a fact owns. The first column of each one's primary key refers to the fact. */
  readonly owns: readonly Entity[];
}

function facts<T extends Fact>(entity: Entity<T>, noun: string, key: (keyof T & string)[], ...owns: Entity[]) {
  return { entity, noun, key, owns } satisfies FactTable<T>;
}

/** Every kind of fact. Writing, `asOf`, `revert` and cache fingerprints all work from this table. */
export const FACTS = {
  insurers: facts(InsurerListing, "insurer", ["insurerId"]),
  names: facts(InsurerName, "name", ["insurerId", "year"]),
  groups: facts(InsurerGroup, "group", ["name"], GroupMember),
  filings: facts(Filing, "filing", ["insurerId", "year"], ReservePosition, FiledTotal),
  corrections: facts(ReadingCorrection, "correction", ["insurerId", "standardId"]),
  curves: facts(YieldCurve, "curve", ["name", "date", "insurerId"]),
  series: facts(MarketSeries, "market series", ["name"], SeriesValue),
  figures: facts(ReportedFigure, "figure", ["name", "insurerId", "year"]),
  priorYearFigures: facts(PriorYearFigure, "prior-year figure", ["name", "insurerId", "year", "statementYear"]),
  aggregations: facts(AggregationRule, "aggregation rule", ["name"]),
  quotes: facts(QuoteSheet, "quote sheet", ["insurerId", "date"], AnnuityQuote),
  mortality: facts(MortalityTable, "mortality table", ["name"]),
  decayProfiles: facts(DecayProfile, "decay profile", ["name"]),
  holdings: facts(HoldingList, "holding list", ["insurerId", "year"], Holding),
  productLines: facts(ProductLineSet, "product table", ["insurerId", "year"], ProductLine),
};

export type FactKind = keyof typeof FACTS;

export type FactOf<K extends FactKind> = InstanceType<(typeof FACTS)[K]["entity"]>;

export const FACT_KINDS = Object.keys(FACTS) as FactKind[];

/** Each after those that it refers to. */
export const ENTITIES: readonly Entity[] = [
  Revision,
  SourceFile,
  KeptPdf,
  KeptPdfPart,
  Insurer,
  ValuationStandard,
  ...Object.values<FactTable>(FACTS).flatMap(({ entity, owns }) => [entity, ...owns]),
  ComputedMetric,
];
