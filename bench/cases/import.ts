// Importing the panel, from the upload of its CSV to the answer, beside loading ready-made rows into the same tables.
import { DATABASES, scratchStore } from "../../test/support/stores.js";
import { interleave, report, reportMemory, seconds } from "../measure.js";
import { panelFile } from "../panel.js";
import { rawLoad, readyMadeRows } from "../raw.js";
import { withServer } from "../server.js";

const file = panelFile();

for (const database of DATABASES) {
  let rows: Awaited<ReturnType<typeof readyMadeRows>>;
  let peak = 0;
  const { ours, raw } = await interleave({
    async ours() {
      const { location, remove } = await scratchStore(database);
      const taken = await withServer(location, async (server) => {
        const time = await seconds(() => server.import(file));
        peak = Math.max(peak, server.peakMegabytes());
        return time;
      });
      rows ??= await readyMadeRows(location);
      await remove();
      return taken;
    },
    async raw() {
      const { location, remove } = await scratchStore(database);
      return rawLoad(location, rows).finally(remove);
    },
  });
  const peer = { name: database === "server" ? "COPY" : "arrays", figure: raw };
  report({ work: `${database}: importing 900,000 lines`, ours, peer, unit: "s", target: { atMost: 1.5 } });
  reportMemory(`${database}: importing`, 1500, peak);
}
