import { expect, it } from "vitest";
import { describeApi } from "./api.js";
import { filingFile, FOUR_LINES } from "./reserves.js";

for (const id of ["A", "B"]) {
  describeApi(`the suite that imports ${id}`, (api) => {
    it("finds nothing of another suite's, and numbers its rows from one", async () => {
      expect(await api.query("{ store { revision } insurers { nodes { id } } }")).toEqual({
        store: { revision: 0 },
        insurers: { nodes: [] },
      });
      expect((await api.import(filingFile(id, 2020, FOUR_LINES))).revision?.number).toBe(1);
      expect(await api.analysis.store.db.query("SELECT id, insurer_id FROM filing")).toEqual([
        { id: 1, insurer_id: id },
      ]);
    });
  });
}
