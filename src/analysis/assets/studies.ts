import { ACCOUNTING_STUDIES } from "../accounting/studies.js";
import { GAP_STUDIES } from "../gaps/studies.js";
import type { Study } from "../regressions/study.js";
import { RUN_STUDIES } from "../runs/studies.js";

export const ASSET_STUDIES: readonly Study[] = [...GAP_STUDIES, ...ACCOUNTING_STUDIES, ...RUN_STUDIES];
