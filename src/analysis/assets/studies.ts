import type { Study } from "../regressions/study.js";

export const ASSET_STUDIES: readonly Study[] = [];
