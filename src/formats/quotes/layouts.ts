import type { Layout } from "../layout.js";

export const QUOTE_LAYOUTS: readonly Layout[] = [];
