import { gzipSync } from "node:zlib";
import { beforeAll, expect, it } from "vitest";
import { COMPILE_AFTER } from "../../src/server/graphql/executor.js";
import { describeApi } from "../support/api.js";
import { fixtureFile } from "../support/fixtures.js";
import { filingFile, FOUR_LINES } from "../support/reserves.js";
import { ask, send } from "./support.js";

const FILED = "query ($id: ID!, $asOf: Int) { insurer(id: $id, asOf: $asOf) { filings { grossReserve } } }";

describeApi("a repeated query", (api) => {
  beforeAll(() => api.import([filingFile("A", 2020, FOUR_LINES), filingFile("B", 2020, FOUR_LINES.slice(2))]));

  const reserve = async (variables: object) => (await api.query(FILED, variables)).insurer.filings[0].grossReserve;
  const filingReads = () => api.statements.filter((sql) => sql.includes("gross_reserve")).length;

  it("is answered from memory, for its own variables only", async () => {
    expect(await reserve({ id: "A" })).toBe(10_000);
    const reads = filingReads();
    expect([await reserve({ id: "A" }), filingReads()]).toEqual([10_000, reads]);
    expect([await reserve({ id: "B" }), filingReads()]).toEqual([7_000, reads + 1]);
  });

  it("is kept apart by what the caller accepts, by GET as by POST", async () => {
    const get = (accept) => send(`${api.url}/graphql?query={store{revision}}`, { headers: { accept } });
    for (let round = 0; round < 2; round++) {
      for (const type of ["application/json", "application/graphql-response+json"]) {
        expect((await get(type)).headers["content-type"]).toBe(`${type}; charset=utf-8`);
      }
      expect((await get("text/csv")).status).toBe(406);
    }
  });

  it("is kept apart by the type and encoding that its bytes are said to have", async () => {
    const text = JSON.stringify({ query: "{ store { revision } }" });
    const post = async (body, headers = {}) => {
      const sent = { method: "POST", body, headers: { "content-type": "application/json", ...headers } };
      return (await send(`${api.url}/graphql`, sent)).status;
    };
    const packed = { "content-encoding": "gzip" };
    expect([await post(text), await post(gzipSync(text), packed)]).toEqual([200, 200]);
    expect([await post(text, packed), await post(gzipSync(text))]).toEqual([400, 400]);
    expect(await post(text, { "content-type": "text/plain" })).toBe(415);
  });

  it("shows an import at once", async () => {
    await api.import(filingFile("A", 2020, FOUR_LINES.slice(1)));
    expect([await reserve({ id: "A" }), await reserve({ id: "A", asOf: 1 })]).toEqual([9_000, 10_000]);
  });

  it("is refused as a first one would be, and no refusal is kept", async () => {
    expect(await api.refusal(FILED, { id: "A", asOf: 3 })).toContain("no revision 3");
    expect(await api.refusal(FILED, { asOf: 1 })).toContain('"$id"');
    await api.import(filingFile("A", 2020, FOUR_LINES.slice(2)));
    expect(await reserve({ id: "A", asOf: 3 })).toBe(7_000);
  });

  it("gives the same bytes once compiled, whatever its variables", async () => {
    await api.import([fixtureFile("simulated/reserves.csv"), fixtureFile("simulated/curves.csv")]);
    const query = `query ($from: Int, $shift: Float, $date: Date) { insurers { nodes { id names { since }
      liabilities(from: $from, assumptions: {shift: $shift, curveDate: $date, decayModel: PANEL}) {
        year d: duration unavailable { reason } range { low } cashFlows { horizon amount } byType { type cashFlows { amount } } } } } }`;
    const cases = [
      {},
      { from: 2015 },
      { from: null, shift: 0 },
      { from: 2019, shift: -0.01 },
      { date: "2001-01-01" },
      { shift: 9 },
      { from: "x" },
    ];
    await api.withServer({ limits: { responseCache: 0 } }, async (url) => {
      for (let run = 0; run <= COMPILE_AFTER.runs; run++) await ask(url, query, {}, { from: 3000 });
      for (const [i, variables] of cases.entries()) {
        // Trailing spaces make it a query that Apollo has yet to see.
        const fresh = await ask(url, query + " ".repeat(i + 1), {}, variables);
        expect(await ask(url, query, {}, variables)).toMatchObject({ status: fresh.status, text: fresh.text });
      }
    });
  });

  it("with fragments is answered alike once it is compiled", async () => {
    const query = `{ insurer(id: "A") { id ...Years ... on Insurer { name liabilities { coverage } } }
      portfolio(insurers: ["A", "B"]) { ...Years } }
      fragment Years on Book { __typename liabilities { year ...Sizes } ... on Portfolio { members { id } } }
      fragment Sizes on LiabilityEstimate { reserve year unavailable { reason } }`;
    await api.withServer({ limits: { responseCache: 0 } }, async (url) => {
      const first = await ask(url, query);
      expect(first.json.data.portfolio.members).toEqual([{ id: "A" }, { id: "B" }]);
      for (let run = 0; run <= COMPILE_AFTER.runs; run++) expect((await ask(url, query)).text).toBe(first.text);
    });
  });

  it("is never a mutation, nor a job's state", async () => {
    const jobCount = async () => (await api.query("{ jobs { id } }")).jobs.length;
    const start =
      'mutation { startImport(files: [{name: "a.csv", text: "insurer_id,year,x\\nA,2020,1"}], dryRun: true) { id } }';
    for (let started = 0; started < 3; started++) {
      expect([await jobCount(), await jobCount()]).toEqual([started, started]);
      await api.query(start);
    }
  });
});
