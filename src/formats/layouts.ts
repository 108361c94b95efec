import { ANNUITY_CURVE_LAYOUTS } from "./annuity-curves/layouts.js";
import { correctionsLayout } from "./corrections/corrections.js";
import { CURVE_LAYOUTS } from "./curves/layouts.js";
import { decayProfilesLayout } from "./decay-profiles/decay-profiles.js";
import { dnbLayout } from "./figures/dnb.js";
import { figuresLayout } from "./figures/figures.js";
import { groupsLayout } from "./groups/groups.js";
import { HOLDING_LAYOUTS } from "./holdings/layouts.js";
import type { Layout } from "./layout.js";
import { MORTALITY_LAYOUTS } from "./mortality/layouts.js";
import { productLinesLayout } from "./product-lines/product-lines.js";
import { QUOTE_LAYOUTS } from "./quotes/layouts.js";
import { reservesLayout } from "./reserves/reserves.js";
import { SERIES_LAYOUTS } from "./series/layouts.js";
import { STATEMENT_LAYOUTS } from "./statement/layouts.js";

const LISTED: readonly Layout[] = [
  ...STATEMENT_LAYOUTS,
  reservesLayout,
  productLinesLayout,
  decayProfilesLayout,
  ...HOLDING_LAYOUTS,
  ...QUOTE_LAYOUTS,
  ...ANNUITY_CURVE_LAYOUTS,
  ...CURVE_LAYOUTS,
  ...MORTALITY_LAYOUTS,
  dnbLayout,
  groupsLayout,
  correctionsLayout,
  figuresLayout,
  ...SERIES_LAYOUTS,
];

/** Every layout in the order tried: the first to recognise a file reads it. */
export const LAYOUTS = [...LISTED.filter((layout) => !layout.generic), ...LISTED.filter((layout) => layout.generic)];
