// npm runs this after an install, and npm 10 also before every `npx lifepanel`.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";

const { _PACOTE_NO_PREPARE_: preparingClone, npm_config_global_prefix: prefix } = process.env;

// Mends `npm install --global <git URL>`. npm prepares its temporary clone with a second install, which inherits
// --global and so puts a link to the clone where the package is about to be unpacked. This puts the folder back.
// It is in time only because package.json bundles a dependency: npm unpacks such a package before all the others.
if (preparingClone && prefix) {
  const target = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "lifepanel");
  if (existsSync(target) && realpathSync(target) === realpathSync(".")) {
    unlinkSync(target);
    mkdirSync(target);
  }
}

await import("./build.js");
