import { ANNUITY_STUDIES } from "../annuities/studies.js";
import { ACCOUNTING_STUDIES } from "../accounting/studies.js";
import { GAP_STUDIES } from "../gaps/studies.js";
import { CRITICAL_RATE_STUDIES } from "../critical-rates/studies.js";
import { SURRENDER_STUDIES } from "../surrender-simulation/studies.js";
import { DECAY_STUDIES } from "./decay-studies.js";
import type { Study } from "./study.js";

export const GERMAN_STUDIES: readonly Study[] = [...ACCOUNTING_STUDIES, ...CRITICAL_RATE_STUDIES, ...SURRENDER_STUDIES];

/** The ready-made studies. Each subject keeps its own beside its metrics. */
export const STUDIES: readonly Study[] = [...DECAY_STUDIES, ...ANNUITY_STUDIES, ...GAP_STUDIES, ...GERMAN_STUDIES];
