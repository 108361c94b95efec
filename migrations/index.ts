import { CreateStore } from "./1798156800000-create-store.js";
import { CreateJobs } from "./1798160400000-create-jobs.js";
import { CreateAccessTokens } from "./1798164000000-create-access-tokens.js";

/** In order. A released migration is never edited. */
export const MIGRATIONS = [CreateStore, CreateJobs, CreateAccessTokens];
