import { beforeAll, expect, it, vi } from "vitest";
import { threads } from "../../src/runtime/threads.js";
import { describeApiOnce } from "../support/one-database.js";
import { serveCli } from "../support/cli.js";
import { fixtureFile } from "../support/fixtures.js";
import { filingFile, FOUR_LINES } from "../support/reserves.js";
import { scratchStore } from "../support/stores.js";
import { ask, send, times, upload } from "./support.js";

const PATIENCE = 30_000;
const LEVELS = fixtureFile("faults/many-levels.csv");
const SHORT = '{ insurer(id: "A") { liabilities(assumptions: { flatRate: 0.03 }) { reserve } } }';

let bound = 100;

/** Minutes of work, within the cost limit, and never the same twice. */
const heavyFields = () =>
  times(40, (i) => `a${i}: regression(formula: "y ~ g", estimator: HUBER, where: "y > -${bound++}") { observations }`);

function startHeavy(url, address = "one") {
  const controller = new AbortController();
  const answer = fetch(`${url}/graphql`, {
    method: "POST",
    headers: { "content-type": "application/json", "x-forwarded-for": address },
    body: JSON.stringify({ query: `{ ${heavyFields()} }` }),
    signal: controller.signal,
  }).then(
    async (response) => ({
      status: response.status,
      retryAfter: response.headers.get("retry-after"),
      message: (await response.json()).errors?.[0].message,
    }),
    () => "hung up",
  );
  return { answer, hangUp: () => controller.abort() };
}

const busy = () => vi.waitFor(() => expect(threads.size.waiting).toBeGreaterThan(0), PATIENCE);
const idle = () => vi.waitFor(() => expect(threads.size).toEqual({ running: 0, waiting: 0 }), PATIENCE);

describeApiOnce("heavy queries", (api) => {
  beforeAll(() => api.import([LEVELS, filingFile("A", 2020, FOUR_LINES)]));

  async function withServer(limits, work) {
    const faults = [];
    await api.withServer({ limits, access: { trustProxy: true }, onFault: (fault) => faults.push(fault) }, work);
    await idle();
    expect(faults).toEqual([]);
  }

  /** The answer to the one that is refused. The others are hung up on. */
  async function refusalAmong(url, addresses) {
    const requests = addresses.map((address) => startHeavy(url, address));
    const refusal = await Promise.race(requests.map(({ answer }) => answer));
    for (const { hangUp } of requests) hangUp();
    return refusal;
  }

  it("leave room for a short estimate, and stop when their caller hangs up", () =>
    withServer({}, async (url) => {
      const heavy = startHeavy(url);
      await busy();
      expect((await ask(url, SHORT)).json.data.insurer.liabilities).toEqual([{ reserve: 10_000 }]);
      expect(threads.size.waiting).toBeGreaterThan(0);
      heavy.hangUp();
    }));

  it("stop at the time limit", () =>
    withServer({ timeLimit: 1 }, async (url) => {
      expect(await startHeavy(url).answer).toMatchObject({ status: 504, message: expect.stringContaining("job") });
    }));

  it.each([
    [{ maxQueued: 1 }, ["one", "one"], 429, "--max-queued"],
    [{ maxLong: 1 }, ["one", "one"], 429, "--max-long"],
    [{ maxQueued: 1 }, ["a", "b", "c", "d", "e"], 503, "limit of 4"],
  ])("past %j from %j get %i", (limits, addresses, status, limit) =>
    withServer(limits, async (url) => {
      const message = expect.stringContaining(limit);
      expect(await refusalAmong(url, addresses)).toEqual({ status, retryAfter: "5", message });
      expect((await ask(url, "{ store { revision } }")).status).toBe(200);
    }),
  );

  it("that were abandoned do not keep a server from ending", async () => {
    const { location, remove } = await scratchStore(api.database);
    const server = await serveCli(location);
    try {
      await upload(server.url, LEVELS);
      const heavy = startHeavy(server.url);
      const metrics = async () => (await send(`${server.url}/metrics`)).text;
      await vi.waitFor(async () => expect(await metrics()).toMatch(/thread_tasks\{state="waiting"\} [1-9]/), PATIENCE);
      heavy.hangUp();
      // The deadline for stopping would end it with 1.
      expect(await server.stop()).toMatchObject({ code: 0, stderr: expect.not.stringContaining("fault") });
    } finally {
      await server.stop("SIGKILL");
      await remove();
    }
  });
});
