import { describe, expect, it } from "vitest";
import { readFiles } from "../../../src/formats/read-files.js";
import type { ReadOptions } from "../../../src/formats/read-options.js";
import type { InputFile } from "../../../src/formats/records.js";
import { expectedPayments, survivalIn } from "../../../src/methods/annuities/payments.js";
import { valuerOn } from "../../../src/methods/annuities/value.js";
import { rateAtAge } from "../../../src/methods/mortality/table.js";
import { flatCurve } from "../../../src/methods/curves/zero-curve.js";
import { quoteOf } from "../../support/annuities.js";
import { expectClose } from "../../support/close.js";
import { textFile } from "../../support/fixtures.js";
import { describeRealData, realFile } from "../../support/real-data.js";
import { itReadsAsSaved } from "../../support/saved-tables.js";

const read = async (file: InputFile, options: ReadOptions = {}) => (await readFiles([file], options))[0];
const tablesIn = async (file: InputFile, options?: ReadOptions) =>
  (await read(file, options)).records.mortalityTables ?? [];

const xtbml = (type: string, axes: string[], values: string) =>
  textFile(
    "t.xml",
    `<XTbML><ContentClassification><TableIdentity>7</TableIdentity><ContentType tc="1">${type}</ContentType></ContentClassification>` +
      `<Table><MetaData>${axes.map((axis) => `<AxisDef><AxisName>${axis}</AxisName></AxisDef>`).join("")}</MetaData>` +
      `<Values><Axis>${values}</Axis></Values></Table></XTbML>`,
  );

describe("a plain mortality table", () => {
  itReadsAsSaved(
    [
      ["age", "male", "female"],
      [60, 0.0051, 0.004],
      [61, 0.00625, 0.0047],
    ],
    { options: { name: "OWN" } },
  );

  it.each([
    ["age,rate\n61,0.02\n60,0.01", [["own", "MORTALITY", 0.01]]],
    ["Alter;qx (‰)\n60;10,5\n61;20", [["own", "MORTALITY", 0.0105]]],
    [
      "Age,Male,Female\n60,1%,0.5%",
      [
        ["own-M", "MORTALITY", 0.01],
        ["own-F", "MORTALITY", 0.005],
      ],
    ],
    [
      "sex,age,qx\nF,60,0.005\nM,60,0.01",
      [
        ["own-F", "MORTALITY", 0.005],
        ["own-M", "MORTALITY", 0.01],
      ],
    ],
    [
      "age,qx,improvement\n60,0.01,-0.002",
      [
        ["own", "MORTALITY", 0.01],
        ["own-IMPROVEMENT", "IMPROVEMENT", -0.002],
      ],
    ],
  ])("reads %j", async (text, expected) => {
    const tables = await tablesIn(textFile("own.csv", text));
    expect(tables.map(({ name, kind, rates }) => [name, kind, rates[0]])).toEqual(expected);
    expect(tables[0].firstAge).toBe(60);
  });

  it.each([
    ["60,10.5", 'Row 2, column "rate": "10.5" is not a probability from 0 to 1.'],
    ["600,0.1", 'Row 2, column "age": "600" is not a whole age from 0 to 130.'],
    ["60,0.1\n60,0.2", 'Row 3, column "age": "60" comes twice, with different rates.'],
    ["60,0.1\n65,0.2", "has no rate for age 61"],
  ])("refuses %j", async (rows, message) => {
    expect((await read(textFile("own.csv", `age,rate\n${rows}`))).problems[0]).toContain(message);
  });
});

describe("XTbML", () => {
  const Y = '<Y t="5">0.01</Y>';

  it("names a table by its number, and tells a scale from a table", async () => {
    expect(await tablesIn(xtbml("Projection Scale", ["Age"], Y), { year: 2012 })).toEqual([
      { name: "SOA-7", description: "", kind: "IMPROVEMENT", firstAge: 5, rates: [0.01], baseYear: 2012 },
    ]);
  });

  it.each([
    [xtbml("Termination Voluntary", ["Age"], Y), /neither mortality nor/],
    [xtbml("Projection Scale", ["Age", "Year"], `<Axis>${Y}</Axis>`), /go by "Age and Year"/],
    [xtbml("Annuitant Mortality", ["Age"], '<Y t="5">x</Y>'), /^Age "5", rate "x": the rate is not a probability/],
    [textFile("t.xml", "<XTbML><Table><Values>"), /not valid XML/],
    [textFile("t.xml", "<XTbML><Table/></XTbML>"), /missing or malformed/],
  ])("refuses what is no table by age (case %#)", async (file, message) => {
    expect((await read(file)).problems[0]).toMatch(message);
  });
});

describeRealData("published mortality tables", () => {
  it.each([
    ["us/mortality/t2582.xml", 1, "SOA-2582", 65, 0.006829],
    ["us/mortality/t885.xml", 1, "SOA-885", 65, 0.010993],
    ["us/mortality/t3287.xml", 1, "SOA-3287", 65, 0.01064],
    ["eu/Germany_Endowments_DAV2008T.csv", 12, "DAV2008T-1-M", 40, 0.001301],
    ["eu/Germany_Endowments_DAV2008T.csv", 12, "DAV2008T-1-F", 40, 0.000872],
    ["eu/Germany_Annuities_DAV2004R.csv", 12, "DAV2004R-1-F", 65, 0.00483],
    ["eu/Germany_Annuities_DAV2004R.csv", 12, "DAV2004R-BESTAND-SELECT-M", 121, 1],
    ["eu/Germany_Annuities_DAV2004R_Trends.csv", 10, "DAV2004R-1-TREND-M", 65, 1 - Math.exp(-0.02591357)],
    ["eu/Germany_Annuities_DAV2004R_Select.csv", 2, "DAV2004R-SELECTION-M", 1, 0.670538],
  ])("%s holds %d tables, among them %s", async (path, count, name, age, rate) => {
    const tables = await tablesIn(realFile(path));
    expect(new Set(tables.map((table) => table.name)).size).toBe(count);
    expectClose(
      rateAtAge(
        tables.find((table) => table.name === name)!,
        age,
      ),
      rate,
    );
  });

  it("value one a year to a man of 65 in 2020 at 14.450518, on 2012 IAM Basic with Scale G2", async () => {
    const [[table], [scale]] = await Promise.all(
      ["t2581", "t2583"].map((name) => tablesIn(realFile(`us/mortality/${name}.xml`))),
    );
    const survival = survivalIn(2020, { M: { table, improvement: { scale, baseYear: 2012 } } });
    expect(valuerOn(flatCurve(0.04))(expectedPayments(quoteOf({ monthlyIncome: 1 / 12 }), survival)).value).toBeCloseTo(
      14.450518,
      6,
    );
  });
});
