import { CreateStore } from "./1798156800000-create-store.js";

/** In order. A released migration is never edited. */
export const MIGRATIONS = [CreateStore];
