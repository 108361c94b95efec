import { readdirSync, readlinkSync, statSync } from "node:fs";
import { request } from "node:http";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, it, onTestFinished, vi } from "vitest";
import { countValues } from "../../src/server/graphql/json-values.js";
import { ended } from "../jobs/support.js";
import { LINUX, needs, onDatabase } from "../support/needs.js";
import { describeApiOnce } from "../support/one-database.js";
import { filingFile, FOUR_LINES } from "../support/reserves.js";
import { ask, send, upload } from "./support.js";

const MB = 2 ** 20;
const PATIENCE = 60_000;
const JSON_TYPE = { "content-type": "application/json" };
const MULTIPART = { "content-type": "multipart/form-data; boundary=x" };
const FILE_HEAD = "--x\r\ncontent-disposition: form-data; name=file; filename=a.csv\r\n\r\n";

/** A filing, too large to be held in memory. */
function padded(id, bytes = 300_000) {
  const file = filingFile(id, 2020, FOUR_LINES);
  return { ...file, bytes: Buffer.concat([file.bytes, Buffer.alloc(bytes, `${" ".repeat(999)}\n`)]) };
}

function spools() {
  const files = readdirSync("/proc/self/fd").flatMap((descriptor) => {
    const link = `/proc/self/fd/${descriptor}`;
    try {
      return { path: readlinkSync(link), megabytes: (statSync(link).size / MB).toFixed(3) };
    } catch {
      return [];
    }
  });
  return files.filter(({ path }) => path.includes("lifepanel-spool"));
}

/** Sends the start of a body and no more. */
function stall(url, headers, start) {
  const sending = request(url, { method: "POST", headers, agent: false }).on("error", () => undefined);
  sending.write(start);
  return sending;
}

const postPacked = (url, text, headers = {}) =>
  send(`${url}/graphql`, {
    method: "POST",
    headers: { ...JSON_TYPE, "content-encoding": "gzip", ...headers },
    body: gzipSync(text),
  });

it("counts a JSON text's values, and nothing inside its strings", () => {
  const count = (value) =>
    value instanceof Object
      ? Object.values(value).reduce((sum, item) => sum + count(item), 0) + (Object.keys(value).length ? 1 : 2)
      : 1;
  const text = fc.string({ unit: fc.constantFrom(...'"\\,{[é') });
  const values = fc.array(fc.oneof(fc.jsonValue(), text));
  fc.assert(
    fc.property(values, (value) => {
      const json = JSON.stringify(value);
      return countValues(Buffer.from(json)) === count(JSON.parse(json));
    }),
    { seed: 1 },
  );
});

describeApiOnce("the room for uploads", (api) => {
  it("keeps several large files apart, at once and as a job", async () => {
    const { json } = await upload(api.url, [padded("A"), filingFile("B", 2020, FOUR_LINES), padded("C")]);
    expect(json.newInsurers).toMatchObject([{ id: "A" }, { id: "B" }, { id: "C" }]);
    const started = await upload(api.url, [padded("D", 5 * MB), padded("E")], { search: "?job=1" });
    expect(await ended(api, started.json.job.id, "importReport { newInsurers { id } }")).toMatchObject({
      importReport: { newInsurers: [{ id: "D" }, { id: "E" }] },
    });
  });

  it("is on disk under no name, bounded, and given back by a hang-up", needs(LINUX), () =>
    api.withServer({ limits: { maxUpload: 1 } }, async (url) => {
      const filler = "x".repeat(0.95 * MB);
      const stalled = [
        ...[1, 2, 3].map(() => stall(`${url}/import`, MULTIPART, FILE_HEAD + filler)),
        stall(`${url}/graphql`, JSON_TYPE, `{"query": "${filler}`),
      ];
      try {
        // A file with no name cannot outlast a crash. Until all four have arrived, a fifth could take their room.
        const whole = { path: expect.stringMatching(/\(deleted\)$/), megabytes: "0.950" };
        await vi.waitFor(() => expect(spools()).toEqual(Array(4).fill(whole)), PATIENCE);
        const large = { method: "POST", headers: MULTIPART, body: FILE_HEAD + filler };
        expect(await send(`${url}/import`, large)).toMatchObject({
          status: 503,
          headers: { "retry-after": "5" },
          message: expect.stringContaining("limit of 4 MB for all uploads together"),
        });
        expect((await ask(url, "{ __typename }", {}, { filler })).status).toBe(503);
        expect((await ask(url, "{ __typename }")).status).toBe(200);
      } finally {
        for (const sending of stalled) sending.destroy();
      }
      await vi.waitFor(() => expect(spools()).toEqual([]), PATIENCE);
      expect((await upload(url, padded("F", 0.9 * MB))).status).toBe(200);
      expect((await ask(url, "{ __typename }", {}, { filler })).status).toBe(200);
    }),
  );

  // On the embedded database a write has the only connection, so no job can be added meanwhile.
  it("counts the files of the jobs that wait", needs(onDatabase("server", api.database)), async () => {
    await api.withServer({ limits: { maxUpload: 1 } }, (url) =>
      api.analysis.store.writers.transaction(async () => {
        const answers = [];
        for (let i = 0; i < 5; i++) answers.push(await upload(url, padded(`J${i}`, 0.9 * MB), { search: "?job=1" }));
        expect(answers.map(({ status }) => status)).toEqual([200, 200, 200, 200, 503]);
        for (const { json } of answers.slice(0, 4))
          await api.query(`mutation { cancelJob(id: "${json.job.id}") { id } }`);
      }),
    );
  });

  it("says so when the temporary folder cannot be written", async () => {
    vi.stubEnv("TMPDIR", "/no/such/folder");
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(await upload(api.url, padded("G"))).toMatchObject({
      status: 503,
      message: expect.stringContaining("temporary folder"),
    });
    expect((await upload(api.url, filingFile("G", 2020, FOUR_LINES))).status).toBe(200);
  });

  it("refuses a small body that unpacks to millions of objects, in any charset, and takes as much text", async () => {
    const withVariable = (json) => `{"query": "{ __typename }", "variables": {"v": ${json}}}`;
    const refused = { status: 413, message: expect.stringContaining("1,000,000 JSON values") };
    expect(await postPacked(api.url, withVariable(`[${"{},".repeat(20 * MB)}{}]`))).toMatchObject(refused);
    const wide = Buffer.from(withVariable(`["\\"", ${"0,".repeat(MB)}0]`), "utf16le");
    expect(await postPacked(api.url, wide, { "content-type": "application/json; charset=utf-16le" })).toMatchObject(
      refused,
    );
    expect((await postPacked(api.url, withVariable(`"${"{},".repeat(MB)}"`))).json.data).toEqual({
      __typename: "Query",
    });
    expect((await postPacked(api.url, " ".repeat(65 * MB))).message).toContain("size limit of 64 MB");
  });

  it("bounds the large requests that are held parsed", async () => {
    const { writers } = api.analysis.store;
    const text = Buffer.from(filingFile("H", 2020, FOUR_LINES).bytes).toString();
    const query = 'mutation ($text: String) { importFiles(files: [{ name: "h.csv", text: $text }]) { summary } }';
    const body = JSON.stringify({ query, variables: { text, unused: Array(990_000).fill(0) } });
    const admitted = await writers.transaction(async () => {
      const waiting = [postPacked(api.url, body), postPacked(api.url, body)];
      await vi.waitUntil(() => writers.waiting === 2, PATIENCE);
      expect(await postPacked(api.url, body)).toMatchObject({ status: 503, headers: { "retry-after": "5" } });
      return waiting;
    });
    expect(await Promise.all(admitted)).toMatchObject([{ status: 200 }, { status: 200 }]);
    expect((await postPacked(api.url, body)).status).toBe(200);
  });

  it("refuses fields that add up to too much, and a packed upload", async () => {
    const fields = Object.fromEntries(Array.from({ length: 9 }, (_, i) => [`f${i}`, "x".repeat(MB - 1)]));
    expect((await upload(api.url, [], { fields })).message).toContain("fields are past the limit of 8 MB");
    const headers = { ...MULTIPART, "content-encoding": "gzip" };
    expect((await send(`${api.url}/import`, { method: "POST", headers, body: gzipSync(FILE_HEAD) })).status).toBe(415);
  });
});
