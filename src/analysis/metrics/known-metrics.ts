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

/** A later entry replaces an earlier one of the same name. Only `Analysis` imports this, since metrics read each other. */
export const KNOWN_METRICS: readonly Metric[] = [
  ...LIABILITY_METRICS,
  ...statementFigures,
  ...ANNUITY_METRICS,
  ...ASSET_METRICS,
  ...EXPOSURE_METRICS,
  ...GAP_METRICS,
  ...GAP_COVARIATES,
  ...SHARE_PRICE_METRICS,
  ...ACCOUNTING_METRICS,
  ...CRITICAL_RATE_METRICS,
  ...MASS_LAPSE_METRICS,
  ...SURRENDER_METRICS,
];
