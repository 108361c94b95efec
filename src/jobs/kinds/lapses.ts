import type { JobKind } from "../job.js";

export const LAPSE_JOBS: readonly JobKind[] = [];
