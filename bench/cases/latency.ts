// The 99th percentile of a small cached query, sent every 5 ms, while the server does heavy work, beside an idle server's.
import { setTimeout } from "node:timers/promises";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { once } from "node:events";
import { Agent, request } from "node:http";
import { ascending, quantile } from "../../src/math/quantile.js";
import { DATABASES, scratchStore } from "../../test/support/stores.js";
import { report, seconds } from "../measure.js";
import { curvesFile, industryQuery, panelFile, USUAL } from "../panel.js";
import { type Server, withServer } from "../server.js";

const SMALL = '{ insurer(id: "90001", asOf: 2) { liabilities { year duration } } }';

/** On a thread of its own, so that sending a large file does not count as the server's delay. */
async function probe(url: string) {
  const agent = new Agent({ keepAlive: true });
  const ask = async () => {
    const sent = request(`${url}/graphql`, { method: "POST", agent, headers: { "content-type": "application/json" } });
    const [response] = await once(sent.end(JSON.stringify({ query: SMALL })), "response");
    if (response.statusCode !== 200) throw new Error(`Status ${response.statusCode}`);
    await once(response.resume(), "end");
  };
  for (let i = 0; i < 500; i++) await ask();
  let stopped = false;
  parentPort!.once("message", () => (stopped = true)).postMessage("ready");
  const times: number[] = [];
  while (!stopped) {
    times.push(1000 * (await seconds(ask)));
    await setTimeout(5);
  }
  parentPort!.postMessage(quantile(ascending(times), 0.99));
  agent.destroy();
}

async function p99While({ url }: Server, work: () => Promise<unknown>): Promise<number> {
  const thread = new Worker(new URL(import.meta.url), { workerData: url });
  await once(thread, "message");
  await work();
  thread.postMessage("stop");
  return (await once(thread, "message"))[0];
}

async function measure(database: string, server: Server) {
  await server.import(panelFile());
  await server.import(curvesFile());
  const restated = panelFile({ ...USUAL, seed: 2 });
  const works = {
    "an import of 900,000 lines": () => server.import(restated, { mode: "REPLACE" }),
    "a cold estimate and 20 new shifts": async () => {
      for (let i = 0; i <= 20; i++) await server.query(industryQuery(`{shift: ${i / 1000}}`));
    },
    "a simulation job": async () => {
      const { job } = await server.query(
        "mutation { job: startSurrenderSimulation(parameters: {paths: 800000}) { id } }",
      );
      const state = async () => (await server.query(`{ job(id: "${job.id}") { state } }`)).job.state;
      while (["QUEUED", "RUNNING"].includes(await state())) await setTimeout(250);
    },
  };
  for (const [name, work] of Object.entries(works)) {
    const idle = await p99While(server, () => setTimeout(4000));
    const peer = { name: "idle", figure: idle };
    report({
      work: `${database}: 99th percentile during ${name}`,
      ours: await p99While(server, work),
      peer,
      unit: "ms",
      target: { atMost: 10 },
    });
  }
}

if (!isMainThread) await probe(workerData);
for (const database of isMainThread ? DATABASES : []) {
  const { location, remove } = await scratchStore(database);
  await withServer(location, (server) => measure(database, server)).finally(remove);
}
