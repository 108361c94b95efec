// Fits as many curves as the study did, from cold, while another client keeps asking for something small.
import { setTimeout } from "node:timers/promises";
import { quotesCsv } from "../../seeds/quotes.js";
import { Analysis } from "../../src/analysis/analysis.js";
import { importFiles } from "../../src/imports/import-files.js";
import { startServer } from "../../src/server/server.js";
import { Store } from "../../src/store/store.js";
import { DATABASES, scratchStore } from "../../test/support/stores.js";
import { interleave, report, seconds } from "../measure.js";

const SIMULATION = { seed: 1, insurers: 26, firstYear: 1997, lastYear: 2021 };
const CURVES = 1_300;
const ALLOWANCE_PER_CURVE = 0.002;

const FITS =
  "{ insurers { nodes { annuityCurves { pricingError points(horizons: [10]) { zeroRate standardError } } } } }";

async function ask(url: string, query: string) {
  const response = await fetch(`${url}/graphql`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ query }),
  });
  const { data, errors } = JSON.parse(await response.text());
  if (errors) throw new Error(errors[0].message);
  return data;
}

/** With nothing cached in memory or in the store. Returns the seconds taken, and the other client's longest wait. */
async function fitCold(store: Store) {
  await store.db.execute("DELETE FROM computed_metric");
  const analysis = new Analysis(store);
  const server = await startServer(analysis, { host: "127.0.0.1", port: 0, onFault: console.error });
  await ask(server.url, "{ __typename }");
  let fitted: { pricingError: number | null }[] | undefined;
  const fitting = seconds(async () => {
    const { insurers } = await ask(server.url, FITS);
    fitted = insurers.nodes.flatMap(({ annuityCurves }: { annuityCurves: unknown[] }) => annuityCurves);
  });
  let longestWait = 0;
  for (let n = 0; !fitted; n++) {
    longestWait = Math.max(
      longestWait,
      await seconds(() => ask(server.url, `{ other${n}: insurer(id: "90001") { name } }`)),
    );
    await Promise.race([fitting, setTimeout(20)]);
  }
  if (fitted.filter(({ pricingError }) => pricingError !== null).length !== CURVES)
    throw new Error("Some curves were not fitted.");
  await server.stop();
  await analysis.cache.flush();
  return { taken: await fitting, longestWait };
}

for (const database of DATABASES) {
  const scratch = await scratchStore(database);
  const store = await Store.open(scratch.location);
  await importFiles(store, [{ name: "simulated-quotes.csv", bytes: Buffer.from(quotesCsv(SIMULATION)) }]);
  const runs: Awaited<ReturnType<typeof fitCold>>[] = [];
  const { ours, raw } = await interleave({
    ours: async () => runs[runs.push(await fitCold(store)) - 1].taken,
    raw: () => seconds(() => store.db.query("SELECT * FROM annuity_quote")),
  });
  report({
    work: `${database}: fit 1,300 curves of 48 quotes, cold`,
    ours,
    peer: {
      name: `3 × a raw read of ${raw.toFixed(2)} s, plus 2 ms a curve`,
      figure: 3 * raw + CURVES * ALLOWANCE_PER_CURVE,
    },
    unit: "s",
    target: { atMost: 1 },
  });
  const longestWait = Math.max(...runs.map((run) => run.longestWait));
  console.log(
    `${database}: the first run took ${runs[0].taken.toFixed(2)} s; another request waited ${Math.round(1000 * longestWait)} ms at most`,
  );
  await store.close();
  await scratch.remove();
}
