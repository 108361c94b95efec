import type { Layout } from "../layout.js";
import { impliedRatesLayout } from "./implied-rates.js";

export const ANNUITY_CURVE_LAYOUTS: readonly Layout[] = [impliedRatesLayout];
