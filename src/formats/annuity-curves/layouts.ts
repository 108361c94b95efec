import type { Layout } from "../layout.js";

export const ANNUITY_CURVE_LAYOUTS: readonly Layout[] = [];
