// Bundles the command and its libraries into one file, and saves V8's compiled form of it.
// Node would take two seconds to find, read and compile the modules one by one.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { relative } from "node:path";
import { build } from "esbuild";
import { BUNDLE_FILE, COMPILED_FILE, loadBundle } from "../dist/src/cli/bundle.js";

/** These read files of their own, or are optional. */
const UNBUNDLED = ["@electric-sql/pglite", "pdfjs-dist", "pdfkit", "pino", "piscina", "class-validator"];

/** Node 20 has none, and `pg` would load the whole of `fetch` to learn where it runs. */
const NAVIGATOR = 'const navigator = globalThis.navigator ?? { userAgent: "Node.js/20" };';

/** Each of our modules keeps its own address, by which worker threads find their tasks. */
const withAddress = (code, file) => code.replace(/(?<!")import\.meta\.url/g, `addressOf("${file}")`);

/**
 * TypeORM names tables, and TypeGraphQL types, after decorated classes, which bundling may rename. esbuild's own
 * `keepNames` would also name every closure as it is made, and slow each request.
 */
const withClassNames = (code) => code.replace(/let (\w+) = (?:\w+ = )?class \1\b[^{]*\{/g, '$& static name = "$1";');

const ourModules = {
  name: "our modules",
  setup({ onLoad }) {
    onLoad({ filter: /\.js$/ }, ({ path }) => {
      const file = relative(".", path).replaceAll("\\", "/");
      if (!file.startsWith("dist/")) return undefined;
      return { contents: withClassNames(withAddress(readFileSync(path, "utf8"), file)) };
    });
  },
};

// V8 checks only that compiled code is of a source of the same length.
rmSync(COMPILED_FILE, { force: true });
await build({
  entryPoints: ["dist/src/cli/program.js"],
  outfile: BUNDLE_FILE,
  bundle: true,
  platform: "node",
  target: "node20",
  external: UNBUNDLED,
  plugins: [ourModules],
  supported: { "dynamic-import": false },
  minifyWhitespace: true,
  lineLimit: 200,
  legalComments: "external",
  banner: { js: `(function (module, require, addressOf) {\n"use strict";\n${NAVIGATOR}` },
  footer: { js: "})" },
});

const { program, script } = loadBundle();
await program.warmUp();
writeFileSync(COMPILED_FILE, script.createCachedData());
