import { buildSchema, getIntrospectionQuery, parse, validate } from "graphql";
import { describe, expect, it } from "vitest";
import { schema } from "../../src/api/schema.js";
import { operationCost, TYPICAL_PANEL } from "../../src/server/graphql/cost.js";
import { DEFAULT_LIMITS } from "../../src/server/limits.js";
import { describeApi } from "../support/api.js";
import { filingFile, flatCurveFile, FOUR_LINES } from "../support/reserves.js";
import { ask, bearer, send, times, upload } from "./support.js";

const ESTIMATE =
  "year insurerCount reserve coverage value duration range { low high } warnings unavailable { reason message }";
const shifts = (count) =>
  `{ portfolio { ${times(count, (i) => `s${i}: liabilities(assumptions: { shift: ${i / 1e4} }) { duration }`)} } }`;

function cost(query) {
  expect(validate(schema, parse(query))).toEqual([]);
  return operationCost({ schema, query: parse(query) }, TYPICAL_PANEL);
}

describe("the cost of a query on a whole industry", () => {
  it("is declared, with @Cost, by every field of Query and of Book", () => {
    const undeclared = (type, names) => names.filter((name) => !type.getFields()[name].extensions.cost);
    const [query, book, portfolio] = ["Query", "Book", "Portfolio"].map((name) => schema.getType(name));
    expect(undeclared(query, Object.keys(query.getFields()))).toEqual([]);
    expect(undeclared(portfolio, Object.keys(book.getFields()))).toEqual([]);
  });

  it("is high for a root field that declares none, and for a scan of the panel's texts", () => {
    const undeclared = { schema: buildSchema("type Query { fresh: Int }"), query: parse("{ fresh }") };
    expect(operationCost(undeclared, TYPICAL_PANEL)).toBeGreaterThan(50_000);
    expect(cost("{ unreadTexts(first: 1) { text } }")).toBeGreaterThan(50_000);
  });

  it("is the same through the interface as on its types", () => {
    const gaps = "gaps { year }";
    expect(cost(`{ portfolio { ... on Book { ${gaps} } } }`)).toBe(cost(`{ portfolio { ${gaps} } }`));
  });

  it.each([
    getIntrospectionQuery(),
    `{ portfolio { members { id name ... on Book { liabilities { ${ESTIMATE} } } } } }`,
    `{ insurers(first: 1000) { nodes { id name liabilities { ${ESTIMATE} } } } }`,
    `{ insurers(first: 100) { nodes { id liabilities { cashFlows { horizon amount } }
       filings { year positions { line reserve standard { mortalityTable rate issueYears type } liability { value duration } } } } } }`,
    `{ observations(metrics: [${times(25, (i) => `"m${i}"`)}]) { insurerId insurerName year date metric value } }`,
    `{ ${times(100, (i) => `a${i}: insurer(id: "${i}") { name liabilities { duration } }`)} }`,
    '{ portfolio(insurers: ["A", "B"]) { members { filings { positions { liability { cashFlows { horizon amount } } } } } } }',
    shifts(41),
  ])("is within the limit for %#", (query) => expect(cost(query)).toBeLessThan(DEFAULT_LIMITS.maxCost));

  it("charges a valuation once for each set of assumptions and each revision", () => {
    const over = (args) => cost(`{ ${times(10, (i) => `a${i}: portfolio${args(i)} { liabilities { duration } }`)} }`);
    expect(over(() => "")).toBeLessThan(51_000);
    expect(over((i) => `(asOf: ${i})`)).toBeGreaterThan(500_000);
    expect(cost(shifts(10))).toBeGreaterThan(500_000);
  });

  it("gives no credit for a negative page or a span that runs backwards", () => {
    expect(
      cost("{ insurers(first: -1000000) { nodes { id } } portfolio { liabilities(from: 9999, to: 0) { year } } }"),
    ).toBeGreaterThan(50_000);
  });
});

describeApi("limits", (api) => {
  const doubling = times(40, (i) => `fragment F${i} on Query { ...F${i + 1} ... { ...F${i + 1} } }`);

  it.each([
    ["depth limit of 20", `{ ${"a { ".repeat(30)} b ${"}".repeat(30)} }`],
    ["depth limit of 20", `{ ${"a { ".repeat(15_000)} b ${"}".repeat(15_000)} }`],
    ["depth limit of 20", `{ insurer(id: ${"[".repeat(500)}${"]".repeat(500)}) { id } }`],
    ["limit of 1,000 aliases", `{ ${times(1001, (i) => `a${i}: __typename`)} }`],
    [
      "limit of 1,000 aliases",
      `{ ${times(40, (i) => `a${i}: store { ...F }`)} } fragment F on Store { ${times(40, (i) => `b${i}: revision`)} }`,
    ],
    ["limit of 20,000 pairs", `{ ${times(5000, () => "__typename")} }`],
    ["limit of 20,000 pairs", `{ __typename } fragment Unused on Query { ${times(3000, () => "store { revision }")} }`],
    [
      "limit of 20,000 pairs",
      `{ ${times(2000, (i) => `...F${i}`)} } ${times(2000, (i) => `fragment F${i} on Query { f${i} }`)}`,
    ],
    ["limit of", `{ ...F0 } ${doubling} fragment F40 on Query { __typename }`],
    ["limit of 50,000 tokens", `{ ${times(60_000, () => "a")} }`],
    ["limit of 100 operations", times(101, (i) => `query Q${i} { __typename }`)],
    ["limit of 1,000,000 characters", `{ __typename } ${"#\n".repeat(600_000)}`],
    ["within itself", "{ ...F } fragment F on Query { store { revision } ...F }"],
    ["cost limit of 5,000,000", shifts(200)],
    ["limit of 10,000", "{ insurers(first: 2000000000) { nodes { id } } }"],
    ['"$id" of required type', "query ($id: ID!) { insurer(id: $id) { id } }"],
  ])("name the %s (%#)", async (limit, query) => expect(await api.refusal(query)).toContain(limit));

  it("let through introspection and a hundred aliases", async () => {
    expect((await api.query(getIntrospectionQuery())).__schema.queryType.name).toBe("Query");
    expect(Object.keys(await api.query(`{ ${times(100, (i) => `a${i}: store { revision }`)} }`))).toHaveLength(100);
  });

  it("price a query that would be too much for an industry by what is really stored", async () => {
    await api.import([filingFile("A", 2020, FOUR_LINES), flatCurveFile("2020-12-31", 0.03)]);
    const query =
      "{ insurers(first: 100) { nodes { filings { positions { liability { cashFlows { horizon amount } } } } } } }";
    expect(cost(query)).toBeGreaterThan(DEFAULT_LIMITS.maxCost);
    expect((await api.query(query)).insurers.nodes[0].filings[0].positions).toHaveLength(4);
  });

  it("refuse a body or an address that is too large, or that is not JSON", () =>
    api.withServer({ access: { public: true } }, async (url) => {
      const post = (body, type = "application/json") =>
        send(`${url}/graphql`, { method: "POST", headers: { "content-type": type }, body });
      const response = await fetch(`${url}/graphql`, {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: " ".repeat(5 << 20),
      });
      expect([response.status, await response.text()]).toEqual([413, expect.stringContaining("limit of 4 MB")]);
      expect(await post('{"query": secret')).toMatchObject({
        status: 400,
        text: expect.not.stringContaining("secret"),
      });
      expect((await post('{"query": "{ __typename }"}', "text/plain")).status).toBe(415);
      expect((await post('[{"query": "{ __typename }"}]')).status).toBe(400);
      expect(await send(`${url}/graphql?query=${"a".repeat(66_000)}`)).toMatchObject({
        status: 431,
        message: expect.stringContaining("64 kB"),
      });
      expect((await send(`${url}/export/%E0`)).status).toBe(400);
    }));

  it("stop waiting for a query at the time limit, but not for the owner or an import", async () => {
    const faults = [];
    const options = {
      limits: { timeLimit: 0.1, maxCost: 20_000 },
      access: { owner: { secret: "s", name: "me" } },
      onFault: (fault) => faults.push(fault),
    };
    await api.withServer(options, async (url) => {
      const waiting = await api.analysis.store.db.transaction(async (db) => {
        await db.execute("LOCK revision, source_file");
        const query = "{ revisions { files { name } } }";
        const waiting = [ask(url, query, bearer("s")), upload(url, filingFile("B", 2020, FOUR_LINES))];
        expect(await ask(url, query)).toMatchObject({
          status: 504,
          message: expect.stringContaining("time limit of 0.1 s"),
        });
        return waiting;
      });
      expect((await Promise.all(waiting)).map(({ status }) => status)).toEqual([200, 200]);
      expect((await ask(url, shifts(1), bearer("s"))).json.errors).toBeUndefined();
    });
    expect(faults).toEqual([]);
  });
});
