import type { Study } from "../regressions/study.js";

export const ANNUITY_STUDIES: readonly Study[] = [];
