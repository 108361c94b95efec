import { parquetReadObjects } from "hyparquet";
import Papa from "papaparse";
import { readSheet } from "read-excel-file/node";
import { beforeAll, expect, it } from "vitest";
import { sumBy } from "../../src/math/sum.js";
import { describeApi } from "../support/api.js";
import { runCli } from "../support/cli.js";
import { expectClose } from "../support/close.js";
import { fixtureFile, textFile } from "../support/fixtures.js";
import { filingFile, FOUR_LINES } from "../support/reserves.js";

const FORMULA = "=HYPERLINK(1) <b>&_x0041_";
const FIGURES = `insurer_id,year,surplus,"a, b",rating\n90001,2018,-1234.5,0.1,@AA\n00123,2020,0,,'-B\n`.replace(
  "'-B",
  "''-B",
);

describeApi("exports", (api) => {
  beforeAll(async () => {
    await api.import([fixtureFile("simulated/reserves.csv"), fixtureFile("simulated/curves.csv")]);
    await api.import([filingFile("00123", 2020, [...FOUR_LINES, ["0700001", "-1+1", -5]], FORMULA)], {
      currency: "EUR",
    });
    await api.import([
      textFile("figures.csv", FIGURES),
      textFile("groups.csv", "group,insurer_id\nPair,90001\nPair,90002\n"),
    ]);
  });

  const get = (path: string, headers = {}) => fetch(`${api.url}/export/${path}`, { headers });
  const bytes = async (path: string) => Buffer.from(await (await get(path)).arrayBuffer());
  const json = async (path: string) => JSON.parse(String(await bytes(path)));

  it("give what the API gives, under the same assumptions, in every format", async () => {
    const { observations } = await api.query(
      '{ observations(metrics: ["liabilityDuration", "surplus"], from: 2018, assumptions: {shift: -0.01, decayModel: PANEL}) { insurerId value } }',
    );
    const expected = observations.map(({ insurerId, value }) => [insurerId, value]);
    const file = (ending: string) =>
      bytes(`observations.${ending}?metrics=liabilityDuration,surplus&from=2018&shift=-0.01&decayModel=panel`);
    const csv = Papa.parse(String(await file("csv")), {
      header: true,
      skipEmptyLines: true,
      dynamicTyping: { value: true },
    }).data;
    const parquet = await parquetReadObjects({ file: new Uint8Array(await file("parquet")).buffer });
    const [header, ...cells] = await readSheet(await file("xlsx"));
    const xlsx = cells.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));
    for (const rows of [csv, JSON.parse(String(await file("json"))), parquet, xlsx]) {
      expect(rows.map((row) => [row.insurer_id, row.value])).toEqual(expected);
      expect(new Date(rows[0].date).toISOString()).toBe("2020-12-31T00:00:00.000Z");
    }
  });

  it("are wide, or aggregated, on request", async () => {
    expect(
      await json("observations.json?metric=a, b&metrics=rating&insurers=90001&from=2018&to=2018&shape=wide"),
    ).toEqual([
      {
        insurer_id: "90001",
        insurer_name: "Simulated Life 1",
        currency: "USD",
        year: 2018,
        date: "2018-12-31",
        rating: "@AA",
        "a, b": 0.1,
      },
    ]);
    const { portfolio } = await api.query(
      '{ portfolio(group: "Pair") { liabilities(from: 2020) { duration value } } }',
    );
    const [row] = await json("observations.json?metrics=liabilityDuration&group=Pair&aggregate=true&from=2020");
    expect(row).toMatchObject({ value: portfolio.liabilities[0].duration, insurer_count: 2 });
    const flows = await json("cash-flows.json?group=Pair&aggregate=true&from=2020");
    expectClose(
      sumBy(flows, (flow) => flow.amount * flow.discount_factor),
      portfolio.liabilities[0].value,
    );
    expectClose(
      sumBy(await json("positions.json?group=Pair&from=2020&totals=false"), (line) => line.value ?? 0),
      portfolio.liabilities[0].value,
    );
  });

  it("stream a table of many pages whole", async () => {
    const rows = await parquetReadObjects({
      file: new Uint8Array(await bytes("positions.parquet?currency=USD")).buffer,
    });
    expect(rows).toHaveLength(4453);
    expect(
      await parquetReadObjects({ file: new Uint8Array(await bytes("positions.parquet?from=2050")).buffer }),
    ).toEqual([]);
  });

  it("keep a cell that begins like a formula as text, and a negative number as a number", async () => {
    const text = String(await bytes("positions.csv?insurers=00123"));
    expect(text).toContain(`,'${FORMULA},`);
    expect(text).toContain(",'-1+1,-5,");
  });

  it.each(["csv", "xlsx"])("import again unchanged, as %s", async (ending) => {
    const figures = "observations.ENDING?metrics=surplus,rating&metric=a, b";
    for (const path of ["positions.ENDING?", figures, `${figures}&shape=wide`]) {
      const report = await api.import({ name: `export.${ending}`, bytes: await bytes(path.replace("ENDING", ending)) });
      expect([path, report.summary]).toEqual([path, "nothing changed"]);
      expect(report.files[0].counts).not.toEqual([]);
    }
  });

  it("carry an insurer's currency to a store that lacks it", async () => {
    const moved = String(await bytes("positions.csv?insurers=00123")).replaceAll("00123,", "777,");
    await api.import(textFile("moved.csv", moved));
    expect((await api.query('{ insurer(id: "777") { currency } }')).insurer.currency).toBe("EUR");
  });

  it("carry a tag that holds until an import", async () => {
    const path = "observations.csv?metrics=reserve";
    const tag = { "if-none-match": (await get(path)).headers.get("etag") };
    expect([(await get(path, tag)).status, (await get(`${path}&basis=net`, tag)).status]).toEqual([304, 200]);
    await api.import(filingFile("00123", 2021, FOUR_LINES));
    expect((await get(path, tag)).status).toBe(200);
  });

  it.each([
    ["observations.csv?metrics=reserve&shfit=0.01", 'Did you mean \\"shift\\"'],
    ["observations.csv?metrics=reserv", 'Did you mean \\"reserve\\"'],
    ["observations.csv?metrics=reserve&from=soon", "from: expected a number"],
    ["observations.csv", "Name the metrics"],
    ["observations.xls?metrics=reserve", ".xlsx"],
  ])("refuse %s", async (path, message) => {
    const response = await get(path);
    expect([response.status, await response.text()]).toEqual([400, expect.stringContaining(message)]);
  });

  it("are the same from the command line", async () => {
    const expected = String(await bytes("observations.csv?metrics=coverage&shape=wide&basis=NET"));
    await api.stop();
    const { stdout } = await runCli(api.scratch.location, [
      "export",
      "--metrics",
      "coverage",
      "--shape",
      "wide",
      "--basis",
      "net",
    ]);
    await api.start();
    expect(stdout).toBe(expected);
  });
});
