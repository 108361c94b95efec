// Ten times the usual panel beside the usual one, each loaded in files of 900 insurers. It runs on the last database.
import { simulateFilings } from "../../seeds/filings.js";
import { chunked } from "../../src/math/chunked.js";
import { DATABASES, scratchStore } from "../../test/support/stores.js";
import { report, reportMemory, seconds } from "../measure.js";
import { curvesFile, industryQuery, reservesFile, USUAL } from "../panel.js";
import { withServer } from "../server.js";

const database = DATABASES.at(-1)!;
const FILINGS_PER_FILE = USUAL.insurers * (USUAL.lastYear - USUAL.firstYear + 1);

async function measure(insurers: number) {
  const { location, remove } = await scratchStore(database);
  return withServer(location, async (server) => {
    let importing = 0;
    for (const filings of chunked(simulateFilings({ ...USUAL, insurers }), FILINGS_PER_FILE)) {
      const file = reservesFile(filings);
      importing += await seconds(() => server.import(file));
    }
    await server.import(curvesFile());
    const cold = await seconds(() => server.query(industryQuery()));
    const shifted = await seconds(() => server.query(industryQuery("{shift: 0.01}")));
    return { importing, cold, shifted, memory: server.peakMegabytes() };
  }).finally(remove);
}

const usual = await measure(USUAL.insurers);
const large = await measure(10 * USUAL.insurers);
const FIGURES = {
  importing: "importing",
  cold: "the industry's series, nothing cached",
  shifted: "under a new shift",
  memory: "peak memory",
};
for (const [key, name] of Object.entries(FIGURES)) {
  const peer = { name: "usual size", figure: usual[key] };
  report({
    work: `${database}, 9,000,000 lines: ${name}`,
    ours: large[key],
    peer,
    unit: key === "memory" ? "MB" : "s",
    target: { atMost: 11 },
  });
}
reportMemory(`${database}, 9,000,000 lines`, 2000, large.memory);
