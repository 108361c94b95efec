import { readFileSync } from "node:fs";
import { getNamedType, isObjectType } from "graphql";
import { beforeAll, expect, it } from "vitest";
import { schema } from "../../src/api/schema.js";
import { packageFile } from "../../src/runtime/package-files.js";
import { textFile } from "../support/fixtures.js";
import { describeApiOnce } from "../support/one-database.js";

const fields = Object.values(schema.getTypeMap())
  .filter(isObjectType)
  .filter(({ name }) => !name.startsWith("__"))
  .flatMap((type) => Object.values(type.getFields()).map((field) => ({ type, field, path: `${type}.${field.name}` })));

it("names a field in use in every deprecation", () => {
  for (const { type, field, path } of fields.filter(({ field }) => field.deprecationReason)) {
    const [first, second] = field.deprecationReason!.match(/`(.*?)`/)![1].split(".");
    const outer = type.getFields()[first];
    const replacement = second ? getNamedType(outer.type).getFields()[second] : outer;
    expect(replacement, path).toMatchObject({ deprecationReason: undefined });
  }
});

it("has one word for one thing", () => {
  const strays = fields.filter(({ type, field: { name, type: result, deprecationReason } }) => {
    if (deprecationReason) return false;
    if (/^(lower|upper|median)(Quartile)?$/.test(name)) return true;
    if (/^(observations|parameters|groups|rows)$/.test(name)) return String(getNamedType(result)) === "Int";
    if (/^date$|(Date|At)$/.test(name)) return String(getNamedType(result)) === "String";
    return name === "methodVersion" && !type.getInterfaces().map(String).includes("ResultProvenance");
  });
  expect(strays.map(({ path }) => path)).toEqual([]);
});

it("lists in the manual exactly the queries that take no asOf", () => {
  const [, listed] = readFileSync(packageFile("docs/reference/api.md"), "utf8").match(/take no `asOf`:([^.]*)\./)!;
  const without = Object.values(schema.getQueryType()!.getFields()).filter(({ args }) =>
    args.every(({ name }) => name !== "asOf"),
  );
  expect(listed.match(/\w+/g)!.sort()).toEqual(without.map(({ name }) => name).sort());
});

describeApiOnce("a renamed field", (api) => {
  beforeAll(async () => {
    await api.import(textFile("a.csv", "insurer_id,year,x,y\n1,2024,1,2\n2,2024,2,5\n3,2024,3,5\n4,2024,4,9\n"));
    await api.import(textFile("b.csv", "insurer_id,year,z\n1,2024,1\n"));
  });

  it("answers the same under both names", async () => {
    const { old, chosen } = await api.query(`{
      old: regression(formula: "y ~ x") { n: observations k: parameters coefficients { lower upper } methodVersion }
      chosen: regression(formula: "y ~ x") {
        n: observationCount k: parameterCount coefficients { lower: low upper: high } provenance { methodVersion } } }`);
    const { provenance, ...figures } = chosen;
    expect({ ...figures, ...provenance }).toEqual(old);
    expect(old).toMatchObject({
      n: 4,
      k: 2,
      coefficients: [{ lower: expect.any(Number) }, { upper: expect.any(Number) }],
    });
  });

  it("gives a lapse tail the provenance of every other result", async () => {
    const { massLapse } = await api.query(
      `{ massLapse(metric: "x", isRate: false, applyFilters: false, asOf: 1) { provenance { revision simulated } } }`,
    );
    expect(massLapse.provenance).toEqual({ revision: 1, simulated: false });
  });

  it("lists the revisions up to asOf, with their times under both names", async () => {
    const { revisions } = await api.query("{ revisions(asOf: 1) { number createdAt committedAt } }");
    expect(revisions).toEqual([
      { number: 1, createdAt: revisions[0].committedAt, committedAt: expect.stringMatching(/Z$/) },
    ]);
  });
});
