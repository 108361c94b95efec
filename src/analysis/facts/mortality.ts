import { selectFacts } from "../../store/read/select.js";
import { cached } from "../snapshot.js";

/** By name. */
export const loadMortalityTables = cached(
  { method: "mortality-tables", reads: ["mortality"] },
  async ({ db, revision }) => {
    const tables = await selectFacts(db, "mortality", revision);
    return new Map(tables.sort((a, b) => (a.name < b.name ? -1 : 1)).map((table) => [table.name, table]));
  },
);
