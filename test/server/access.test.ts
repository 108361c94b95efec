import { auditServer } from "graphql-http";
import { beforeAll, expect, it } from "vitest";
import { schema } from "../../src/api/schema.js";
import { READERS_MUTATIONS } from "../../src/server/graphql/guard.js";
import { AccessTokens } from "../../src/store/access-tokens.js";
import { describeApi } from "../support/api.js";
import { filingFile, FOUR_LINES } from "../support/reserves.js";
import { ask, bearer, send, upload } from "./support.js";

const STORE = "{ store { revision } }";
const GUARDED = { access: { requireTokens: true } };
const file = (id) => filingFile(id, 2020, FOUR_LINES);

describeApi("a server with no token", (api) => {
  it.each([{ host: "0.0.0.0" }, { host: "::" }, GUARDED])("refuses to start with %j", async (options) => {
    await expect(api.withServer(options, async () => {})).rejects.toThrow(/token create.*--public/);
  });

  it("names a bad host, a port in use and settings that contradict each other", async () => {
    const start = (options) => expect(api.withServer(options, async () => {})).rejects;
    await start({ host: "" }).toThrow("--host");
    await start({ host: "not a host" }).toThrow("--host");
    await start({ port: Number(new URL(api.url).port) }).toThrow("is in use");
    await start({ access: { public: true, requireTokens: true } }).toThrow("not both");
    await start({ access: { allowOrigins: ["*"] } }).toThrow("any web page");
    await start({ access: { allowOrigins: ["example.org"] } }).toThrow("--allow-origin");
  });

  it("passes every MUST of the GraphQL over HTTP audit", async () => {
    const musts = (await auditServer({ url: `${api.url}/graphql` })).filter(({ name }) => name.startsWith("MUST"));
    expect(musts.length).toBeGreaterThan(10);
    expect(musts.filter(({ status }) => status !== "ok").map(({ name }) => name)).toEqual([]);
  });

  it("answers a plain GET, but never mutates on one", async () => {
    const get = (query) => send(`${api.url}/graphql?${new URLSearchParams({ query })}`);
    expect((await get(STORE)).json).toEqual({ data: { store: { revision: 0 } } });
    expect((await get("mutation { revert(revision: 1) { number } }")).status).toBe(405);
  });

  it("refuses another site's pages, and a name that is not its own", async () => {
    for (const origin of ["http://other.example", "null", "http://127.0.0.1:1"]) {
      expect(await ask(api.url, STORE, { origin })).toMatchObject({
        status: 403,
        message: expect.stringContaining("--allow-origin"),
      });
      expect((await upload(api.url, file("A"), { headers: { origin } })).status).toBe(403);
    }
    for (const host of ["other.example", "127.0.0.1.other.example", "localhost@other.example"]) {
      expect((await ask(api.url, STORE, { host, origin: `http://${host}` })).message).toContain("--allow-host");
    }
    const own = await ask(api.url, STORE, { origin: api.url });
    expect(own.json.data.store.revision).toBe(0);
    expect(own.headers["access-control-allow-origin"]).toBeUndefined();
  });

  it("refuses another site's images, frames and prefetches, but not its links", async () => {
    const from = (site, mode, dest, more = {}) => ({
      headers: { "sec-fetch-site": site, "sec-fetch-mode": mode, "sec-fetch-dest": dest, ...more },
    });
    const link = from("cross-site", "navigate", "document");
    for (const path of ["/graphql?query={__typename}", "/export/positions.csv"]) {
      for (const embedded of [
        from("cross-site", "no-cors", "image"),
        from("same-site", "no-cors", "empty"),
        from("cross-site", "navigate", "iframe"),
        from("cross-site", "navigate", "document", { "sec-purpose": "prefetch" }),
      ]) {
        expect(await send(api.url + path, embedded)).toMatchObject({
          status: 403,
          message: expect.stringContaining("--allow-origin"),
        });
      }
      for (const wanted of [{}, link, from("same-origin", "cors", "empty"), from("none", "navigate", "document")]) {
        expect((await send(api.url + path, wanted)).status).toBe(200);
      }
    }
    const ide = from("cross-site", "navigate", "document", { accept: "text/html" });
    expect((await send(`${api.url}/graphql`, ide)).status).toBe(200);
  });

  it("lets in the origins and hosts that are named", () =>
    api.withServer(
      { access: { allowOrigins: ["https://grafana.example/"], allowHosts: ["Risk.example"] } },
      async (url) => {
        const origin = "https://grafana.example";
        const headers = {
          origin,
          "access-control-request-method": "POST",
          "access-control-request-headers": "authorization",
        };
        expect(await send(`${url}/graphql`, { method: "OPTIONS", headers })).toMatchObject({
          status: 204,
          headers: { "access-control-allow-origin": origin, "access-control-allow-headers": "authorization" },
        });
        expect(
          (await ask(url, STORE, { origin, "sec-fetch-site": "cross-site" })).headers["access-control-allow-origin"],
        ).toBe(origin);
        expect((await ask(url, STORE, { host: "risk.example:8443" })).status).toBe(200);
        expect((await ask(url, STORE, { origin: "https://risk.example" })).status).toBe(200);
        expect((await ask(url, STORE, { origin: "https://grafana.example.org" })).status).toBe(403);
      },
    ));

  it("is read-only when public", () =>
    api.withServer({ access: { public: true } }, async (url) => {
      expect((await ask(url, STORE)).status).toBe(200);
      expect((await ask(url, "mutation { revert(revision: 1) { number } }")).status).toBe(403);
      expect((await upload(url, file("A"))).status).toBe(403);
      expect((await send(`${url}/metrics`)).status).toBe(401);
    }));
});

describeApi("tokens", (api) => {
  let tokens, reader, writer;
  beforeAll(async () => {
    tokens = AccessTokens.of(api.analysis.store.db);
    reader = bearer((await tokens.create("analyst", "read")).token);
    writer = bearer((await tokens.create("loader", "write")).token);
  });

  it("are stored only as hashes, under names that are unique", async () => {
    const stored = JSON.stringify(await api.analysis.store.db.query("SELECT * FROM access_token"));
    expect(stored).toContain("analyst");
    expect(stored).not.toContain(reader.authorization.slice(-64));
    await expect(tokens.create("analyst", "write")).rejects.toThrow("already");
    for (const name of ["", "public", "a\u001b[2J"]) await expect(tokens.create(name, "read")).rejects.toThrow("name");
  });

  it("guard every route but the pages and the probes", () =>
    api.withServer(GUARDED, async (url) => {
      const altered = reader.authorization.replace(/.$/, (last) => (last === "0" ? "1" : "0"));
      for (const headers of [{}, bearer("nonsense"), { authorization: altered }]) {
        for (const path of [
          "/graphql?query={__typename}",
          "/import",
          "/export/positions.csv",
          "/report/note.html?insurer=A",
          "/metrics",
          "/tokens/list",
          "/backup",
        ]) {
          expect(await send(url + path, { headers })).toMatchObject({
            status: 401,
            message: expect.stringContaining("token"),
          });
        }
      }
      for (const path of [
        "/EXPORT/positions.csv",
        "//export/positions.csv",
        "/export\\positions.csv#",
        `${url}/metrics`,
      ]) {
        expect((await send(url, { path })).status).toBe(404);
      }
      for (const path of ["/healthz", "/readyz", "/ide/start.js"]) expect((await send(url + path)).status).toBe(200);
      const ide = await send(`${url}/graphql`, { headers: { accept: "text/html" } });
      expect(ide.headers["content-security-policy"]).toMatch(/^default-src 'self';(?!.*upgrade)/);
      expect((await send(`${url}/export/positions.csv`, { headers: reader })).status).toBe(200);
      const password = btoa(`me:${reader.authorization.slice("Bearer ".length)}`);
      expect((await ask(url, STORE, { authorization: `Basic ${password}` })).status).toBe(200);
    }));

  it("let only a writer write, and record whose revision it is", () =>
    api.withServer(GUARDED, async (url) => {
      expect((await upload(url, file("A"), { headers: reader })).status).toBe(403);
      expect((await upload(url, file("A"), { headers: writer })).json.revision.author).toBe("loader");
      for (const mutation of [
        "mutation { cancelJob: revert(revision: 1) { number } }",
        "mutation { ...F } fragment F on Mutation { ... { revert(revision: 1) { number } } }",
        'mutation { startImport(files: [{ name: "a.csv", text: "" }]) { id } }',
      ]) {
        expect(await ask(url, mutation, reader)).toMatchObject({
          status: 403,
          message: expect.stringContaining("read-only"),
        });
      }
      expect((await ask(url, "{ revisions { author } }", reader)).json.data.revisions).toEqual([{ author: "loader" }]);
      expect((await send(`${url}/tokens/list`, { method: "POST", headers: writer })).status).toBe(403);
      for (const headers of [{}, writer]) expect((await send(`${api.url}/backup`, { headers })).status).toBe(403);
      expect((await send(`${api.url}/tokens/list`, { method: "POST" })).status).toBe(403);
    }));

  it("let a reader start and cancel jobs of their own only", () =>
    api.withServer(GUARDED, async (url) => {
      expect(Object.keys(schema.getMutationType().getFields())).toEqual(expect.arrayContaining([...READERS_MUTATIONS]));
      const start = async (who) =>
        (await ask(url, "mutation { job: startSurrenderSimulation { id } }", who)).json.data.job;
      const cancel = (job, who) => ask(url, "mutation ($id: ID!) { cancelJob(id: $id) { state } }", who, job);
      const others = await start(writer);
      expect((await cancel(others, reader)).status).toBe(403);
      expect((await cancel(others, writer)).status).toBe(200);
      expect((await cancel(await start(reader), reader)).json).toEqual({
        data: { cancelJob: { state: expect.any(String) } },
      });
    }));

  it("are not needed on loopback, but count there when sent", async () => {
    expect((await upload(api.url, file("B"))).json.revision.author).toBeNull();
    expect((await upload(api.url, file("C"), { headers: reader })).status).toBe(403);
    expect((await ask(api.url, STORE, bearer("nonsense"))).status).toBe(401);
  });

  it("each have a rate limit of their own", () =>
    api.withServer({ limits: { rateLimit: 2 } }, async (url) => {
      const statuses = [];
      for (const who of [reader, reader, reader, writer]) statuses.push((await ask(url, STORE, who)).status);
      expect(statuses).toEqual([200, 200, 429, 200]);
      for (const from of ["a", "b"]) await ask(url, STORE, { "x-forwarded-for": from });
      const refused = await ask(url, STORE, { "x-forwarded-for": "c" });
      expect(refused.message).toContain("rate limit of 2 requests a minute");
      expect(Number(refused.headers["retry-after"])).toBeGreaterThan(0);
      expect((await send(`${url}/healthz`)).status).toBe(200);
    }));

  it("stop working when revoked", async () => {
    await tokens.revoke("analyst");
    expect((await ask(api.url, STORE, reader)).status).toBe(401);
    await expect(tokens.revoke("analyst")).rejects.toThrow("No valid token");
  });
});
