import type { Layout } from "../layout.js";

export const SERIES_LAYOUTS: readonly Layout[] = [];
