import type { JobKind } from "../job.js";
import { importJob } from "./imports.js";
import { LAPSE_JOBS } from "./lapses.js";
import { surrenderJob } from "./surrender.js";

export const JOB_KINDS: readonly JobKind[] = [importJob, ...LAPSE_JOBS, surrenderJob];
