import { CreateStore } from "./1798156800000-create-store.js";
import { CreateJobs } from "./1798160400000-create-jobs.js";

/** In order. A released migration is never edited. */
export const MIGRATIONS = [CreateStore, CreateJobs];
