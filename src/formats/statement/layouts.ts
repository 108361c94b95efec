import type { Layout } from "../layout.js";

export const STATEMENT_LAYOUTS: readonly Layout[] = [];
