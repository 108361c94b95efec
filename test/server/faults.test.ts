import { buildSchema } from "graphql";
import { expect, it, vi } from "vitest";
import { LocalConnection } from "../../src/cli/local.js";
import { startApollo } from "../../src/server/graphql/apollo.js";
import { COMPILE_AFTER, compilingGateway } from "../../src/server/graphql/executor.js";
import { describeApi } from "../support/api.js";
import { filingFile, FOUR_LINES } from "../support/reserves.js";
import { ask } from "./support.js";

describeApi("errors", (api) => {
  const locally = async (query, variables) =>
    JSON.parse(JSON.stringify(await new LocalConnection(api.analysis).execute(query, variables)));

  it.each([
    ["GRAPHQL_PARSE_FAILED", "{ store {"],
    ["GRAPHQL_VALIDATION_FAILED", "{ stor }"],
    ["BAD_USER_INPUT", "query ($id: ID!) { insurer(id: $id) { id } }"],
    ["BAD_USER_INPUT", "{ store(asOf: 9) { revision } }"],
    ["OPERATION_RESOLUTION_FAILURE", "query A { __typename } query B { __typename }"],
  ])("are the same for a command as over HTTP: %s", async (code, query) => {
    const overHttp = await api.post(query);
    expect(overHttp.errors[0].extensions.code).toBe(code);
    expect(await locally(query)).toEqual(overHttp);
  });

  it("that are ours are logged, and their query is run once, however often it has succeeded", async () => {
    await api.import(filingFile("A", 2020, FOUR_LINES));
    const [faults, { db }] = [[], api.analysis.store];
    const query = "{ revisions { files { name } } }";
    await api.withServer({ limits: { responseCache: 0 }, onFault: (_, id) => faults.push(id) }, async (url) => {
      for (let run = 0; run <= COMPILE_AFTER.runs; run++) expect((await ask(url, query)).json.errors).toBeUndefined();
      await db.execute("ALTER TABLE source_file RENAME TO lost");
      api.statements.length = 0;
      const { json, headers } = await ask(url, query);
      expect(json.errors[0].extensions.code).toBe("INTERNAL_SERVER_ERROR");
      expect(api.statements.filter((sql) => sql.includes("source_file"))).toHaveLength(1);
      expect(faults).toEqual([headers["x-request-id"]]);

      const stderr = vi.spyOn(process.stderr, "write").mockReturnValue(true);
      expect(await locally(query)).toEqual(json);
      expect(stderr).toHaveBeenCalledWith(expect.stringContaining("lifepanel failed"));
      stderr.mockRestore();
    });
  });
});

it.each([null, NaN])("answers and logs a resolver's %s alike before and after compiling", async (value) => {
  const [schema, faults] = [buildSchema("type Query { value: Float! }"), []];
  schema.getQueryType().getFields().value.resolve = () => value;
  const apollo = await startApollo({ gateway: compilingGateway(schema) }, (fault) => faults.push(fault.message));
  const run = async () =>
    JSON.stringify([(await apollo.executeOperation({ query: "{ value }" })).body, faults.splice(0)]);
  const first = await run();
  expect(first).toContain("INTERNAL_SERVER_ERROR");
  for (let i = 0; i <= COMPILE_AFTER.runs; i++) expect(await run()).toBe(first);
  await apollo.stop();
});
