import { expect, it, onTestFinished, vi } from "vitest";
import { Analysis } from "../../src/analysis/analysis.js";
import { importFiles } from "../../src/imports/import-files.js";
import { startServer } from "../../src/server/server.js";
import { Store } from "../../src/store/store.js";
import { Writers } from "../../src/store/writers.js";
import { ask, formOf, upload } from "../server/support.js";
import { describeApi } from "../support/api.js";
import { needs, onDatabase } from "../support/needs.js";
import { filingFile, FOUR_LINES } from "../support/reserves.js";

const PATIENCE = 60_000;
const file = (id) => filingFile(id, 2020, FOUR_LINES);
const IMPORT = 'importFiles(files: [{ name: "a.csv", text: $text }]) { summary }';

describeApi("writers that wait", (api) => {
  const onServer = needs(onDatabase("server", api.database));
  const waiting = (count) => vi.waitUntil(() => api.analysis.store.writers.waiting === count, PATIENCE);
  const revision = async () => (await api.analysis.store.revisions()).length;

  /** As another process has it: with its own connections, and its own queue. */
  async function secondStore(options?) {
    const store = await Store.open(api.scratch.location, options);
    onTestFinished(store.close);
    return store;
  }

  const mutate = (fields, id, signal) =>
    fetch(`${api.url}/graphql`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({
        query: `mutation ($text: String) { ${fields} }`,
        variables: { text: Buffer.from(file(id).bytes).toString() },
      }),
      signal,
    });

  it.each(["this", "another"])("leave the connections to readers while %s process writes", onServer, async (whose) => {
    const before = await revision();
    const { writers } = whose === "this" ? api.analysis.store : await secondStore();
    const uploads = await writers.transaction(async () => {
      const sent = Array.from({ length: 12 }, (_, i) => upload(api.url, file(`${whose}${i}`)));
      await waiting(12);
      expect((await api.query("{ store { revision } }")).store.revision).toBe(before);
      return sent;
    });
    const numbers = (await Promise.all(uploads)).map(({ json }) => json.revision.number - before);
    expect(numbers.sort((a, b) => a - b)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]);
  });

  it("leave when their callers do, and store nothing", async () => {
    const before = await revision();
    const { writers } = api.database === "server" ? await secondStore() : api.analysis.store;
    await writers.transaction(async () => {
      const hangUp = new AbortController();
      const { signal } = hangUp;
      const sent = Promise.allSettled([
        fetch(`${api.url}/import`, { method: "POST", body: formOf(file("A")), signal }),
        mutate(IMPORT, "B", signal),
      ]);
      await waiting(2);
      hangUp.abort();
      await Promise.all([sent, waiting(0)]);
    });
    expect((await upload(api.url, file("A"))).json.revision.number).toBe(before + 1);
  });

  it("give up, and say what they waited for in this process", async () => {
    const writers = new Writers(api.analysis.store.db, 0.05);
    const nothing = async () => "written";
    await writers.transaction(() =>
      expect(writers.transaction(nothing)).rejects.toThrow(
        /gave up after 0.05 s .* an earlier import or edit in this process/,
      ),
    );
    await writers.withRoom(() =>
      writers.withRoom(() => expect(writers.withRoom(nothing)).rejects.toThrow(/two large imports/)),
    );
    expect(await writers.withRoom(() => writers.transaction(nothing))).toBe("written");
  });

  it("give up with 503, and name the process that holds the lock", onServer, async () => {
    const impatient = await secondStore({ writeWait: 0.2 });
    const server = await startServer(new Analysis(impatient), {
      host: "127.0.0.1",
      port: 0,
      runJobs: false,
      onFault: () => undefined,
    });
    await api.analysis.store.writers
      .transaction(async (db) => {
        const [{ pid }] = await db.query("SELECT pg_backend_pid() AS pid");
        const message = expect.stringContaining(`another process (pid ${pid} in`);
        expect(await upload(server.url, file("C"))).toMatchObject({ status: 503, message });
        const text = Buffer.from(file("C").bytes).toString();
        const answer = await ask(server.url, `mutation ($text: String) { ${IMPORT} }`, {}, { text });
        expect(answer).toMatchObject({ status: 503, headers: { "retry-after": "5" }, message });
      })
      .finally(server.stop);
    expect((await importFiles(impatient, [file("C")])).revision).not.toBeNull();
  });
});
