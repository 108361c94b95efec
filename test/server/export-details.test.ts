import { parquetMetadata } from "hyparquet";
import { readSheet } from "read-excel-file/node";
import { beforeAll, expect, it } from "vitest";
import { METHOD_VERSION } from "../../src/analysis/liabilities/decay.js";
import { readFiles } from "../../src/formats/read-files.js";
import { regress, tableOf } from "../../src/index.js";
import { expectClose } from "../support/close.js";
import { fixtureFile, textFile } from "../support/fixtures.js";
import { describeApiOnce } from "../support/one-database.js";
import { importUnevenPanel } from "../support/uneven-panel.js";

const download = async (api, path: string) =>
  Buffer.from(await (await fetch(`${api.url}/export/${path}`)).arrayBuffer());
const rowsOf = async (api, path: string) => JSON.parse(String(await download(api, path)));

describeApiOnce("exports that explain themselves", (api) => {
  beforeAll(() => importUnevenPanel(api));

  it("record how a Parquet file was made", async () => {
    const bytes = await download(
      api,
      "observations.parquet?metrics=durationGap,coverage&shift=0.01&asOf=1&totals=false",
    );
    const pairs = parquetMetadata(new Uint8Array(bytes).buffer).key_value_metadata;
    const { simulated } = await api.analysis.snapshot(1);
    expect(Object.fromEntries(pairs.map(({ key, value }) => [key, value]))).toMatchObject({
      "lifepanel.revision": "1",
      "lifepanel.simulated": String(simulated),
      "lifepanel.parameter.metrics": "durationGap,coverage",
      "lifepanel.assumption.shift": "0.01",
      "lifepanel.assumption.decayModel": "BLENDED",
      "lifepanel.assumption.basis": "GROSS",
      "lifepanel.assumption.basisOfGap": "NET",
      "lifepanel.method.liabilities": METHOD_VERSION,
      "lifepanel.metric.durationGap": expect.stringContaining("Net of reinsurance"),
      "lifepanel.metric.coverage": expect.stringContaining("Gross of reinsurance"),
      "lifepanel.warnings": expect.stringContaining("totals has no effect"),
    });
  });

  it("record it in a workbook too, on a sheet that an import passes over", async () => {
    const bytes = await download(api, "positions.xlsx?insurers=FULL&flatRate=0.04");
    const { revision, simulated } = await api.analysis.snapshot();
    expect(Object.fromEntries(await readSheet(bytes, "About"))).toMatchObject({
      revision,
      simulated,
      "assumption.flatRate": 0.04,
      "method.liabilities": METHOD_VERSION,
    });
    const report = await api.import({ name: "export.xlsx", bytes });
    expect([report.summary, report.files.length]).toEqual(["nothing changed", 1]);
    expect(report.warnings.join()).not.toContain("About");
  });

  it.each([
    "insurers=FULL",
    "insurers=BANDS",
    "insurers=FULL,BANDS,NOFILING&aggregate=true",
    "insurers=FULL&basis=gross",
  ])("give a wide row that reproduces its gap: %s", async (choice) => {
    const metrics = "durationGap,economicAssets,economicLiabilities,economicAssetDuration,economicLiabilityDuration";
    const [row] = await rowsOf(api, `observations.json?metrics=${metrics}&shape=wide&from=2024&${choice}`);
    expect(Object.values(row)).not.toContain(null);
    const leverage = row.economicLiabilities / row.economicAssets;
    expectClose(row.economicAssetDuration - leverage * row.economicLiabilityDuration, row.durationGap);
  });

  it("carry the warnings that the API gives each estimate, and its sources", async () => {
    const twins = {
      liabilities: "liabilityDuration",
      gaps: "durationGap",
      assets: "assetDuration",
    };
    const rows = await rowsOf(
      api,
      `observations.json?metrics=${Object.values(twins)},surplus&insurers=FULL&from=2024&details=true`,
    );
    const fields = Object.keys(twins).map((field) => `${field}(from: 2024) { warnings }`);
    const { insurer } = await api.query(`{ insurer(id: "FULL") { ${fields.join(" ")} } }`);
    expect(Object.values(insurer).flatMap(([{ warnings }]) => warnings)).not.toEqual([]);
    for (const [i, field] of Object.keys(twins).entries())
      for (const warning of insurer[field][0].warnings) expect(rows[i].warnings).toContain(warning);
    const [line] = await rowsOf(api, "positions.json?insurers=FULL&from=2024&details=true");
    const [flow] = await rowsOf(api, "cash-flows.json?insurers=FULL&from=2024&details=true");
    expect(line).toMatchObject({
      source_file: expect.stringMatching(/\.csv$/),
      source_row: expect.stringMatching(/^\d+$/),
    });
    expect([rows[0].source_file, flow.source_file]).toEqual([line.source_file, line.source_file]);
    const { observations } = await api.query(
      '{ observations(metrics: ["surplus"], insurers: ["FULL"], from: 2024) { source { file row } } }',
    );
    const { file, row } = observations[0].source;
    expect(rows[3]).toMatchObject({ source_file: file, source_row: String(row), source_page: null });
  });

  it("carry an exposure's caveats and warnings", async () => {
    const [row] = await rowsOf(api, "observations.json?metrics=exposureDv01&insurers=STATED&from=2024&details=true");
    const { insurer } = await api.query(
      '{ insurer(id: "STATED") { exposures(from: 2024) { caveats { message } warnings } } }',
    );
    const [{ caveats, warnings }] = insurer.exposures;
    expect(caveats).not.toEqual([]);
    expect(row.warnings).toBe([...caveats.map(({ message }) => message), ...warnings].join(" "));
  });

  it("name who is left out of a total", async () => {
    const choice = "insurers=FULL,BANDS,NOFILING&aggregate=true&from=2024&details=true";
    const [long] = await rowsOf(api, `observations.json?metrics=liabilityDuration&${choice}`);
    const [wide] = await rowsOf(api, `observations.json?metrics=liabilityDuration&shape=wide&${choice}`);
    expect([long.excluded, wide.liabilityDuration_excluded]).toEqual(["NO_FILING: NOFILING", "NO_FILING: NOFILING"]);
  });

  it("import again unchanged with their details", async () => {
    for (const path of [
      "positions.csv?",
      "observations.csv?metrics=surplus",
      "observations.csv?metrics=surplus&shape=wide",
    ]) {
      const report = await api.import({
        name: "export.csv",
        bytes: await download(api, `${path}&insurers=FULL&details=true`),
      });
      expect([path, report.summary]).toEqual([path, "nothing changed"]);
    }
  });
});

describeApiOnce("the decay sample's export", (api) => {
  let rows;
  beforeAll(async () => {
    await api.import([fixtureFile("simulated/reserves.csv"), fixtureFile("simulated/curves.csv")]);
    rows = await rowsOf(api, "decay-sample.json");
  });

  it("has each candidate, under the rule that removes it", async () => {
    const { decaySample } = await api.query("{ decaySample { candidates observations rules { rule removed } } }");
    const count = (rule) => rows.filter((row) => row.excluded_by === rule).length;
    expect({
      candidates: rows.length,
      observations: count(null),
      rules: decaySample.rules.map(({ rule }) => ({ rule, removed: count(rule) })),
    }).toEqual(decaySample);
  });

  it("keeps the decay of the first year asked for", async () => {
    const expected = rows.filter((row) => row.year === 2019 && row.insurer_id === "90002");
    expect(expected.some((row) => row.decay !== null)).toBe(true);
    expect(await rowsOf(api, "decay-sample.json?from=2019&to=2019&insurers=90002")).toEqual(expected);
  });

  it.each([
    ["decay-since-issue", "rate_since_issue + decades | reserve_type^age"],
    ["decay-since-last-year-by-table", "rate_since_last_year + decades | reserve_type^age^mortality_table"],
  ])("refits the study %s", async (name, terms) => {
    const sample = rows.filter((row) => row.excluded_by === null);
    const columns = Object.fromEntries(Object.keys(sample[0]).map((key) => [key, (row) => row[key]]));
    const fit = regress(tableOf(sample, columns), {
      formula: `decay ~ ${terms}`,
      weights: "weight",
      cluster: ["insurer_id"],
    });
    const { study } = await api.query(
      `{ study(name: "${name}") { regression { coefficients { estimate standardError } } } }`,
    );
    expect(fit.coefficients).toHaveLength(2);
    for (const [i, { estimate, standardError }] of study.regression.coefficients.entries()) {
      expectClose(fit.coefficients[i].estimate, estimate);
      expectClose(fit.coefficients[i].standardError, standardError);
    }
  });

  it("does not import as filings or corrections", async () => {
    const bytes = await download(api, "decay-sample.csv?insurers=90002");
    await expect(api.import({ name: "sample.csv", bytes })).rejects.toThrow(/refused/);
  });
});

describeApiOnce("an export that is imported again", (api) => {
  const isMarked = async (file: { name: string; bytes: Uint8Array }, options = {}) =>
    (await readFiles([file], options)).map(({ simulated = false, problems }) => problems[0] ?? simulated);

  async function saved(path: string) {
    const response = await fetch(`${api.url}/export/${path}`);
    const [, name] = /filename="(.*)"/.exec(response.headers.get("content-disposition"));
    return { name, bytes: Buffer.from(await response.arrayBuffer()) };
  }

  beforeAll(async () => {
    await api.import(textFile("a.csv", "insurer_id,year,score\nA,2024,1"));
    await api.import(textFile("b.csv", "insurer_id,year,score\nB,2024,2"), { simulated: true });
  });

  it.each([
    [1, false],
    [2, true],
  ])("is as simulated as revision %i was", async (revision, simulated) => {
    const search = `metrics=score&asOf=${revision}`;
    const workbook = { ...(await saved(`observations.xlsx?${search}`)), name: "renamed.xlsx" };
    expect(await isMarked(workbook)).toEqual([simulated]);
    expect(await isMarked(workbook, { sheets: ["data"] })).toEqual([simulated]);
    expect(await isMarked(await saved(`observations.csv?${search}`))).toEqual([simulated]);
    const download = `Code,Year,Score,Revision,Simulated\nA,2024,1,${revision},${simulated ? "yes" : "no"}`;
    expect(await isMarked(textFile("ranking.csv", download))).toEqual([simulated]);
  });
});
