// V8 shares a WebAssembly module's machine code among a process's threads for as long as any of them holds the module.
// Holding PostgreSQL's here means that a worker compiles it once, and not again for each store that a test opens.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const pglite = dirname(createRequire(import.meta.url).resolve("@electric-sql/pglite"));

// Vitest runs this before each file.
const held = globalThis as { compiledPostgres?: WebAssembly.Module };
held.compiledPostgres ??= await WebAssembly.compile(readFileSync(join(pglite, "pglite.wasm")));
