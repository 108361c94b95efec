import { STATEMENT_FIGURES } from "../../methods/exhibit5/statement-figures.js";
import { ACCOUNTING_METRICS } from "../accounting/metrics.js";
import { ANNUITY_METRICS } from "../annuities/metrics.js";
import { ASSET_METRICS } from "../assets/metrics.js";
import { CRITICAL_RATE_METRICS } from "../critical-rates/metrics.js";
import { EXPOSURE_METRICS } from "../exposure/metrics.js";
import { GAP_COVARIATES } from "../gaps/covariates.js";
import { GAP_METRICS } from "../gaps/metrics.js";
import { LIABILITY_METRICS } from "../liabilities/metrics.js";
import { MASS_LAPSE_METRICS } from "../mass-lapse/metrics.js";
import { SHARE_PRICE_METRICS } from "../share-prices/metrics.js";
import { SURRENDER_METRICS } from "../surrender-simulation/metrics.js";
import type { Metric } from "./metric.js";

const statementFigures = Object.entries(STATEMENT_FIGURES).map(([name, figure]): Metric => ({
  name,
  ...figure,
  aggregate: figure.unit === "text" ? "none" : "sum",
}));

/** Under the headings of docs/reference/metrics.md. */
export const METRICS_BY_TOPIC: Readonly<Record<string, readonly Metric[]>> = {
  Liabilities: LIABILITY_METRICS,
  "Figures of a US statement": statementFigures,
  Annuities: ANNUITY_METRICS,
  Assets: ASSET_METRICS,
  Exposure: EXPOSURE_METRICS,
  "Duration gap": GAP_METRICS,
  "Business mix": GAP_COVARIATES,
  "Share prices": SHARE_PRICE_METRICS,
  "Accounting durations": ACCOUNTING_METRICS,
  "Critical rates": CRITICAL_RATE_METRICS,
  Lapses: MASS_LAPSE_METRICS,
  "Surrender simulation": SURRENDER_METRICS,
};

/** A later entry replaces an earlier one of the same name. Metrics read each other through the catalogue, never from here. */
export const KNOWN_METRICS: readonly Metric[] = Object.values(METRICS_BY_TOPIC).flat();
