import { isObjectType, parse } from "graphql";
import { beforeAll, expect, it, vi } from "vitest";
import { schema } from "../../src/api/schema.js";
import { operationCost, TYPICAL_PANEL } from "../../src/server/graphql/cost.js";
import { COMPILE_AFTER } from "../../src/server/graphql/executor.js";
import { textFile } from "../support/fixtures.js";
import { describeApiOnce } from "../support/one-database.js";

it("links every type that has an insurerId to its insurer", () => {
  const types = Object.values(schema.getTypeMap())
    .filter(isObjectType)
    .filter((type) => "insurerId" in type.getFields());
  expect(types.length).toBeGreaterThan(14);
  expect(types.filter((type) => String(type.getFields().insurer?.type) !== "Insurer").map(String)).toEqual([]);
});

it("charges a list of linked rows for every insurer", () => {
  const cost = (fields) =>
    operationCost({ schema, query: parse(`{ groups { members { ${fields} } } }`) }, TYPICAL_PANEL);
  expect(cost("insurer { name }")).toBe(100 * cost("insurerId"));
});

const IDS = Array.from({ length: 40 }, (_, i) => `${100 + i}`);
const figures = (name) =>
  textFile(
    "figures.csv",
    `insurer_id,insurer_name,year,surplus\n${IDS.map((id) => `${id},${name} ${id},2024,${id}\n`).join("")}`,
  );

describeApiOnce("a row's insurer", (api) => {
  beforeAll(async () => {
    await api.import(figures("Old"));
    await api.import(figures("New"));
  });

  it("is of the revision that the row was read at, also in a compiled query", async () => {
    const query = `query ($asOf: Int, $first: Int) {
      then: ranking(metric: "surplus", first: $first, asOf: $asOf) { rows { insurer { name revision } } }
      now: ranking(metric: "surplus", first: 1) { rows { insurer { name revision } } } }`;
    // Each has variables of its own, so that none is answered from the cache of responses.
    for (let first = 1; first < COMPILE_AFTER.runs + 5; first++) {
      const { then, now } = await api.query(query, { asOf: 1, first });
      expect([then.rows[0].insurer, now.rows[0].insurer]).toEqual([
        { name: "Old 139", revision: 1 },
        { name: "New 139", revision: 2 },
      ]);
    }
  });

  it("takes as many statements for forty rows as for one", async () => {
    const statements = async (first) => {
      const before = api.statements.length;
      await api.query(
        `{ observationConnection(metrics: ["surplus"], first: ${first}) { nodes { insurer { name groups } } } }`,
      );
      return api.statements.length - before;
    };
    await statements(2);
    expect(await statements(40)).toBe(await statements(1));
  });

  const REPORT = "{ filings { insurer { id revision } } newInsurers { revision } }";
  const files = (id) =>
    `files: [{ name: "a.csv", text: "insurer_id,year,line,valuation_standard,reserve\\n${id},2024,0100001,1980 CSO 4% 1995,10\\n" }]`;

  it("is of the revision that an import wrote, and null where a dry run would add it", async () => {
    const { dry, real } = await api.query(
      `mutation { dry: importFiles(${files("A")}, dryRun: true) ${REPORT} real: importFiles(${files("A")}) ${REPORT} }`,
    );
    expect([dry.filings, real.filings]).toEqual([[{ insurer: null }], [{ insurer: { id: "A", revision: 3 } }]]);
    expect([dry.newInsurers, real.newInsurers]).toEqual([[{ revision: null }], [{ revision: 3 }]]);
  });

  it("stays at a job's revision after later imports", async () => {
    const { startImport } = await api.query(`mutation { startImport(${files("B")}) { id } }`);
    const report = async () =>
      (await api.query(`{ job(id: "${startImport.id}") { importReport ${REPORT} } }`)).job.importReport;
    await vi.waitUntil(report, { timeout: 60_000, interval: 300 });
    await api.import(figures("Newer"));
    expect((await report()).filings).toEqual([{ insurer: { id: "B", revision: 4 } }]);
  });
});
