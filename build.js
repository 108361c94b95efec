// Puts the web pages in dist/public. Every library is bundled or copied in, so that they work with no internet.
// Then prepares the empty embedded database in dist/template.
import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";

const IDE_LIBRARIES = [
  "react/umd/react.production.min.js",
  "react-dom/umd/react-dom.production.min.js",
  "graphiql/graphiql.min.js",
  "graphiql/graphiql.min.css",
];

cpSync("src/server/ide", "dist/public/ide", { recursive: true });
for (const file of IDE_LIBRARIES) cpSync(`node_modules/${file}`, `dist/public/ide/${basename(file)}`);

for (const file of ["index.html", "icon.svg"]) cpSync(`src/dashboard/${file}`, `dist/public/${file}`);
await build({
  entryPoints: ["src/dashboard/main.tsx", "src/dashboard/styles/main.css"],
  entryNames: "dashboard",
  outdir: "dist/public",
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2023",
});

// Creating the database takes seconds, so it is kept for as long as the migrations and PGlite stay the same.
const DIGEST_FILE = "dist/template/digest";
const migrations = readdirSync("migrations").map((name) => `migrations/${name}`);
const inputs = [
  ...migrations.sort(),
  "src/store/embedded/template.ts",
  "node_modules/@electric-sql/pglite/package.json",
];
const digest = inputs.reduce((hash, file) => hash.update(readFileSync(file)), createHash("sha256")).digest("hex");
if (!existsSync(DIGEST_FILE) || readFileSync(DIGEST_FILE, "utf8") !== digest) {
  rmSync("dist/template", { recursive: true, force: true });
  try {
    await (await import("./dist/src/store/build-template.js")).buildTemplate();
    writeFileSync(DIGEST_FILE, digest);
  } catch (error) {
    console.warn(`No empty database was prepared, so each new store will take seconds longer: ${error.message}`);
  }
}
