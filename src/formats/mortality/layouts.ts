import type { Layout } from "../layout.js";

export const MORTALITY_LAYOUTS: readonly Layout[] = [];
