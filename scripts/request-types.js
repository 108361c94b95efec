// Writes schema.graphql as the TypeScript type from which gql.tada derives each request's result and variables.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";

const OUTPUT = "src/requests/introspection.d.ts";

const schema = readFileSync("schema.graphql", "utf8");
const header = `// Generated from schema.graphql ${createHash("sha256").update(schema).digest("hex")}\n`;

if (!existsSync(OUTPUT) || !readFileSync(OUTPUT, "utf8").startsWith(header)) {
  const { buildSchema, introspectionFromSchema } = await import("graphql");
  const { minifyIntrospection, preprocessIntrospection } = await import("@gql.tada/internal/introspection");
  const types = preprocessIntrospection(minifyIntrospection(introspectionFromSchema(buildSchema(schema))));
  writeFileSync(OUTPUT, `${header}export type Introspection = ${types};\n`);
}
