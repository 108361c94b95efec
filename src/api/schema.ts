import "reflect-metadata";
import { type GraphQLSchema, printSchema } from "graphql";
import { buildSchemaSync } from "type-graphql";
import { BookAccountingResolver } from "./accounting/accounting.resolver.js";
import { AnnuityCurveResolver, AnnuityQuoteResolver, InsurerAnnuityResolver } from "./annuities/curve.resolver.js";
import { HedgingResolver } from "./annuities/hedging.resolver.js";
import { MortalityResolver } from "./annuities/mortality.resolver.js";
import { PassThroughResolver } from "./annuities/pass-through.resolver.js";
import { AnnuityPricingResolver } from "./annuities/pricing.resolver.js";
import { StatutoryRatesResolver } from "./annuities/statutory.resolver.js";
import { AssetResolver, BookAssetResolver, HoldingResolver } from "./assets/asset.resolver.js";
import { HoldingListResolver } from "./assets/list.resolver.js";
import { BookCriticalRateResolver, ShockDistributionResolver } from "./critical-rates/critical-rate.resolver.js";
import { CurveResolver } from "./curves/curve.resolver.js";
import { EstimateResolver } from "./estimates/estimate.resolver.js";
import { BookExposureResolver, ExposureResolver } from "./exposure/exposure.resolver.js";
import { ExposureMovesResolver, ExposureScenarioResolver } from "./exposure/scenario.resolver.js";
import { FilingResolver, PositionResolver } from "./filings/filing.resolver.js";
import { BookGapResolver, GapResolver } from "./gaps/gap.resolver.js";
import { ImportResolver } from "./imports/import.resolver.js";
import { RemovalResolver } from "./imports/removal.resolver.js";
import { RevisionResolver } from "./imports/revision.resolver.js";
import { ViewerResolver } from "./imports/viewer.resolver.js";
import { SourceResolver } from "./common/source.js";
import { InsurerResolver } from "./insurers/insurer.resolver.js";
import { insurerLinkResolvers, NewInsurerResolver } from "./insurers/link.resolver.js";
import { InsurerListResolver } from "./insurers/list.resolver.js";
import { PortfolioResolver } from "./insurers/portfolio.resolver.js";
import { StoreResolver } from "./insurers/store.resolver.js";
import { JobResolver } from "./jobs/job.resolver.js";
import { LapseCapitalResolver } from "./lapse-capital/capital.resolver.js";
import { BookChangeResolver, ChangeResolver } from "./liabilities/change.resolver.js";
import { DecayResolver } from "./liabilities/decay.resolver.js";
import { BookLiabilityResolver, LiabilityResolver, PartResolver } from "./liabilities/estimate.resolver.js";
import { BootstrapJobResolver, BootstrapResolver } from "./mass-lapse/bootstrap.resolver.js";
import { SelectionJobResolver, SelectionResolver } from "./mass-lapse/selection.resolver.js";
import { LapseTailResolver } from "./mass-lapse/tail.resolver.js";
import { ObservationListResolver } from "./metrics/list.resolver.js";
import {
  BookMetricResolver,
  MetricResolver,
  ObservationResolver,
  PortfolioObservationResolver,
} from "./metrics/metric.resolver.js";
import { InsurerProductLinesResolver, ProductLineResolver } from "./product-lines/product-line.resolver.js";
import { trackRevisions } from "./read-revision.js";
import { RegressionResolver } from "./regressions/regression.resolver.js";
import { StatisticsResolver } from "./regressions/statistics.resolver.js";
import { StudyResolver } from "./regressions/study.resolver.js";
import { SensitivityResolver } from "./share-prices/sensitivity.resolver.js";
import { SurrenderJobResolver } from "./surrender-simulation/job.resolver.js";
import { SurrenderSimulationResolver } from "./surrender-simulation/simulation.resolver.js";
import { StandardResolver } from "./valuation-standards/standard.resolver.js";

export const schema: GraphQLSchema = buildSchemaSync({
  resolvers: [
    InsurerResolver,
    InsurerListResolver,
    ...insurerLinkResolvers(),
    PortfolioResolver,
    StoreResolver,
    FilingResolver,
    PositionResolver,
    StandardResolver,
    BookLiabilityResolver,
    LiabilityResolver,
    PartResolver,
    ChangeResolver,
    BookChangeResolver,
    DecayResolver,
    CurveResolver,
    MetricResolver,
    BookMetricResolver,
    ObservationResolver,
    ObservationListResolver,
    PortfolioObservationResolver,
    ImportResolver,
    NewInsurerResolver,
    RevisionResolver,
    SourceResolver,
    ViewerResolver,
    RemovalResolver,
    InsurerAnnuityResolver,
    AnnuityCurveResolver,
    AnnuityQuoteResolver,
    PassThroughResolver,
    AnnuityPricingResolver,
    StatutoryRatesResolver,
    HedgingResolver,
    MortalityResolver,
    RegressionResolver,
    StudyResolver,
    StatisticsResolver,
    EstimateResolver,
    BookAssetResolver,
    InsurerProductLinesResolver,
    ProductLineResolver,
    AssetResolver,
    HoldingResolver,
    HoldingListResolver,
    BookExposureResolver,
    ExposureResolver,
    ExposureMovesResolver,
    ExposureScenarioResolver,
    BookGapResolver,
    GapResolver,
    SensitivityResolver,
    BookAccountingResolver,
    BookCriticalRateResolver,
    ShockDistributionResolver,
    LapseTailResolver,
    SelectionJobResolver,
    SelectionResolver,
    BootstrapJobResolver,
    BootstrapResolver,
    LapseCapitalResolver,
    SurrenderSimulationResolver,
    SurrenderJobResolver,
    JobResolver,
  ],
  validate: false,
  // The check runs a whole introspection query at every start; a test validates the schema instead.
  skipCheck: true,
});

trackRevisions(schema);

/** The contents of schema.graphql. */
export function schemaText(): string {
  return `# Generated by \`npm run schema\`. Rates and shares are fractions; money is in whole units of a currency.\n\n${printSchema(schema)}\n`;
}
