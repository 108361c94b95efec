import { createHash } from "node:crypto";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { serialize } from "node:v8";
import { afterAll, beforeAll, expect, it } from "vitest";
import { loadFilers } from "../../src/analysis/facts/filings.js";
import { liabilityPanel } from "../../src/analysis/liabilities/panel.js";
import { restoreBackup } from "../../src/store/backup/restore.js";
import { saveBackup } from "../../src/store/backup/save.js";
import { writeBackup } from "../../src/store/backup/write.js";
import { writeComputed } from "../../src/store/computed-metrics.js";
import type { TestApi } from "../support/api.js";
import { textFile } from "../support/fixtures.js";
import { describeServerApi } from "../support/one-database.js";
import { filingFile } from "../support/reserves.js";
import { scratchFolder } from "../support/stores.js";

const filing = (insurer: string, reserve: number) =>
  filingFile(insurer, 2020, [["0100001", "80 CSO 4% 2000", reserve]]);

function quotesFile(terms: number[]) {
  const rows = terms.map((years) => `A,2020-06-30,PERIOD_CERTAIN,${years},100000,${Math.round(9000 / years + 150)}\n`);
  return textFile("quotes.csv", `insurer_id,date,product,certain_years,premium,monthly_income\n${rows.join("")}`);
}

function restoreSuite(api: TestApi) {
  const folder = scratchFolder();
  const backup = join(folder, "backup");
  beforeAll(async () => {
    await api.import(filing("A", 1000));
    await saveBackup(backup, (file) => writeBackup(api.analysis.store.db, file));
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  async function restore() {
    await api.analysis.cache.flush();
    await api.analysis.store.db.execute("DROP SCHEMA public CASCADE");
    await api.analysis.store.db.execute("CREATE SCHEMA public");
    await restoreBackup(api.scratch.location, backup);
  }

  async function reserveOf(id: string) {
    const { insurer } = await api.query(`{ insurer(id: "${id}") { liabilities { reserve } } }`);
    return insurer.liabilities[0].reserve;
  }

  it("never gives a filing the liabilities of one that had its id before", async () => {
    await api.import(filing("B", 2000));
    expect(await reserveOf("B")).toBe(2000);
    await restore();
    await api.import(filing("C", 3000));
    expect(await reserveOf("C")).toBe(3000);
    await restore();
    await api.import(filing("C", 4000));
    expect(await reserveOf("C")).toBe(4000);
    await api.restart();
    expect(await reserveOf("C")).toBe(4000);
  });

  it("keeps nothing that it read for a snapshot of the store before", async () => {
    await restore();
    await api.import(filing("B", 5000));
    const outlived = await api.analysis.snapshot();
    await loadFilers(outlived);
    await restore();
    await api.import(filing("C", 6000));
    await expect(liabilityPanel(outlived)).rejects.toThrow("The store was replaced");
    await api.import(filing("B", 5000));
    expect(await reserveOf("B")).toBe(5000);
  });

  it("fits the same quotes again when they come in another order", async () => {
    async function returnsByTerm(terms: number[]) {
      await restore();
      await api.import(quotesFile(terms));
      const { insurer } = await api.query(
        `{ insurer(id: "A") { annuityCurves { quotes { certainYears rateOfReturn } } } }`,
      );
      return insurer.annuityCurves[0].quotes.sort((a, b) => a.certainYears - b.certainYears);
    }
    const ascending = await returnsByTerm([5, 10, 15, 20, 25, 30]);
    expect(new Set(ascending.map(({ rateOfReturn }) => rateOfReturn)).size).toBe(6);
    expect(await returnsByTerm([30, 25, 20, 15, 10, 5])).toEqual(ascending);
  });

  it("serves no result that release 0.1 stored, since it may be another insurer's", async () => {
    await restore();
    await api.restart();
    const [method, methodVersion] = ["decay-fit", "reserve-decay 1, reader 2"];
    const facts = (await api.analysis.snapshot()).fingerprint(["filings", "corrections"]);
    const key = createHash("sha256").update(`${method}\n${methodVersion}\n${facts}[null]`).digest("base64url");
    const result = serialize({ result: { observations: 99, insurerCount: 9, removed: Array(10).fill(0) } });
    await writeComputed(api.analysis.store.db, { key, method, methodVersion, result }, { bytes: 1e6, rows: 100 });
    expect(await api.query("{ decaySample { observations } }")).toEqual({ decaySample: { observations: 0 } });
  });
}

// Only a PostgreSQL server's database can be replaced under a running process.
describeServerApi("a restored store under a running server", restoreSuite);
