import type { Study } from "../regressions/study.js";

export const SURRENDER_STUDIES: readonly Study[] = [];
