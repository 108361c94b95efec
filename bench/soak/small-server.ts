// The command with smaller caches. At their usual sizes they would take hours to fill, and so to level off.
import { CACHE_LIMITS } from "../../src/analysis/cache/result-cache.js";
import { run } from "../../src/cli/program.js";

const bytes = Number(process.env.SOAK_CACHE_MB) * 2 ** 20;
Object.assign(CACHE_LIMITS, { memoryBytes: bytes, itemBytes: bytes, stored: { ...CACHE_LIMITS.stored, bytes } });
await run();
