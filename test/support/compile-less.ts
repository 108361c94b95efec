// Vitest runs this before each file. It spares V8 compiling that the tests would never earn back.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { optimiseLess } from "../../src/runtime/optimise-less.js";

const held = globalThis as { compiledPostgres?: WebAssembly.Module };

if (!held.compiledPostgres) {
  optimiseLess();
  setFlagsFromString("--no-wasm-tier-up --no-wasm-dynamic-tiering");
  // V8 shares a WebAssembly module's machine code among a process's threads for as long as any of them holds the module.
  // Holding PostgreSQL's means that a worker compiles it once, and not again for each store that a test opens.
  const pglite = dirname(createRequire(import.meta.url).resolve("@electric-sql/pglite"));
  held.compiledPostgres = await WebAssembly.compile(readFileSync(join(pglite, "pglite.wasm")));
}
