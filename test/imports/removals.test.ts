import { expect, it } from "vitest";
import { TrackSimulatedFacts } from "../../migrations/1798190000000-track-simulated-facts.js";
import { AccessTokens } from "../../src/store/access-tokens.js";
import { describeApi } from "../support/api.js";
import { runCli } from "../support/cli.js";
import { textFile } from "../support/fixtures.js";
import { needs, onDatabase } from "../support/needs.js";
import { describeApiOnce } from "../support/one-database.js";
import { filingFile, FOUR_LINES } from "../support/reserves.js";

const TEXT = FOUR_LINES[0][1];
const filing = (id: string, reserve: number, year = 2020) => filingFile(id, year, [["0100001", TEXT, reserve]]);
const GROUPS = textFile("groups.csv", "group,insurer_id\nBoth,A\nBoth,B\nAlone,A\n");
const FIGURES = textFile("figures.csv", "insurer_id,year,score,size\nA,2020,1,5\nA,2021,2,5\nB,2020,3,5\nB,2021,4,5\n");
const revert = (number: number) => `mutation { revert(revision: ${number}) { number } }`;

describeApi("removing", (api) => {
  const remove = async (call: string) =>
    (await api.query(`mutation { done: ${call} { revision { number } basedOn summary changes { kind removed } } }`))
      .done;
  const refusal = (call: string) => api.refusal(`mutation { ${call} { summary } }`);
  const contents = () =>
    api.query(`{
      insurers { nodes { id name currency filings { year grossReserve } } }
      groups { name members { insurerId } }
      observations(metrics: ["size"]) { insurerId year value } }`);

  it("a filing takes its year's name along, and a dry run only says so", async () => {
    await api.import([
      filing("A", 1),
      filingFile("A", 2021, FOUR_LINES, "Wrong Life"),
      filing("B", 2),
      GROUPS,
      FIGURES,
    ]);
    const before = await contents();
    const summary = "removal of the filing of A for 2021: 1 filing removed";
    const preview = await remove('removeFiling(insurer: "A", year: 2021, dryRun: true)');
    expect(preview).toMatchObject({ revision: null, basedOn: 1, summary });
    expect(await contents()).toEqual(before);
    expect(await remove('removeFiling(insurer: "A", year: 2021)')).toMatchObject({ revision: { number: 2 }, summary });
    expect((await contents()).insurers.nodes[0]).toMatchObject({ name: "Simulated A", filings: [{ year: 2020 }] });
    await api.query(revert(2));
    expect(await contents()).toEqual(before);
  });

  it("a figure reaches as far as it is told", async () => {
    for (const [scope, removed] of [
      ['insurer: "A", year: 2020', 1],
      ['insurer: "A"', 2],
      ["year: 2021", 2],
      ["insurer: null", 4],
    ]) {
      const { changes, revision } = await remove(`removeFigure(name: "score", ${scope})`);
      expect(changes).toEqual([{ kind: "figures", removed }]);
      await api.query(revert(revision.number));
    }
  });

  it("a figure that weights another leaves that one without a total", async () => {
    await api.query('mutation { setAggregation(metric: "size", rule: { weightedBy: "score" }) { number } }');
    const { revision } = await remove('removeFigure(name: "score")');
    const { portfolio } = await api.query('{ portfolio { observations(metrics: ["size"]) { value } } }');
    expect(portfolio.observations).toEqual([{ value: null }, { value: null }]);
    await api.query(revert(revision.number));
  });

  it("an insurer takes its facts and its place in groups", async () => {
    const before = await contents();
    const { revision, summary } = await remove('removeInsurer(insurer: "A")');
    expect(summary).toBe(
      "removal of insurer A: 1 insurer removed, 1 group replaced, 1 group removed, 2 filings removed, 4 figures removed",
    );
    expect(await contents()).toEqual({
      insurers: { nodes: before.insurers.nodes.slice(1) },
      groups: [{ name: "Both", members: [{ insurerId: "B" }] }],
      observations: before.observations.filter(({ insurerId }) => insurerId === "B"),
    });
    expect((await api.import(textFile("groups.csv", "group,insurer_id\nBoth,B\n"))).revision).toBeNull();

    await api.import(filing("A", 9, 2022), { currency: "EUR" });
    expect(await api.refusal(revert(revision.number))).toMatch(/then reported in USD.*EUR. First remove insurer A\./);
    await remove('removeInsurer(insurer: "A")');
    await api.query(revert(revision.number));
    expect(await contents()).toEqual(before);
  });

  it("what is not there is refused", async () => {
    expect(await refusal('removeInsurer(insurer: "Z\\u0000")')).toContain("There is no insurer");
    expect(await refusal('removeFiling(insurer: "A", year: 1999)')).toMatch(/no filing for 1999.*filed for 2020, 2021/);
    expect(await refusal('removeFigure(name: "scores")')).toMatch(/no imported figure scores.*Did you mean/);
    expect(await refusal('removeFigure(name: "score", year: 1999)')).toContain("no imported figure score for 1999");
    expect(await refusal('removeFigure(name: "score", insurer: "")')).toContain('no insurer ""');
  });

  it("needs write access", async () => {
    const { token } = await AccessTokens.of(api.analysis.store.db).create("reader", "read");
    const headers = { "content-type": "application/json", authorization: `Bearer ${token}` };
    await api.withServer({ access: { requireTokens: true } }, async (url) => {
      for (const call of ['Insurer(insurer: "A")', 'Filing(insurer: "A", year: 2020)', 'Figure(name: "score")']) {
        const body = JSON.stringify({ query: `mutation { remove${call} { summary } }` });
        expect((await fetch(`${url}/graphql`, { method: "POST", headers, body })).status).toBe(403);
      }
    });
  });

  it("works from the command", needs(onDatabase("server", api.database)), async () => {
    const run = (...args: string[]) => runCli(api.scratch.location, ["remove", ...args]);
    expect((await run("figure", "score", "--insurer", "B", "--dry-run")).stdout).toBe(
      "Dry run, nothing stored: removal of the figure score of B: 2 figures removed.\n",
    );
    const stale = await run("insurer", "A", "--based-on", "2");
    expect(stale).toMatchObject({ code: 1, stderr: expect.stringContaining("changed the filing (A, 2021)") });
    expect((await run("filing", "B", "2020")).stdout).toMatch(/^Revision \d+: removal of the filing of B for 2020/);
  });
});

describeApiOnce("a write that names the revision it was based on", (api) => {
  const FILES = '[{ name: "a.csv", text: "insurer_id,year,score\\nA,2020,7" }]';
  const correct = (basedOn: number, rate: number) =>
    `mutation { correctStandard(insurer: "A", text: "${TEXT}", correction: { rate: ${rate} }, basedOn: ${basedOn}) { number } }`;

  it("cannot overwrite a filing that its preview called new", async () => {
    const preview = await api.import(filing("A", 1), { dryRun: true });
    expect(preview).toMatchObject({ basedOn: 0, filings: [{ status: "NEW" }] });
    await api.import([filing("A", 2), FIGURES]);
    await expect(api.import(filing("A", 1), { basedOn: 0 })).rejects.toThrow("revision 1 changed the filing (A, 2020)");
    await expect(api.import(filing("A", 1), { basedOn: 9 })).rejects.toThrow("There is no revision 9");
    expect((await api.import(filing("C", 1), { basedOn: 0 })).revision?.number).toBe(2);
  });

  it("is refused as a correction, a rule or a revert", async () => {
    await api.query(correct(1, 0.03));
    expect(await api.refusal(correct(2, 0.05))).toContain(`revision 3 changed the correction (A, "${TEXT}")`);
    const rule = (given: string) =>
      `mutation { setAggregation(metric: "size", rule: {${given}}, basedOn: 3) { number } }`;
    await api.query(rule(""));
    expect(await api.refusal(rule('weightedBy: "score"'))).toContain("revision 4 changed the aggregation rule (size)");
    expect(await api.refusal("mutation { revert(revision: 4, basedOn: 3) { number } }")).toContain(
      "based on revision 3",
    );
  });

  it("is refused as a mutation, an upload or a job", async () => {
    const CHANGED = "revision 1 changed the figure (score, A, 2020)";
    expect(await api.refusal(`mutation { importFiles(files: ${FILES}, basedOn: 0) { basedOn } }`)).toContain(CHANGED);
    const body = new FormData();
    body.set("file", new Blob(["insurer_id,year,score\nA,2020,7"]), "a.csv");
    expect(await (await fetch(`${api.url}/import?based-on=0`, { method: "POST", body })).text()).toContain(CHANGED);
    const { startImport } = await api.query(`mutation { startImport(files: ${FILES}, basedOn: 0) { id } }`);
    const error = async () => (await api.query(`{ job(id: "${startImport.id}") { error } }`)).job.error;
    await expect.poll(error, { timeout: 60_000 }).toContain(CHANGED);
  });
});

describeApiOnce("a store with simulated data", (api) => {
  it("is simulated while a line of it is in force, also where an earlier release stored it", async () => {
    await api.import(filingFile("A", 2020, FOUR_LINES.slice(0, 2)), { simulated: true });
    await api.query(revert(1));
    await api.query(revert(2));
    await api.import(filing("A", 5), { mode: "PATCH" });
    await api.import(filing("A", 6), { mode: "REPLACE" });
    await api.import(FIGURES, { simulated: true });
    await api.query(
      'mutation { a: removeFigure(name: "size") { summary } b: removeFigure(name: "score") { summary } }',
    );
    const expected = [true, false, true, true, false, true, true, false];
    const flags = () =>
      Promise.all(
        expected.map(async (_, i) => (await api.query(`{ store(asOf: ${i + 1}) { simulated } }`)).store.simulated),
      );
    expect(await flags()).toEqual(expected);

    await api.analysis.store.db.transaction(async ({ runner }) => {
      await new TrackSimulatedFacts().down(runner!);
      await new TrackSimulatedFacts().up(runner!);
    });
    await api.restart();
    expect(await flags()).toEqual(expected);
  });
});
