import { createHash, randomBytes } from "node:crypto";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { beforeAll, expect, it, onTestFinished } from "vitest";
import { revertRevision } from "../../src/imports/edits.js";
import { removeInsurer } from "../../src/imports/removals.js";
import { AccessTokens } from "../../src/store/access-tokens.js";
import { restoreBackup } from "../../src/store/backup/restore.js";
import { saveBackup } from "../../src/store/backup/save.js";
import { writeBackup } from "../../src/store/backup/write.js";
import { findPdf, readPdf } from "../../src/store/kept-pdfs.js";
import { bearer, upload } from "../server/support.js";
import { withDatabase } from "../store/support/contents.js";
import { describeApi } from "../support/api.js";
import { statementPdf } from "../support/statement-pdf.js";
import { scratchFolder, scratchStore } from "../support/stores.js";

const hash = (bytes: Uint8Array) => createHash("sha256").update(bytes).digest("hex");
const statement = (id: string) => statementPdf({ id, name: `Simulated Life ${id}` }, 2024);

describeApi("kept statements", (api) => {
  let pdf: Buffer;
  beforeAll(async () => {
    // A long comment before the last pointer makes it span several parts.
    const small = Buffer.from(await statement("99001"));
    const end = small.lastIndexOf("startxref");
    const comment = Buffer.from(`%${randomBytes(400_000).toString("hex")}\n`);
    pdf = Buffer.concat([small.subarray(0, end), comment, small.subarray(end)]);
  });

  const get = (path: string, headers = {}, url = api.url) => fetch(url + path, { headers });
  const served = async (path: string) => hash(Buffer.from(await (await get(path)).arrayBuffer()));
  async function source(id: string, asOf: number | null = null) {
    const { insurer } = await api.query(
      `query ($id: ID!, $asOf: Int) {
        insurer(id: $id, asOf: $asOf) { filing(year: 2024) { positions(line: "0100003") { source { url page } } } } }`,
      { id, asOf },
    );
    return insurer.filing.positions[0].source;
  }

  it("keeps nothing in a dry run, or when the user declines", async () => {
    const file = { name: 'a "b";<i>é.html', bytes: pdf };
    expect((await api.import(file, { dryRun: true })).keptPdfs).toEqual([file.name]);
    expect((await api.import(file, { keepPdf: false })).keptPdfs).toEqual([]);
    expect((await source("99001")).url).toBeNull();
    expect((await get(`/files/${hash(pdf)}`)).status).toBe(404);
  });

  it("keeps one that is imported again, without a revision, and serves it whole under its name", async () => {
    const { json } = await upload(api.url, { name: 'a "b";<i>é.html', bytes: pdf });
    expect(json).toMatchObject({ revision: null, summary: "no figure changed, 1 PDF kept" });
    expect(await api.query("{ revisions { files { sha256 } } }")).toEqual({
      revisions: [{ files: [{ sha256: hash(pdf) }] }],
    });

    const { url, page } = await source("99001");
    expect(url).toBe(`/files/${hash(pdf)}#page=${page}`);
    expect(await served(url)).toBe(hash(pdf));
    const { headers } = await fetch(api.url + url, { method: "HEAD" });
    expect(Object.fromEntries(headers)).toMatchObject({
      "content-type": "application/pdf",
      "x-content-type-options": "nosniff",
      "content-disposition": `inline; filename="a _b___i__.html.pdf"; filename*=UTF-8''a%20%22b%22%3B%3Ci%3E%C3%A9.html.pdf`,
    });
    expect((await get(url, { "if-none-match": headers.get("etag") })).status).toBe(304);
    expect((await api.import({ name: "again.pdf", bytes: pdf })).summary).toBe("nothing changed");
  });

  it("keeps those in an archive, and none that was skipped", async () => {
    const [zipped, gzipped, broken] = [await statement("99002"), await statement("99003"), Buffer.from("%PDF-1.4\n")];
    const files = [
      { name: "all.zip", bytes: zipSync({ "2024/b.pdf": zipped, "broken.pdf": broken }) },
      { name: "c.pdf.gz", bytes: gzipSync(gzipped) },
    ];
    expect((await api.import(files, { skipBad: true })).keptPdfs).toEqual(["all.zip/2024/b.pdf", "c.pdf.gz"]);
    expect(await served((await source("99002")).url)).toBe(hash(zipped));
    expect(await served((await source("99003")).url)).toBe(hash(gzipped));
    expect((await get(`/files/${hash(broken)}`)).status).toBe(404);
  });

  it("still opens one for earlier revisions, after a revert or a removal", async () => {
    await revertRevision(api.analysis.store, 2);
    await removeInsurer(api.analysis.store, "99001");
    expect(await served((await source("99001", 1)).url)).toBe(hash(pdf));
    expect((await get((await source("99002", 2)).url)).status).toBe(200);
  });

  it("needs read access: a token, or its ticket for that file while both last", async () => {
    const tokens = AccessTokens.of(api.analysis.store.db);
    const { token, id } = await tokens.create("analyst", "read");
    const path = `/files/${hash(pdf)}`;
    await api.withServer({ access: { requireTokens: true } }, async (url) => {
      const status = async (address: string, headers = {}) => {
        const response = await get(address, headers, url);
        await response.arrayBuffer();
        return response.status;
      };
      const ask = (headers = {}) => fetch(`${url}${path}/ticket`, { method: "POST", headers });
      const { ticket } = await (await ask(bearer(token))).json();
      expect([await status(path), (await ask()).status]).toEqual([401, 401]);
      expect([await status(path, bearer(token)), await status(`${path}?ticket=${ticket}`)]).toEqual([200, 200]);

      const other = (await source("99002", 2)).url.split("#")[0];
      const expired = await tokens.issueTicket(id, hash(pdf), Date.now() - 1);
      for (const address of [
        `${other}?ticket=${ticket}`,
        `${path}?ticket=${expired}`,
        `/export/positions.csv?ticket=${ticket}`,
      ])
        expect(await status(address)).toBe(401);
      await tokens.revoke("analyst");
      expect(await status(`${path}?ticket=${ticket}`)).toBe(401);
    });
  });

  it("goes through a backup whole, in lines much shorter than itself", async () => {
    const [folder, target] = [scratchFolder(), await scratchStore(api.database)];
    onTestFinished(() => (rmSync(folder, { recursive: true }), target.remove()));
    const path = join(folder, "store.backup");
    await saveBackup(path, (file) => writeBackup(api.analysis.store.db, file));
    const lines = gunzipSync(readFileSync(path)).toString().split("\n");
    expect(lines.filter((line) => line.length > 600_000)).toEqual([]);

    await restoreBackup(target.location, path);
    const parts = [];
    await withDatabase(target.location, async (db) => {
      for await (const part of readPdf(db, await findPdf(db, hash(pdf)))) parts.push(part);
    });
    expect(hash(Buffer.concat(parts))).toBe(hash(pdf));
  });
});
