// The industry's series over HTTP, from a server just started with no stored result, beside a raw read of the positions.
import { simulateFilings } from "../../seeds/filings.js";
import { DATABASES, scratchStore } from "../../test/support/stores.js";
import { interleave, median, report, reportMemory, seconds } from "../measure.js";
import { curvesFile, industryQuery, panelFile, reservesFile, USUAL } from "../panel.js";
import { rawRead } from "../raw.js";
import { withServer } from "../server.js";

const later = [...simulateFilings({ ...USUAL, insurers: 20, lastYear: 2025 })].filter(({ year }) => year === 2025);

for (const database of DATABASES) {
  const { location, remove } = await scratchStore(database);
  await withServer(location, async (server) => {
    await server.import(panelFile());
    await server.import(curvesFile());
  });
  const shifted: number[] = [];
  const extended: number[] = [];
  let peak = 0;
  const { raw, cold } = await interleave({
    raw: () => rawRead(location, "reserve_position"),
    cold: () =>
      withServer(location, async (server) => {
        const first = await seconds(() => server.query(industryQuery()));
        for (const shift of [0.01, -0.01, 0.02])
          shifted.push(await seconds(() => server.query(industryQuery(`{shift: ${shift}}`))));
        await server.import(reservesFile([later[extended.length % later.length]]));
        extended.push(await seconds(() => server.query(industryQuery())));
        peak = Math.max(peak, server.peakMegabytes());
        return first;
      }),
  });
  const beside = { peer: { name: "raw read", figure: raw }, unit: "s" };
  report({
    work: `${database}: the industry's series, nothing cached`,
    ours: cold,
    ...beside,
    target: { atMost: 1.25 },
  });
  report({ work: `${database}: under a new shift`, ours: median(shifted), ...beside, target: { atMost: 0.1 } });
  report({ work: `${database}: after one more filing`, ours: median(extended), ...beside, target: { atMost: 0.25 } });
  reportMemory(`${database}: estimating`, 1500, peak);
  await remove();
}
