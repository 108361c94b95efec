import { expect, it } from "vitest";
import { importFiles } from "../../src/imports/import-files.js";
import { describeApi } from "../support/api.js";
import { textFile } from "../support/fixtures.js";
import { filingFile, flatCurveFile, FOUR_LINES } from "../support/reserves.js";

const IMPORT = `mutation ($files: [FileInput!]!, $dryRun: Boolean, $mode: ImportMode) {
  importFiles(files: $files, dryRun: $dryRun, mode: $mode) {
    revision { number files { name sha256 } } warnings coverage newInsurers { id }
    filings { status previousGrossReserve differences { line before after } } unreadTexts { text } } }`;

const asInput = ({ name, bytes }) => ({ name, base64: bytes.toString("base64") });

describeApi("importing filings", (api) => {
  const mutate = async (files, options = {}) =>
    (await api.query(IMPORT, { files: files.map(asInput), ...options })).importFiles;
  const reserves = async (id: string, asOf: number | null = null) => {
    const { insurer } = await api.query(
      `{ insurer(id: "${id}", asOf: ${asOf}) { filing(year: 2020) { positions { reserve } } } }`,
    );
    return insurer && insurer.filing?.positions.map(({ reserve }) => reserve);
  };
  const head = async () => (await api.query("{ revisions { number } }")).revisions.length;
  const revert = (number: number) => `mutation { revert(revision: ${number}) { number reverts } }`;

  it("stores nothing in a dry run, and says what would change", async () => {
    const report = await mutate([filingFile("A", 2020, [...FOUR_LINES, ["0200003", "Special reserve", 2500]])], {
      dryRun: true,
    });
    expect(report).toMatchObject({
      revision: null,
      coverage: 0.8,
      newInsurers: [{ id: "A" }],
      unreadTexts: [{ text: "Special reserve" }],
    });
    expect([await head(), await reserves("A")]).toEqual([0, null]);
  });

  it("makes one revision of several files", async () => {
    const { revision } = await mutate([filingFile("A", 2020, FOUR_LINES), flatCurveFile("2020-12-31", 0.03)]);
    expect(revision).toMatchObject({
      number: 1,
      files: [{ name: "A-2020.csv", sha256: expect.stringMatching(/^[0-9a-f]{64}$/) }, {}],
    });
  });

  it("changes nothing for what is already stored, in whatever order", async () => {
    const report = await mutate([filingFile("A", 2020, FOUR_LINES.toReversed()), flatCurveFile("2020-12-31", 0.03)]);
    expect(report).toMatchObject({
      revision: null,
      filings: [{ status: "UNCHANGED" }],
      warnings: expect.arrayContaining([expect.stringContaining("already stored")]),
    });
  });

  it("refuses a batch with bad rows, lists each, and stores nothing", async () => {
    const bad = filingFile("B", 2020, [
      ["0100001", "x", "12x"],
      ["abc", "y", 5],
    ]);
    const message = await api.refusal(IMPORT, { files: [filingFile("C", 2020, FOUR_LINES), bad].map(asInput) });
    expect(message).toMatch(/B-2020.csv: .*2.*reserve.*12x/i);
    expect(message).toMatch(/B-2020.csv: .*3.*line.*abc/i);
    expect(await head()).toBe(1);
    const report = await api.import([filingFile("C", 2020, FOUR_LINES), bad], { skipBad: true, dryRun: true });
    expect([report.skipped.map(({ name }) => name), report.summary]).toEqual([
      ["B-2020.csv"],
      "1 insurer added, 1 filing added",
    ]);
  });

  it("refuses what looks like a partial amendment, naming both modes", async () => {
    const files = [asInput(filingFile("A", 2020, [["0100002", "1980 CSO 4% CRVM 2000", 2500]]))];
    expect(await api.refusal(IMPORT, { files })).toMatch(/lose 3 of its 4 lines.*--mode patch.*--mode replace/);
  });

  it("patches only the lines given, each keeping its own source", async () => {
    const patch = { ...filingFile("A", 2020, [["0100002", "1980 CSO 4% CRVM 2000", 2500.25]]), name: "patch.csv" };
    const { filings } = await mutate([patch], { mode: "PATCH" });
    expect(filings).toEqual([
      {
        status: "RESTATED",
        previousGrossReserve: 10_000,
        differences: [{ line: "0100002", before: 2000, after: 2500.25 }],
      },
    ]);
    const { insurer } = await api.query(
      '{ insurer(id: "A") { filing(year: 2020) { positions { source { file row } } } } }',
    );
    expect(insurer.filing.positions.slice(0, 2).map(({ source }) => source)).toEqual([
      { file: "A-2020.csv", row: 2 },
      { file: "patch.csv", row: 2 },
    ]);
    expect(await reserves("A")).toEqual([1000, 2500.25, 3000, 4000]);
    expect(await reserves("A", 1)).toEqual([1000, 2000, 3000, 4000]);
    expect((await mutate([patch], { mode: "PATCH" })).revision).toBeNull();
  });

  it("reverts as a new revision, unless a later one touched the same rows", async () => {
    expect(await api.refusal(revert(1))).toContain(
      "revision 2 has since changed the same filing (A, 2020). First revert revision 2.",
    );
    expect(await api.refusal(revert(9))).toContain("no revision 9");
    expect((await api.query(revert(2))).revert).toEqual({ number: 3, reverts: 2 });
    expect(await reserves("A")).toEqual([1000, 2000, 3000, 4000]);
    expect(await api.refusal(revert(2))).toContain("already reverted, by revision 3");
    await api.query(revert(3));
    expect(await reserves("A")).toEqual([1000, 2500.25, 3000, 4000]);
  });

  it("removes an insurer with its last fact, and no sooner", async () => {
    const filing = await api.import(filingFile("D", 2020, FOUR_LINES), { currency: "EUR" });
    const figure = await api.import(textFile("figures.csv", "insurer_id,year,surplus\nD,2020,1\n"));
    const insurer = async () => (await api.query('{ insurer(id: "D") { name currency filings { year } } }')).insurer;
    await api.query(revert(filing.revision!.number));
    expect(await insurer()).toEqual({ name: "Simulated D", currency: "EUR", filings: [] });
    const removal = await api.query(revert(figure.revision!.number));
    expect(await insurer()).toBeNull();
    await api.query(revert(removal.revert.number));
    expect(await insurer()).toMatchObject({ name: "Simulated D", currency: "EUR" });
    await expect(api.import(filingFile("D", 2021, FOUR_LINES), { currency: "USD" })).rejects.toThrow(
      "reports in EUR, not USD",
    );
  });

  it("warns of totals that do not add up, repeated lines, a hundredfold move and a new name", async () => {
    const lines = [
      ["0100001", "a", 4],
      ["0100001", "b", 3],
      ["0100002", "c", ""],
      ["0100003", "", ""],
      ["0199997", "Total", 20],
    ];
    const { warnings } = await mutate([filingFile("A", 2021, lines, "Renamed Life")]);
    expect(warnings).toEqual([
      expect.stringMatching(/changed from "Simulated A" to "Renamed Life" in 2021/),
      expect.stringMatching(/0100001 occurs more than once/),
      expect.stringMatching(/0199997 is 20, but its detail lines add up to 7/),
      expect.stringMatching(/7, against 10,500.25 in 2020.*--scale/),
      expect.stringMatching(/no Treasury yield curve for the end of 2021/),
    ]);
    const { insurer } = await api.query('{ insurer(id: "A") { name filings { insurerName lineCount } } }');
    expect(insurer).toEqual({
      name: "Renamed Life",
      filings: [
        { insurerName: "Simulated A", lineCount: 4 },
        { insurerName: "Renamed Life", lineCount: 3 },
      ],
    });
  });

  it("joins a filing that is split over files, and refuses two versions of one", async () => {
    const [life, annuities] = [
      filingFile("E", 2020, FOUR_LINES.slice(0, 2)),
      filingFile("E", 2020, FOUR_LINES.slice(2)),
    ];
    await api.import([life, annuities, life]);
    expect(await reserves("E")).toEqual([1000, 2000, 3000, 4000]);
    await expect(api.import([life, filingFile("E", 2020, FOUR_LINES)])).rejects.toThrow(
      "give different filings for E in 2020",
    );
  });

  it("keeps any text and amount exactly", async () => {
    const text = "a\\b\t{c}, ''d'' \\N NULL é€😀";
    await api.import(filingFile("F", 2020, [["0100001", text, "123456789012.34"]]));
    const { insurer } = await api.query(
      '{ insurer(id: "F") { filing(year: 2020) { positions { reserve standard { text } } } } }',
    );
    expect(insurer.filing.positions).toEqual([
      { reserve: 123456789012.34, standard: { text: expect.toBeOneOf([text, text.replace("\t", " ")]) } },
    ]);
  });

  it("numbers simultaneous imports in commit order", async () => {
    const before = await head();
    const reports = await Promise.all([1, 2, 3].map((n) => api.import(filingFile("G", 2020, [["0100001", "x", n]]))));
    const numbers = reports.map(({ revision }) => revision!.number);
    expect(numbers.toSorted((a, b) => a - b)).toEqual([before + 1, before + 2, before + 3]);
    for (const [i, number] of numbers.entries()) expect(await reserves("G", number)).toEqual([i + 1]);
  });

  it("leaves nothing of an import that fails at its last step", async () => {
    const before = await head();
    const beforeCommit = () => Promise.reject(new Error("disk full"));
    await expect(
      importFiles(api.analysis.store, [filingFile("H", 2020, FOUR_LINES)], {}, { beforeCommit }),
    ).rejects.toThrow("disk full");
    expect([await head(), await reserves("H")]).toEqual([before, null]);
  });
});
