import { reservesCsv, simulateFilings } from "../../../seeds/filings.js";
import { connect, type StoreLocation } from "../../../src/store/connect.js";
import type { Database } from "../../../src/store/database.js";
import { textFile } from "../../support/fixtures.js";

export async function withDatabase<T>(location: StoreLocation, work: (db: Database) => Promise<T>) {
  const { db, close } = await connect(location);
  return work(db).finally(close);
}

export async function counts(db: Database) {
  const [row] = await db.query<{ revisions: number; filings: number; positions: number }>(
    `SELECT (SELECT count(*) FROM revision) AS revisions, (SELECT count(*) FROM filing) AS filings,
       (SELECT count(*) FROM reserve_position) AS positions`,
  );
  return row;
}

/** Five years of simulated filings for each insurer. */
export function panelFile(insurers: number) {
  const filings = simulateFilings({ seed: 1, insurers, firstYear: 2020, lastYear: 2024, linesPerFiling: 50 });
  return textFile("simulated-panel.csv", [...reservesCsv(filings)].join(""));
}

export function upload(url: string, { name, bytes }: { name: string; bytes: Uint8Array }) {
  const body = new FormData();
  body.set("file", new Blob([bytes]), name);
  return fetch(`${url}/import`, { method: "POST", body });
}
