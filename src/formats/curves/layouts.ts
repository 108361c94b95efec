import type { Layout } from "../layout.js";
import { bundesbankLayout } from "./bundesbank.js";
import { fredYieldsLayout, h15Layout } from "./constant-maturities.js";
import { ecbLayout } from "./ecb.js";
import { eiopaExtractLayout, eiopaWorkbookLayout } from "./eiopa.js";
import { federalReserveLayout } from "./federal-reserve.js";
import { hqmWorkbookLayout } from "./hqm-workbook.js";
import { hqmLayout } from "./hqm.js";
import { plainCurvesLayout, wideCurvesLayout } from "./plain-curves.js";
import { svenssonTableLayout } from "./svensson-table.js";
import { treasuryFeedLayout } from "./treasury-feed.js";
import { treasuryLayout } from "./treasury.js";

/** Publishers' layouts come first: only they know their rates' compounding. */
export const CURVE_LAYOUTS: readonly Layout[] = [
  federalReserveLayout,
  hqmWorkbookLayout,
  hqmLayout,
  treasuryLayout,
  treasuryFeedLayout,
  h15Layout,
  fredYieldsLayout,
  eiopaWorkbookLayout,
  eiopaExtractLayout,
  ecbLayout,
  bundesbankLayout,
  svenssonTableLayout,
  plainCurvesLayout,
  wideCurvesLayout,
];
