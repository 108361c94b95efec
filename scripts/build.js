// Builds dist, unless nothing has changed since the last build.
import { execFileSync, execSync } from "node:child_process";
import { chmodSync, existsSync } from "node:fs";
import { filesIn, unlessUnchanged } from "./digest.js";

const COMPILER = "node_modules/typescript/bin/tsc";

if (!existsSync(COMPILER)) execSync("npm run -s setup --global=false", { stdio: "inherit" });

const sources = ["src", "migrations", "seeds", "scripts"].flatMap(filesIn).filter((file) => !file.endsWith(".d.ts"));
const settings = ["schema.graphql", "tsconfig.json", "package.json", "package-lock.json"].filter(existsSync);

await import("./request-types.js");
await unlessUnchanged([...sources, ...settings], "dist/digest", async () => {
  execFileSync(process.execPath, [COMPILER, "--noCheck"], { stdio: "inherit" });
  // npx and `npm link` do this only once.
  chmodSync("dist/src/cli/main.js", 0o755);
  await import("./pages.js");
  // In this order: the database changes V8's flags, and code compiled under other flags is ignored.
  await import("./command.js");
  await import("./template.js");
});
