import { rmSync } from "node:fs";
import { join } from "node:path";
import pg from "pg";
import { expect, it } from "vitest";
import { AccessTokens } from "../../src/store/access-tokens.js";
import { restoreBackup } from "../../src/store/backup/restore.js";
import { saveBackup } from "../../src/store/backup/save.js";
import { writeBackup } from "../../src/store/backup/write.js";
import { TestApi } from "../support/api.js";
import { describeServerApi } from "../support/one-database.js";
import { filingFile, flatCurveFile, FOUR_LINES } from "../support/reserves.js";
import { scratchFolder, SERVER_URL } from "../support/stores.js";
import { ask, bearer, send, upload } from "./support.js";

const QUERY = `{ store { revision } revisions { files { name } }
  insurer(id: "B") { name filings { grossReserve positions { reserve } } liabilities { reserve value } } }`;

async function onServer(sql) {
  const client = new pg.Client(SERVER_URL);
  await client.connect();
  await client.query(sql).finally(() => client.end());
}

describeServerApi("a server whose database is recreated and restored", (api) => {
  it("answers with nothing that it kept, though the revision's number is the same", () =>
    api.withServer({ onFault: () => {} }, async (url) => {
      const { db } = api.analysis.store;
      const { location } = api.scratch;
      const [folder, name] = [scratchFolder(), new URL(location.url).pathname.slice(1)];
      const exported = (headers = {}) => send(`${url}/export/positions.csv`, { headers });
      await upload(url, [filingFile("A", 2020, FOUR_LINES), flatCurveFile("2020-12-31", 0.03)]);
      await saveBackup(join(folder, "backup"), (file) => writeBackup(db, file));

      await upload(url, filingFile("B", 2020, FOUR_LINES, "Old"));
      const token = bearer((await AccessTokens.of(db).create("later", "read")).token);
      for (let i = 0; i < 3; i++) expect((await ask(url, QUERY, token)).json.data.insurer.name).toBe("Old");
      const old = { "if-none-match": (await exported()).headers.etag };
      expect((await exported(old)).status).toBe(304);

      await onServer(`DROP DATABASE ${name} WITH (FORCE)`);
      expect((await ask(url, QUERY)).status).toBe(503);
      await onServer(`CREATE DATABASE ${name}`);
      for (const empty of [await ask(url, QUERY), await exported(old)]) expect(empty.status).toBe(500);
      await restoreBackup(location, join(folder, "backup"));
      rmSync(folder, { recursive: true });
      // No request comes between, so the server never sees the restored store at revision 1.
      const other = new TestApi("server");
      other.scratch = api.scratch;
      await other.start();
      await other.import(filingFile("B", 2020, FOUR_LINES.slice(2), "New"));
      const fresh = [await other.query(QUERY), (await send(`${other.url}/export/positions.csv`)).text];
      await other.stop();

      const now = (await ask(url, QUERY)).json.data;
      expect(now).toMatchObject({
        store: { revision: 2 },
        insurer: { name: "New", liabilities: [{ reserve: 7000 }] },
      });
      expect([now, (await exported(old)).text]).toEqual(fresh);
      expect((await ask(url, QUERY, token)).status).toBe(401);
    }));
});
