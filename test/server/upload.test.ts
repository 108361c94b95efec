import { expect, it, vi } from "vitest";
import { ended } from "../jobs/support.js";
import { describeApi } from "../support/api.js";
import { filingFile, FOUR_LINES } from "../support/reserves.js";
import { formOf, send, upload } from "./support.js";

const file = (id, lines = FOUR_LINES) => filingFile(id, 2020, lines);
const revision = async (api) => (await api.query("{ store { revision } }")).store.revision;

describeApi("POST /import", (api) => {
  it.each([{ search: "?dryRun=true" }, { fields: { "dry-run": "1" } }, { fields: { options: '{"dryRun":true}' } }])(
    "takes a dry run as %j",
    async (how) => {
      expect((await upload(api.url, file("A"), how)).json).toMatchObject({ dryRun: true, revision: null });
      expect(await revision(api)).toBe(0);
    },
  );

  it.each([
    [{ search: "?dryrun=true" }, "dryrun"],
    [{ search: "?dryRun=maybe" }, "dryRun"],
    [{ search: "?dryRun=true", fields: { dryRun: "false" } }, "twice"],
    [{ fields: { options: "{" } }, "JSON object"],
    [{ fields: { scale: "many" } }, "scale"],
    [{ fields: { file: "reserves.csv" } }, "file=@"],
  ])("refuses %j rather than guess", async (how, cause) => {
    expect(await upload(api.url, file("A"), how)).toMatchObject({
      status: 400,
      message: expect.stringContaining(cause),
    });
    expect(await revision(api)).toBe(0);
  });

  it("stores several files as one revision, under their own names", async () => {
    const { json } = await upload(api.url, [{ ...file("A"), name: "2020/Zürich.csv" }, file("B")]);
    expect(json).toMatchObject({
      revision: { number: 1 },
      files: [{ name: "2020/Zürich.csv" }, { name: "B-2020.csv" }],
    });
    const patched = await upload(api.url, file("A", [["0100001", "1980 CSO 4.5% CRVM 1995", 2]]), {
      search: "?mode=patch&scale=1000",
    });
    expect(patched.json.filings).toMatchObject([{ lineCount: 4, grossReserve: 11_000 }]);
  });

  it("starts a job", async () => {
    const { json } = await upload(api.url, file("C"), { search: "?job=1" });
    expect(await ended(api, json.job.id, "importReport { newInsurers { id } }")).toMatchObject({
      importReport: { newInsurers: [{ id: "C" }] },
    });
  });

  it("ends a stream of progress with the report or the refusal", async () => {
    const lines = async (files) => {
      const response = await fetch(`${api.url}/import`, {
        method: "POST",
        body: formOf(files),
        headers: { accept: "application/x-ndjson" },
      });
      return (await response.text())
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line));
    };
    const stored = await lines(file("D"));
    expect(stored[0].progress.stage).toBeTypeOf("string");
    expect(stored.at(-1).report.newInsurers).toMatchObject([{ id: "D" }]);
    expect((await lines({ name: "bad.csv", bytes: "a,b\n1,2\n" })).at(-1).errors[0].message).toContain("bad.csv");
  });

  it("stores nothing from what is not a whole upload", async () => {
    const before = await revision(api);
    const post = (type, body) => send(`${api.url}/import`, { method: "POST", headers: { "content-type": type }, body });
    const part = `--x\r\ncontent-disposition: form-data; name=file; filename=E.csv\r\n\r\n${Buffer.from(file("E").bytes)}`;
    expect((await post("text/csv", "a,b")).status).toBe(415);
    expect((await post("multipart/form-data", part)).status).toBe(400);
    expect((await post("multipart/form-data; boundary=x", part)).message).toContain("cut short");
    expect((await upload(api.url, [])).status).toBe(400);
    expect(await revision(api)).toBe(before);
  });

  it("stores nothing for a caller who has hung up", async () => {
    const before = await revision(api);
    const hangUp = new AbortController();
    // The import cannot commit while the lock is held.
    await api.analysis.store.writers.transaction(async () => {
      await fetch(`${api.url}/import`, {
        method: "POST",
        body: formOf(file("F")),
        headers: { accept: "application/x-ndjson" },
        signal: hangUp.signal,
      });
      hangUp.abort();
      await vi.waitFor(
        async () => expect((await send(`${api.url}/metrics`)).text).toContain('route="import",status="499"'),
        10_000,
      );
    });
    expect((await upload(api.url, file("F"))).json.revision.number).toBe(before + 1);
  });

  it("refuses an upload past its limits, whether or not it states its length", () =>
    api.withServer({ limits: { maxUpload: 2 } }, async (url) => {
      const large = { name: "large.csv", bytes: Buffer.alloc(3 << 20) };
      expect(await upload(url, large)).toMatchObject({
        status: 413,
        message: expect.stringContaining("limit of 2 MB"),
      });
      const { body, headers } = new Response(formOf(large));
      expect((await fetch(`${url}/import`, { method: "POST", body, headers, duplex: "half" })).status).toBe(413);
      const many = "--x\r\ncontent-disposition: form-data; name=f; filename=a\r\n\r\n\r\n".repeat(10_001) + "--x--";
      const type = { "content-type": "multipart/form-data; boundary=x" };
      expect((await send(`${url}/import`, { method: "POST", headers: type, body: many })).message).toContain(
        "limit of 10,000",
      );
    }));
});
