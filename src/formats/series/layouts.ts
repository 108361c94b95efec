import type { Layout } from "../layout.js";
import { famaFrenchLayout } from "./fama-french.js";
import { fredLayout, plainSeriesLayout } from "./plain-series.js";
import { pricesLayout } from "./prices.js";
import { shocksLayout } from "./shocks.js";

export const SERIES_LAYOUTS: readonly Layout[] = [
  famaFrenchLayout,
  shocksLayout,
  pricesLayout,
  fredLayout,
  plainSeriesLayout,
];
