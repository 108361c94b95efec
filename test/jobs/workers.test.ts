import pg from "pg";
import { describe, expect, onTestFinished, test } from "vitest";
import { runCli, spawnCli } from "../support/cli.js";
import { needs, onDatabase } from "../support/needs.js";
import { scratchStore } from "../support/stores.js";
import { until } from "./support.js";

const START = "mutation { startSurrenderSimulation(parameters: { paths: 60000 }) { id } }";

test("the embedded database needs no worker, and says so", async () => {
  const { code, stderr } = await runCli({ folder: "unused" }, ["worker"]);
  expect([code, stderr]).toEqual([1, expect.stringContaining("DATABASE_URL")]);
});

describe("workers on a PostgreSQL server", needs(onDatabase("server")), () => {
  test("a killed worker's job is finished by another", { timeout: 300_000 }, async () => {
    const { location, remove } = await scratchStore("server");
    const workers = [1, 2].map(() => spawnCli(location, ["worker", "--lost-after", "3"]));
    onTestFinished(async () => {
      for (const { child } of workers) child.kill("SIGKILL");
      await remove();
    });
    const query = async (text) => JSON.parse((await runCli(location, ["query", text])).stdout).data;
    const taken = (attempt) => until(() => workers.find(({ output }) => output.stderr.includes(`attempt ${attempt}`)));

    const started = query(START);
    const victim = await taken(1);
    victim.child.kill("SIGKILL");
    const survivor = await taken(2);
    expect(survivor).not.toBe(victim);

    const { id } = (await started).startSurrenderSimulation;
    const db = new pg.Client(location.url);
    await db.connect();
    await until(async () => (await db.query("SELECT FROM job WHERE result IS NOT NULL")).rowCount).finally(() =>
      db.end(),
    );
    const status = `{ job(id: "${id}") { state attempts surrenderSimulation { keptPaths } } }`;
    const { job } = await query(status);
    expect(job).toEqual({ state: "SUCCEEDED", attempts: 2, surrenderSimulation: { keptPaths: 3000 } });

    survivor.child.kill("SIGTERM");
    expect((await survivor.ended).code).toBe(0);
  });
});
