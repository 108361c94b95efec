// The default scenarios with their ranges over HTTP, beside the industry's liability series. Each is asked of a server
// just started with no stored result. BENCH_INSURERS makes the panel smaller.
import { usAssets } from "../../seeds/assets/us-balance-sheets.js";
import { DATABASES, scratchStore } from "../../test/support/stores.js";
import { interleave, report, reportMemory, seconds } from "../measure.js";
import { curvesFile, industryQuery, panelFile, USUAL } from "../panel.js";
import { withDatabase } from "../raw.js";
import { withServer } from "../server.js";

const size = { ...USUAL, insurers: Number(process.env.BENCH_INSURERS ?? USUAL.insurers) };
const { figures, productLines } = usAssets(size);
const files = [
  panelFile(size),
  curvesFile(),
  { name: "simulated-figures.csv", bytes: Buffer.from(figures) },
  { name: "simulated-product-lines.csv", bytes: Buffer.from(productLines) },
];

const EXPOSURES = "exposures { year insurerCount scenarios { shift change low high } }";

for (const database of DATABASES) {
  const { location, remove } = await scratchStore(database);
  await withServer(location, async (server) => {
    for (const file of files) await server.import(file);
  });
  let peak = 0;
  const cold = (query: string) => async () => {
    await withDatabase(location, (db) => db.execute("DELETE FROM computed_metric"));
    return withServer(location, async (server) => {
      let answer;
      const time = await seconds(async () => (answer = await server.query(query)));
      if (JSON.stringify(answer).includes("null")) throw new Error(`Some figure is missing from ${query}`);
      peak = Math.max(peak, server.peakMegabytes());
      return time;
    });
  };
  const { series, total, each } = await interleave({
    series: cold(industryQuery()),
    total: cold(`{ portfolio { ${EXPOSURES} } }`),
    each: cold(`{ portfolio { members { ${EXPOSURES} } } }`),
  });
  const beside = { peer: { name: "the industry's series", figure: series }, unit: "s", target: { atMost: 3 } };
  report({ work: `${database}: the industry's scenarios and ranges, nothing cached`, ours: total, ...beside });
  report({ work: `${database}: the same for each of ${size.insurers} insurers`, ours: each, ...beside });
  reportMemory(`${database}: exposures`, 1500, peak);
  await remove();
}
