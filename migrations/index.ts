import { CreateStore } from "./1798156800000-create-store.js";
import { CreateJobs } from "./1798160400000-create-jobs.js";
import { CreateAccessTokens } from "./1798164000000-create-access-tokens.js";
import { TrackSimulatedFacts } from "./1798190000000-track-simulated-facts.js";
import { KeepJobState } from "./1798197200000-keep-job-state.js";
import { AddProductLines } from "./1798200000000-add-product-lines.js";
import { KeepPdfs } from "./1798203600000-keep-pdfs.js";
import { AddDecayProfiles } from "./1798207200000-add-decay-profiles.js";

/** In order. A released migration is never edited, and each later one needs a `down`: restoring an older backup runs it. */
export const MIGRATIONS = [
  CreateStore,
  CreateJobs,
  CreateAccessTokens,
  TrackSimulatedFacts,
  KeepJobState,
  AddProductLines,
  KeepPdfs,
  AddDecayProfiles,
];
