import { defineConfig } from "vitest/config";

export default defineConfig({
  // Without this, the ESM and the CommonJS build of graphql both load and reject each other's schemas.
  resolve: { alias: [{ find: /^graphql$/, replacement: "graphql/index.js" }] },
  test: {
    include: ["test/**/*.test.ts"],
    // Far from Greenwich, so that a date which passes through local time lands on the wrong day.
    env: { TZ: "Pacific/Pago_Pago" },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
