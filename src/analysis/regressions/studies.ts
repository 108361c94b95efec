import { ANNUITY_STUDIES } from "../annuities/studies.js";
import { ASSET_STUDIES } from "../assets/studies.js";
import { SURRENDER_STUDIES } from "../surrender/studies.js";
import { DECAY_STUDIES } from "./decay-studies.js";
import type { Study } from "./study.js";

/** The ready-made studies. Each subject keeps its own beside its metrics. */
export const STUDIES: readonly Study[] = [...DECAY_STUDIES, ...ANNUITY_STUDIES, ...ASSET_STUDIES, ...SURRENDER_STUDIES];
