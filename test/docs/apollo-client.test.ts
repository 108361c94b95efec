import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ApolloClient, gql, HttpLink, InMemoryCache } from "@apollo/client";
import { isInterfaceType, isObjectType, isScalarType, isSpecifiedScalarType } from "graphql";
import { beforeAll, expect, it } from "vitest";
import { schema } from "../../src/api/schema.js";
import { packageFile } from "../../src/runtime/package-files.js";
import { textFile } from "../support/fixtures.js";
import { describeApiOnce } from "../support/one-database.js";

const types = Object.values(schema.getTypeMap());

it("gives every type that has an id its revision", () => {
  const identified = types.filter(isObjectType).filter((type) => "id" in type.getFields());
  expect(identified.map(String)).toContain("Insurer");
  expect(identified.filter((type) => !("revision" in type.getFields())).map(String)).toEqual([]);
});

/** The manual's own text as a module, in a folder from which its imports resolve. */
async function importRecipe(url) {
  const [, code] = readFileSync(packageFile("docs/how-to/build-a-client.md"), "utf8").match(
    /```js\n(import \{ ApolloClient[^]*?)```/,
  )!;
  mkdirSync(packageFile("dist"), { recursive: true });
  const folder = mkdtempSync(packageFile("dist/recipe-"));
  const file = join(folder, "recipe.mjs");
  writeFileSync(file, code.replace("http://127.0.0.1:4000", url));
  return import(pathToFileURL(file).href).finally(() => rmSync(folder, { recursive: true }));
}

const SURPLUS = gql`
  query ($asOf: Int) {
    insurer(id: "1", asOf: $asOf) { id revision ... on Book { observations(metrics: ["surplus"]) { value } } }
  }
`;

async function surplusAt(client, revisions) {
  const values: number[] = [];
  for (const asOf of revisions) {
    const { data } = await client.query({ query: SURPLUS, variables: { asOf } });
    values.push(data.insurer.observations[0].value);
  }
  return values;
}

describeApiOnce("the manual's recipe for Apollo Client", (api) => {
  let recipe;
  beforeAll(async () => {
    for (const surplus of [100, 200, 300])
      await api.import(textFile("figures.csv", `insurer_id,year,surplus\n1,2024,${surplus}\n`));
    recipe = await importRecipe(api.url);
  });

  it("keeps revisions apart, which the default cache does not", async () => {
    expect(await surplusAt(recipe.client, [2, 3, 2])).toEqual([200, 300, 200]);
    const cached = recipe.client.readQuery({ query: SURPLUS, variables: { asOf: 3 } });
    expect(cached.insurer.observations[0].value).toBe(300);

    const cache = new InMemoryCache({ possibleTypes: { Book: ["Insurer"] } });
    const plain = new ApolloClient({ link: new HttpLink({ uri: `${api.url}/graphql` }), cache });
    expect(await surplusAt(plain, [2, 3, 2])).toEqual([200, 300, 300]);
  });

  it("knows the types of every interface", () => {
    for (const type of types.filter(isInterfaceType))
      for (const { name } of schema.getPossibleTypes(type))
        expect(
          recipe.client.cache.fragmentMatches(
            gql(`fragment ${type}${name} on ${type} { __typename }`).definitions[0],
            name,
          ),
          name,
        ).toBe(true);
  });

  it("maps every scalar, and each names its specification", () => {
    const scalars = types.filter(isScalarType).filter((type) => !isSpecifiedScalarType(type));
    expect(Object.keys(recipe.scalars).sort()).toEqual(scalars.map(String).sort());
    expect(scalars.filter((type) => !type.specifiedByURL)).toEqual([]);
  });
});
