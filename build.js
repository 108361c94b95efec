// Puts the web pages in dist/public. The IDE's libraries are copied in, so that it works with no internet.
import { cpSync } from "node:fs";
import { basename } from "node:path";

const IDE_LIBRARIES = [
  "react/umd/react.production.min.js",
  "react-dom/umd/react-dom.production.min.js",
  "graphiql/graphiql.min.js",
  "graphiql/graphiql.min.css",
];

cpSync("src/server/ide", "dist/public/ide", { recursive: true });
for (const file of IDE_LIBRARIES) cpSync(`node_modules/${file}`, `dist/public/ide/${basename(file)}`);
