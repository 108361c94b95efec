import { readdirSync, readFileSync } from "node:fs";
import { buildSchema, NoDeprecatedCustomRule, parse, specifiedRules, validate } from "graphql";
import { expect, test } from "vitest";

const schema = buildSchema(readFileSync("schema.graphql", "utf8"));
const RULES = [...specifiedRules, NoDeprecatedCustomRule];

function textsIn(folder) {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => /\.tsx?$/.test(file))
    .flatMap((file) => [...readFileSync(`${folder}/${file}`, "utf8").matchAll(/\bgraphql\(\s*`([^`]*)`/g)])
    .map((match) => match[1].trim());
}

/** A text with every fragment that it spreads, at any depth. */
function withFragments(text, all) {
  const texts = new Set([text]);
  for (const each of texts)
    for (const [, name] of each.matchAll(/\.\.\.(\w+)/g))
      for (const other of all) if (other.startsWith(`fragment ${name} `)) texts.add(other);
  return [...texts].join("\n");
}

// The type check sees fields and variables. This also sees arguments, and two fragments of one name.
test.each(["src/cli", "src/dashboard", "src/requests"])(
  "every request in %s is valid, with no deprecated field",
  (folder) => {
    const texts = textsIn(folder);
    const requests = texts.filter((text) => !text.startsWith("fragment"));
    expect(requests).not.toHaveLength(0);
    for (const request of requests)
      expect(validate(schema, parse(withFragments(request, texts)), RULES).map(String), request).toEqual([]);
  },
);
