import type { Layout } from "../layout.js";
import { davLayout } from "./dav.js";
import { plainMortalityLayout } from "./plain-mortality.js";
import { xtbmlLayout } from "./xtbml.js";

export const MORTALITY_LAYOUTS: readonly Layout[] = [xtbmlLayout, davLayout, plainMortalityLayout];
