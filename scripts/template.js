// Prepares the empty embedded database in dist/template. That takes seconds, so it is kept for as long as it can be.
import { filesIn, unlessUnchanged } from "./digest.js";

const INPUTS = [
  ...filesIn("migrations"),
  "src/store/embedded/template.ts",
  "node_modules/@electric-sql/pglite/package.json",
];

try {
  await unlessUnchanged(INPUTS, "dist/template/digest", async () =>
    (await import("../dist/src/store/build-template.js")).buildTemplate(),
  );
} catch (error) {
  console.warn(`No empty database was prepared, so each new store will take seconds longer: ${error.message}`);
}
