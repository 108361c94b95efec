import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const dist = fileURLToPath(new URL("dist", import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      // Tests run the build, as users do: worker threads would each compile the source again. `npm test` builds first.
      { find: /^(?:\.\.\/)+((?:src(?!\/dashboard)|seeds|migrations)\/.*)$/, replacement: `${dist}/$1` },
      // Without this, the ESM and the CommonJS build of graphql both load and reject each other's schemas.
      { find: /^graphql$/, replacement: "graphql/index.js" },
    ],
  },
  test: {
    reporters: ["default", "./test/support/skip-reporter.ts"],
    include: ["test/**/*.test.ts"],
    // Loading TypeORM, Apollo and the schema again for each file would take longer than most tests do.
    isolate: false,
    setupFiles: ["test/support/compile-less.ts"],
    maxWorkers: Math.max(2, availableParallelism() - 1),
    server: { deps: { external: [/\/dist\//] } },
    // Far from Greenwich, so that a date which passes through local time lands on the wrong day.
    env: { TZ: "Pacific/Pago_Pago" },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
