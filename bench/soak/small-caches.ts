// Loaded into the servers with --import. At their usual sizes the caches would take hours to fill, and so to level off.
import { isMainThread } from "node:worker_threads";

if (isMainThread) {
  const { CACHE_LIMITS } = await import("../../src/analysis/cache/result-cache.js");
  const bytes = Number(process.env.SOAK_CACHE_MB) * 2 ** 20;
  Object.assign(CACHE_LIMITS, { memoryBytes: bytes, itemBytes: bytes, stored: { ...CACHE_LIMITS.stored, bytes } });
}
