import { expect, it } from "vitest";
import { describeApi } from "../../support/api.js";
import { fixtureFile, textFile } from "../../support/fixtures.js";
import { filingFile } from "../../support/reserves.js";

describeApi("what a liability estimate is unsure of", (api) => {
  async function latest(id: string, fields: string, assumptions = "") {
    const query = `{ insurer(id: "${id}") { liabilities(assumptions: {flatRate: 0.04 ${assumptions}}) { ${fields} } } }`;
    return (await api.query(query)).insurer.liabilities.at(-1);
  }
  const warnings = async (id: string, assumptions = "") =>
    (await latest(id, "warningDetails { kind message reserveShare }", assumptions)).warningDetails.filter(
      ({ kind }) => kind !== "NO_OWN_EXPERIENCE",
    );
  const LONE_FILING = expect.stringContaining("own experience");

  async function ages(id: string, year: number, assumptions = "{}") {
    const { insurer } = await api.query(
      `{ insurer(id: "${id}") { filing(year: ${year}) { positions { liability(assumptions: ${assumptions}) { age } } } } }`,
    );
    return insurer.filing.positions.map(({ liability }) => liability.age);
  }

  it("ages an undated line by its own table, and warns of it first", async () => {
    await api.import(fixtureFile("faults/undated-line.csv"));
    expect(await ages("99001", 2024)).toEqual([48, 8, 8]);
    expect(await warnings("99001")).toEqual([
      { kind: "UNDATED_LINES", message: expect.stringMatching(/^96.2% of the valued/), reserveShare: 50 / 52 },
      { kind: "WIDE_ISSUE_YEARS", message: expect.stringContaining("0100001 (1964 to 1987)"), reserveShare: 1 / 52 },
    ]);
  });

  it("never makes an imputed line older than its table, in the total as in the line", async () => {
    const dated = ["0100001", "58 CSO 4% 1970", 100] as const;
    await api.import([
      filingFile("UNDATED", 2021, [[...dated], ["0100002", "2017 CSO CRVM", 900]]),
      filingFile("DATED", 2021, [[...dated], ["0100002", "2017 CSO CRVM 2017", 900]]),
    ]);
    expect(await ages("UNDATED", 2021, "{imputeMissing: true}")).toEqual([51, 4]);
    expect(await latest("UNDATED", "duration", "imputeMissing: true")).toEqual(
      await latest("DATED", "duration", "imputeMissing: true"),
    );
    expect((await warnings("UNDATED")).map(({ kind }) => kind)).toEqual(["LOW_COVERAGE"]);
    expect(await warnings("UNDATED", "imputeMissing: true")).toMatchObject([
      { kind: "UNDATED_LINES", reserveShare: 0.9 },
    ]);
  });

  it.each([
    [100, []],
    [101, ["UNDATED_LINES"]],
  ])("warns only when over a tenth is undated: %i of 1000", async (undated, kinds) => {
    await api.import(
      filingFile("TENTH", 2020, [
        ["0100001", "80 CSO 4% 2000", 1000 - undated],
        ["0100002", "80 CSO 4%", undated],
      ]),
    );
    expect((await warnings("TENTH")).map(({ kind }) => kind)).toEqual(kinds);
  });

  it("warns of doubtful readings that matter, until they are corrected", async () => {
    const text = "2001 CSO 4% 1985";
    const filing = (id: string, doubtful: number) =>
      filingFile(id, 2020, [
        ["0100001", "80 CSO 4% 2000", 1000 - doubtful],
        ["0100002", text, doubtful],
      ]);
    await api.import([filing("SLIGHT", 5), filing("DOUBTED", 300)]);
    expect(await latest("SLIGHT", "doubtfulReserve warnings")).toEqual({ doubtfulReserve: 5, warnings: [LONE_FILING] });
    expect(await warnings("DOUBTED")).toMatchObject([{ kind: "DOUBTFUL_READINGS", reserveShare: 0.3 }]);
    await api.query(
      `mutation { correctStandard(insurer: "DOUBTED", text: "${text}", correction: {issueYears: [2005]}) { number } }`,
    );
    expect(await warnings("DOUBTED")).toEqual([]);
  });

  it("merges wide lines into one warning, for an insurer and for several", async () => {
    const lines = [1, 2, 3, 4, 5].map((i): [string, string, number] => [
      `010000${i}`,
      `58 CSO 4% 196${i}-1988`,
      20 * i,
    ]);
    await api.import(filingFile("WIDE", 2020, [...lines, ["0100006", "80 CSO 4% 2000", 700]]));
    expect((await latest("WIDE", "warnings")).warnings).toEqual([
      expect.stringMatching(/^30.0% .* lines 0100005 \(1965 to 1988\), 0100004 .*, 0100003 .* and 2 more\.$/),
      LONE_FILING,
    ]);
    const { portfolio } = await api.query(
      '{ portfolio(insurers: ["WIDE", "SLIGHT"]) { liabilities { warningDetails { message reserveShare } } } }',
    );
    expect(portfolio.liabilities[0].warningDetails).toEqual([
      { message: expect.stringContaining("lines of 1 insurer"), reserveShare: 0.15 },
    ]);
  });

  it("counts the INSURER model's sample by type and age, and only the insurer's own", async () => {
    const filing = (id: string, year: number, reserve: number) =>
      filingFile(id, year, [
        ["0100001", "80 CSO 4% 2000", reserve],
        ["0100002", "80 CSO 4.5% 2000", reserve],
        ["0200001", "83 IAM 6% 1990 (I)", reserve],
      ]);
    await api.import(["FAST", "OTHER"].flatMap((id) => [filing(id, 2019, 100), filing(id, 2020, 70)]));
    const { decayProfile } = await api.query(
      `{ decayProfile(model: INSURER, insurer: "FAST") { type age observations } }`,
    );
    expect(decayProfile.filter(({ observations }) => observations > 0)).toEqual([
      { type: "LIFE", age: 20, observations: 2 },
      { type: "IMMEDIATE_ANNUITY", age: 30, observations: 1 },
    ]);
    const sample = "provenance { sampleSize sampleInsurers }";
    expect((await latest("FAST", sample, "decayModel: INSURER")).provenance).toEqual({
      sampleSize: 3,
      sampleInsurers: 1,
    });
    expect((await latest("FAST", sample)).provenance).toEqual({ sampleSize: 6, sampleInsurers: 2 });
  });

  it("gives the share of a total that the INSURER model leaves out", async () => {
    const { portfolio } = await api.query(`{ portfolio(insurers: ["FAST", "SLIGHT"]) {
      liabilities(from: 2020, assumptions: {decayModel: INSURER}) { warningDetails { kind reserveShare } } } }`);
    expect(portfolio.liabilities[0].warningDetails).toEqual([{ kind: "INSURERS_LEFT_OUT", reserveShare: 1000 / 1210 }]);
  });

  it("passes the warning about the insurer's own decay on to its gap", async () => {
    const figures = "insurer_id,year,assetsBook,liabilitiesBook,surplus,assetDuration\nFAST,2020,240,210,30,6\n";
    await api.import(textFile("figures.csv", figures));
    const [own] = await warnings("FAST");
    expect(own).toMatchObject({ kind: "OWN_DECAY", message: expect.stringContaining("too long"), reserveShare: 1 });
    const { insurer } = await api.query(
      `{ insurer(id: "FAST") { gaps(from: 2020, assumptions: {flatRate: 0.04}) { warnings } } }`,
    );
    expect(insurer.gaps[0].warnings).toContain(own.message);
  });
});
