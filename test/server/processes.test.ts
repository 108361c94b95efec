import { once } from "node:events";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { createServer, request } from "node:http";
import { connect, createServer as createRelay } from "node:net";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import pg from "pg";
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { findServer } from "../../src/cli/server-note.js";
import { describeFault } from "../../src/server/log.js";
import { lockFolder } from "../../src/store/embedded/folder-lock.js";
import { runCli, serveCli } from "../support/cli.js";
import { needs, onDatabase } from "../support/needs.js";
import { filingFile, FOUR_LINES } from "../support/reserves.js";
import { scratchFolder, scratchStore } from "../support/stores.js";
import { ask, bearer, formOf, send, upload } from "./support.js";

const STORE = "{ store { revision } }";
const listening = async (server) => (await once(server.listen(0, "127.0.0.1"), "listening"), server.address().port);

/** Stands between a server and PostgreSQL, so that the database can be taken away from that server alone. */
async function relayTo(url) {
  const [target, sockets] = [new URL(url), new Set()];
  const relay = createRelay((near) => {
    const far = connect(Number(target.port || 5432), target.hostname);
    for (const socket of [near, far]) sockets.add(socket.on("error", () => {}));
    near.pipe(far).pipe(near);
  });
  const port = await listening(relay);
  return {
    url: Object.assign(new URL(url), { port, password: target.password || "not-for-logs" }).href,
    cut: () => (relay.close(), sockets.forEach((socket) => socket.destroy())),
    mend: () => once(relay.listen(port, "127.0.0.1"), "listening"),
  };
}

describe("two servers on one PostgreSQL", needs(onDatabase("server")), () => {
  let scratch, relay, one, other, token;
  beforeAll(async () => {
    scratch = await scratchStore("server");
    relay = await relayTo(scratch.location.url);
    [one, other] = await Promise.all([
      serveCli(scratch.location, ["serve"], { LIFEPANEL_PUBLIC: "false", LIFEPANEL_RATE_LIMIT: "" }),
      serveCli({ url: relay.url }, ["serve"], { LIFEPANEL_PUBLIC: "true" }),
    ]);
    token = (await runCli(scratch.location, ["token", "create", "loader", "--write"])).stdout.trim();
  });
  afterAll(async () => {
    await Promise.all([one.stop(), other.stop()]);
    relay.cut();
    await scratch.remove();
  });

  it("ran each migration once", async () => {
    const client = new pg.Client(scratch.location.url);
    await client.connect();
    const { rows } = await client
      .query("SELECT DISTINCT count(*)::int FROM migrations GROUP BY name")
      .finally(() => client.end());
    expect(rows).toEqual([{ count: 1 }]);
  });

  it("each show the other's import at their next request, and agree after simultaneous ones", async () => {
    const scaled = (by) =>
      filingFile(
        "A",
        2020,
        FOUR_LINES.map(([line, text, reserve]) => [line, text, reserve * by]),
      );
    const load = ({ url }, by) => upload(url, scaled(by), { headers: bearer(token) });
    const reserves = async ({ url }) =>
      (await ask(url, '{ insurer(id: "A") { filings { positions { reserve } } } }')).json.data.insurer?.filings.flatMap(
        ({ positions }) => positions.map(({ reserve }) => reserve),
      );
    expect(await reserves(other)).toBeUndefined();
    await load(one, 1);
    expect(await reserves(other)).toEqual([1000, 2000, 3000, 4000]);

    const factors = [2, 3, 4, 5, 6, 7];
    const numbers = (await Promise.all(factors.map((by) => load(by % 2 ? one : other, by)))).map(
      ({ json }) => json.revision.number,
    );
    expect(numbers.toSorted()).toEqual([2, 3, 4, 5, 6, 7]);
    const last = factors[numbers.indexOf(7)];
    for (const server of [one, other])
      expect(await reserves(server)).toEqual([1000, 2000, 3000, 4000].map((reserve) => reserve * last));
  });

  it("answer 503 while the database is away, and then recover", async () => {
    relay.cut();
    for (const down of [
      await ask(other.url, STORE),
      await ask(other.url, STORE, bearer(token)),
      await send(`${other.url}/readyz`),
      await send(`${other.url}/export/positions.csv`),
    ]) {
      expect(down).toMatchObject({ status: 503, message: expect.stringContaining("database") });
    }
    expect((await send(`${other.url}/healthz`)).status).toBe(200);
    await relay.mend();
    await vi.waitFor(async () => expect((await send(`${other.url}/readyz`)).status).toBe(200), 10_000);
    expect((await ask(other.url, STORE)).json.data.store.revision).toBe(7);
  });

  it("count their requests for Prometheus", async () => {
    const { text } = await send(`${other.url}/metrics`, { headers: bearer(token) });
    expect(text).toMatch(/^lifepanel_http_request_duration_seconds_count\{route="graphql",status="503"\} 2$/m);
    expect(text).toMatch(/^lifepanel_revision\S* 7$/m);
    expect(text).toMatch(/^process_resident_memory_bytes \d+$/m);
  });

  it("both refuse a token once it is revoked", async () => {
    expect((await runCli(scratch.location, ["token", "revoke", "loader"])).code).toBe(0);
    for (const { url } of [one, other]) expect((await ask(url, STORE, bearer(token))).status).toBe(401);
  });

  it("log each request under its id, with no secret, SQL or stack", async () => {
    const { headers } = await send(`${other.url}/graphql?query={__typename}&token=${token}`);
    const { stderr, code } = await other.stop();
    const lines = stderr
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(code).toBe(0);
    expect(lines.find(({ requestId }) => requestId === headers["x-request-id"])).toMatchObject({
      route: "graphql",
      status: 200,
    });
    expect(lines).toContainEqual(expect.objectContaining({ msg: "fault", requestId: expect.any(String) }));
    expect(stderr).not.toMatch(/lp_|not-for-logs|postgres:|SELECT|\.js:\d/);
  });

  it("finish an upload under way when told to stop", async () => {
    const form = new Response(formOf(filingFile("B", 2020, FOUR_LINES)));
    const sending = request(`${one.url}/import`, {
      method: "POST",
      headers: { ...Object.fromEntries(form.headers), expect: "100-continue" },
    });
    await once(sending, "continue");
    const stopped = one.stop();
    await vi.waitFor(() => expect(send(`${one.url}/readyz`)).rejects.toThrow(), 10_000);
    const [response] = await once(sending.end(Buffer.from(await form.arrayBuffer())), "response");
    expect((await json(response)).revision.number).toBe(8);
    expect((await stopped).code).toBe(0);
  });
});

describe("commands beside a server that holds the folder", needs(onDatabase("embedded")), () => {
  it("manage tokens, import and query as its owner, past its limits", async () => {
    const { location, remove } = await scratchStore("embedded");
    const server = await serveCli(location, ["serve", "--public", "--max-cost", "1"]);
    try {
      const { token } = JSON.parse((await runCli(location, ["token", "create", "Ann Lee", "--json"])).stdout);
      expect((await ask(server.url, "{ __typename }", bearer(token))).status).toBe(200);
      const path = join(location.folder, 'the "2020" filing é.csv');
      writeFileSync(path, filingFile("A", 2020, FOUR_LINES).bytes);
      expect(JSON.parse((await runCli(location, ["import", path, "--json"])).stdout).files[0].name).toBe(
        'the "2020" filing é.csv',
      );
      expect((await runCli(location, ["import", path, "--year", "1"])).stderr).toContain("year");
      expect((await runCli(location, ["durations", "--flat-rate", "0.03"])).stdout).toContain("Simulated A");
      await runCli(location, ["token", "revoke", token]);
      expect((await ask(server.url, "{ __typename }", bearer(token))).status).toBe(401);
      expect((await runCli(location, ["token", "list"])).stdout).toMatch(/Ann Lee +read +20\S+ \S+ +20/);
    } finally {
      await server.stop();
      expect(existsSync(join(location.folder, "server.json"))).toBe(false);
      await remove();
    }
  });
});

describe("a dead server's note", () => {
  it.each([
    ["answers", (_request, response) => response.end("{}")],
    ["never answers", () => {}],
  ])("gives nothing to a stranger on its port that %s", async (_, answer) => {
    const [folder, seen] = [scratchFolder(), []];
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const stranger = createServer((request, response) => (seen.push(request.rawHeaders), answer(request, response)));
    const url = `http://127.0.0.1:${await listening(stranger)}`;
    writeFileSync(join(folder, "server.json"), JSON.stringify({ url, secret: "the-secret", pid: process.pid }));
    expect([await findServer(folder), seen]).toEqual([undefined, []]);
    // As while another command has the folder.
    const unlock = await lockFolder(folder);
    expect(await findServer(folder).finally(() => (stranger.close(), unlock()))).toBeUndefined();
    expect(seen).toHaveLength(1);
    expect(String(seen)).not.toContain("the-secret");
  });
});

it("refuses a port that cannot be", async () => {
  expect(await runCli(null, ["serve", "--port", "70000"])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("0 to 65535"),
  });
});

it("describes a fault without its secrets", () => {
  const fault = new TypeError("Cannot parse postgres://me:pw@db/x for lp_0123_abcd\n    at file.js:1");
  expect(describeFault(fault)).toEqual({ error: "TypeError", detail: "Cannot parse [hidden] for [hidden]" });
  const failed = Object.assign(new Error('syntax error at "SELECT"'), { severity: "ERROR", code: "42601" });
  expect(describeFault(failed)).toEqual({ error: "Error", code: "42601" });
});
