import type { JobKind } from "../job.js";
import { importJob } from "./imports.js";
import { LAPSE_JOBS } from "./mass-lapse.js";
import { surrenderJob } from "./surrender-simulation.js";

export const JOB_KINDS: readonly JobKind[] = [importJob, ...LAPSE_JOBS, surrenderJob];
