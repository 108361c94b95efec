// Puts the web pages in dist/public. Every library is bundled or copied in, so that they work with no internet.
import { cpSync } from "node:fs";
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
