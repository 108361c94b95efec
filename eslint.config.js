import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import typescript from "typescript-eslint";

// A folder may import only from the rows above its own.
const LAYERS = [
  ["runtime", "math"],
  ["methods"],
  ["formats", "store"],
  ["imports", "report"],
  ["analysis"],
  ["jobs"],
  ["api"],
  ["server"],
  ["cli"],
];

function forbid(folder, others, allowed = "$") {
  const regex = `^(\\.\\./)+(${others.join("|")})/(?!${allowed})`;
  const message = `src/${folder} may not depend on that layer: see docs/architecture.md.`;
  return {
    files: [`src/${folder}/**`],
    rules: { "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] },
  };
}

const layering = LAYERS.flatMap((row, index) =>
  row.map((folder) =>
    forbid(
      folder,
      [...LAYERS.slice(index).flat(), "dashboard"].filter((other) => other !== folder),
    ),
  ),
);

export default defineConfig(
  { ignores: ["**/node_modules", "dist", "lifepanel-data*", "test/fixtures", "src/requests/introspection.d.ts"] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    rules: {
      // TypeScript knows each environment's globals.
      "no-undef": "off",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
      "@typescript-eslint/no-extraneous-class": ["error", { allowWithDecorator: true }],
    },
  },
  { files: ["test/**", "bench/**"], rules: { "@typescript-eslint/no-non-null-assertion": "off" } },
  {
    files: ["test/**"],
    rules: {
      "no-restricted-properties": [
        "error",
        ...["skip", "skipIf", "runIf", "todo"].map((property) => ({
          property,
          message: "Skip with `needs` from test/support/needs.ts, so that the run says why.",
        })),
      ],
    },
  },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["src/**"],
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts", ".tsx"],
      "import-x/resolver-next": [createNodeResolver({ extensionAlias: { ".js": [".ts", ".tsx"] } })],
    },
    rules: {
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      // `import { type A }` still loads its module, which the rule above would not see.
      "@typescript-eslint/no-import-type-side-effects": "error",
    },
  },
  layering,
  // The dashboard's controls come from the tables of assumptions, which therefore import nothing but types.
  forbid("dashboard", LAYERS.flat(), "(.*/)?assumption(-table)?\\.js$"),
  {
    files: ["src/**/assumption-table.ts"],
    rules: {
      "@typescript-eslint/no-restricted-imports": ["error", { patterns: [{ regex: ".", allowTypeImports: true }] }],
    },
  },
);
