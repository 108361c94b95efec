import { expect, it } from "vitest";
import { Analysis } from "../../src/analysis/analysis.js";
import { startServer } from "../../src/server/server.js";
import { AccessTokens } from "../../src/store/access-tokens.js";
import { Store } from "../../src/store/store.js";
import { describeApi } from "../support/api.js";
import { needs, onDatabase } from "../support/needs.js";
import { flatCurveFile } from "../support/reserves.js";
import { bearer, send } from "./support.js";

const poll = (url: string, headers = {}) => send(`${url}/revision`, { headers });

describeApi("GET /revision", (api) => {
  it("answers 304 until there is a new revision", async () => {
    const empty = await poll(api.url);
    expect(empty.json).toEqual({ revision: 0, createdAt: null, simulated: false });
    const known = { "if-none-match": empty.headers.etag, "cache-control": "no-cache" };
    expect(await poll(api.url, known)).toMatchObject({ status: 304, text: "" });
    await api.import(flatCurveFile("2020-12-31", 0.02), { simulated: true });
    expect(await poll(api.url, known)).toMatchObject({ status: 200, json: { revision: 1, simulated: true } });
  });

  it(
    "gives the same tag on another server, which sees this one's imports",
    needs(onDatabase("server", api.database)),
    async () => {
      const analysis = new Analysis(await Store.open(api.scratch.location));
      const other = await startServer(analysis, { host: "127.0.0.1", port: 0, onFault: console.error, runJobs: false });
      try {
        const known = { "if-none-match": (await poll(api.url)).headers.etag };
        expect((await poll(other.url, known)).status).toBe(304);
        await api.import(flatCurveFile("2021-12-31", 0.02));
        expect(await poll(other.url, known)).toMatchObject({ status: 200, json: { revision: 2 } });
      } finally {
        await other.stop();
        await analysis.close();
      }
    },
  );

  it("needs read access, and shows its tag to an allowed origin", async () => {
    const { token } = await AccessTokens.of(api.analysis.store.db).create("poller", "read");
    const origin = "https://dashboard.example.org";
    await api.withServer({ access: { requireTokens: true, allowOrigins: [origin] } }, async (url) => {
      expect((await poll(url)).status).toBe(401);
      expect((await poll(url, { ...bearer(token), origin: "https://other.example.org" })).status).toBe(403);
      expect(await poll(url, { ...bearer(token), origin })).toMatchObject({
        status: 200,
        headers: {
          "access-control-allow-origin": origin,
          "access-control-expose-headers": expect.stringContaining("etag"),
        },
      });
    });
  });
});
