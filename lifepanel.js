// For `node lifepanel …` in a checkout. npx would first spend over a second listing the installed packages.
import { existsSync } from "node:fs";

if (existsSync(new URL("dist/digest", import.meta.url))) await import("./dist/src/cli/main.js");
else {
  console.error("lifepanel has not been built. Run `npm install` in its folder.");
  process.exitCode = 1;
}
