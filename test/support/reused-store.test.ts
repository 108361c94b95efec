import { afterAll, expect, it } from "vitest";
import { describeApi } from "./api.js";
import { filingFile, FOUR_LINES } from "./reserves.js";

const SUITES = [
  { id: "A", leaves: "SELECT 1" },
  { id: "B", leaves: "ALTER TABLE filing RENAME COLUMN year TO lost" },
  { id: "C", leaves: "SELECT 1" },
];

for (const { id, leaves } of SUITES) {
  describeApi(`the suite that imports ${id}`, (api) => {
    afterAll(() => api.analysis.store.db.execute(leaves));

    it("finds nothing of another suite's, and numbers its rows from one", async () => {
      expect(await api.query("{ store { revision } insurers { nodes { id } } }")).toEqual({
        store: { revision: 0 },
        insurers: { nodes: [] },
      });
      expect((await api.import(filingFile(id, 2020, FOUR_LINES))).revision?.number).toBe(1);
      const filings = await api.analysis.store.db.query("SELECT id, insurer_id FROM filing");
      expect(filings).toEqual([{ id: 1, insurer_id: id }]);
    });
  });
}
