import type { Layout } from "../layout.js";

export const CURVE_LAYOUTS: readonly Layout[] = [];
