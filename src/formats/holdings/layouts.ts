import type { Layout } from "../layout.js";

export const HOLDING_LAYOUTS: readonly Layout[] = [];
