// Requests a second, by wrk, beside PostGraphile on an indexed PostgreSQL table that holds the same results.
import { deepStrictEqual } from "node:assert";
import { execFile, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import pg from "pg";
import { packageFile } from "../../src/runtime/package-files.js";
import { DATABASES, scratchFolder, scratchStore, SERVER_URL } from "../../test/support/stores.js";
import { interleave, report } from "../measure.js";
import { curvesFile, panelFile, USUAL } from "../panel.js";
import { withServer } from "../server.js";

const SERIES = "liabilities { year value duration convexity }";
const ONE = `query ($id: ID!) { insurer(id: $id) { id name ${SERIES} } }`;
const ALL = `{ insurers(first: 1000) { nodes { id name ${SERIES} } } }`;
const PEER_SERIES = "liabilities: liabilitiesByInsurerIdList(orderBy: YEAR_ASC) { year value duration convexity }";
const PEER_ONE = `query ($id: String!) { insurer: insurerById(id: $id) { id name ${PEER_SERIES} } }`;
const PEER_ALL = `{ insurers: allInsurers(first: 1000, orderBy: ID_ASC) { nodes { id name ${PEER_SERIES} } } }`;

const SECONDS = Number(process.env.BENCH_SECONDS ?? 4);

if (!SERVER_URL || spawnSync("wrk", ["--version"]).error) {
  console.log("Skipped: this needs TEST_DATABASE_URL for the peer, and wrk on the PATH.");
  process.exit(0);
}
const peers = packageFile("bench/peers");
if (!existsSync(join(peers, "node_modules"))) spawnSync("npm", ["ci"], { cwd: peers, stdio: "inherit" });
const scripts = scratchFolder();

async function requestsPerSecond(url: string, query: string, duration = SECONDS) {
  const bodies = query.includes("$id")
    ? Array.from({ length: USUAL.insurers }, (_, i) => JSON.stringify({ query, variables: { id: String(90001 + i) } }))
    : [JSON.stringify({ query })];
  const script = join(scripts, "requests.lua");
  writeFileSync(
    script,
    `local bodies = { ${bodies.map((body) => `[==[${body}]==]`).join(",")} }
     local requests = {}
     function init() for i, body in ipairs(bodies) do requests[i] = wrk.format("POST", nil, { ["Content-Type"] = "application/json" }, body) end end
     function request() return requests[math.random(#requests)] end`,
  );
  const connections = bodies.length > 1 ? 16 : 4;
  const { stdout } = await promisify(execFile)("wrk", [
    "-t1",
    `-c${connections}`,
    `-d${duration}s`,
    "--timeout",
    "30s",
    "-s",
    script,
    `${url}/graphql`,
  ]);
  if (/Non-2xx|Socket errors/.test(stdout)) throw new Error(stdout);
  return Number(/Requests\/sec:\s*([\d.]+)/.exec(stdout)![1]);
}

async function startPeer(results: { insurers: unknown }) {
  const { location, remove } = await scratchStore("server");
  const { url: connection } = location as { url: string };
  const client = new pg.Client(connection);
  await client.connect();
  await client.query(`CREATE TABLE insurer (id text PRIMARY KEY, name text);
    CREATE TABLE liability (insurer_id text REFERENCES insurer, year integer, value float8, duration float8, convexity float8, PRIMARY KEY (insurer_id, year))`);
  const nodes = "json_to_recordset($1::json -> 'nodes') AS node (id text, name text, liabilities json)";
  await client.query(`INSERT INTO insurer SELECT id, name FROM ${nodes}`, [results.insurers]);
  await client.query(
    `INSERT INTO liability SELECT id, own.* FROM ${nodes}, json_to_recordset(liabilities) AS own (year integer, value float8, duration float8, convexity float8)`,
    [results.insurers],
  );
  await client.query("ANALYZE");
  await client.end();
  const child = spawn(process.execPath, [join(peers, "postgraphile.cjs"), connection], {
    env: { ...process.env, NODE_ENV: "production" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const url = String((await once(child.stdout, "data"))[0]).trim();
  const answer = await fetch(`${url}/graphql`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ query: PEER_ALL }),
  });
  deepStrictEqual(JSON.parse(await answer.text()).data, results);
  return { url, stop: () => (child.kill(), once(child, "exit").then(remove)) };
}

const WORKS = [
  { name: "one insurer's series", ours: ONE, peer: PEER_ONE, atLeast: { off: 1, on: 2 } },
  { name: "every insurer's series", ours: ALL, peer: PEER_ALL, atLeast: { off: 2, on: 50 } },
];

let peer: Awaited<ReturnType<typeof startPeer>> | undefined;
for (const database of DATABASES) {
  const { location, remove } = await scratchStore(database);
  await withServer(location, async (server) => {
    await server.import(panelFile());
    await server.import(curvesFile());
    peer ??= await startPeer(await server.query(ALL));
  });
  for (const cache of ["off", "on"] as const) {
    const measure = async ({ url }: { url: string }) => {
      for (const work of WORKS) {
        const sides = {
          ours: (duration?: number) => requestsPerSecond(url, work.ours, duration),
          theirs: (duration?: number) => requestsPerSecond(peer!.url, work.peer, duration),
        };
        for (const warmUp of Object.values(sides)) await warmUp(2);
        const { ours, theirs } = await interleave(sides);
        const target = { atLeast: work.atLeast[cache] };
        report({
          work: `${database}: ${work.name}, response cache ${cache}`,
          ours,
          peer: { name: "PostGraphile", figure: theirs },
          unit: "a second",
          target,
        });
      }
    };
    await withServer(location, measure, cache === "off" ? { LIFEPANEL_RESPONSE_CACHE: "0" } : {});
  }
  await remove();
}
await peer?.stop();
rmSync(scripts, { recursive: true });
