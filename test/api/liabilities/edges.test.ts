import { expect, it } from "vitest";
import { describeApi } from "../../support/api.js";
import { expectClose } from "../../support/close.js";
import { textFile } from "../../support/fixtures.js";
import { filingFile, flatCurveFile, FOUR_LINES } from "../../support/reserves.js";

describeApi("liabilities that are hard to give", (api) => {
  const liabilities = async (id: string, fields: string, assumptions = "{}") =>
    (await api.query(`{ insurer(id: "${id}") { liabilities(assumptions: ${assumptions}) { ${fields} } } }`)).insurer
      .liabilities;

  it("answers from an empty store", async () => {
    const data = await api.query(`{ insurer(id: "1") { id } insurers { totalCount } portfolio { liabilities { year } }
      observations(metrics: ["reserve"]) { year } revisions { number } yieldCurve(date: "2020-12-31") { date } decayProfile { decay } }`);
    expect(data).toMatchObject({
      insurer: null,
      insurers: { totalCount: 0 },
      portfolio: { liabilities: [] },
      observations: [],
      yieldCurve: null,
    });
    expect(data.decayProfile[0].decay).toBe(-0.104);
    expect(await api.refusal('{ portfolio(insurers: ["1"]) { members { id } } }')).toMatch(
      /no insurer "1".*store is empty/,
    );
  });

  it("names the missing curve, and takes none over 31 days old", async () => {
    await api.import([filingFile("A", 2020, FOUR_LINES), flatCurveFile("2020-11-29", 0.03)]);
    const [without] = await liabilities(
      "A",
      "reserve coverage value cashFlows { amount } range { low } unavailable { reason message }",
    );
    expect(without).toMatchObject({
      reserve: 10_000,
      coverage: 1,
      value: null,
      range: null,
      unavailable: { reason: "NO_CURVE" },
    });
    expect(without.unavailable.message).toMatch(/UST.*2020-12-31.*2020-11-29/);
    expect(without.cashFlows).toHaveLength(80);
    await api.import(flatCurveFile("2020-11-30", 0.03));
    expect(await liabilities("A", "provenance { curveDate curveSource { file } }")).toEqual([
      { provenance: { curveDate: "2020-11-30", curveSource: { file: "curve-2020-11-30.csv" } } },
    ]);
  });

  it("averages a year's curves within each month first", async () => {
    await api.import(flatCurveFile("2020-01-15", 0.05));
    const [average] = await liabilities("A", "value warnings", "{curveTiming: YEAR_AVERAGE}");
    expectClose(average.value, (await liabilities("A", "value", "{flatRate: 0.04}"))[0].value);
    expect(average.warnings.join()).toContain("2 months");
  });

  it("gives a reason where nothing is valued, the model cannot be fitted or the value is not positive", async () => {
    await api.import([
      filingFile("B", 2020, [["0100001", "Unearned premium", 5]]),
      filingFile("C", 2020, [["0100001", "2017 CSO 3% 2020", 5]]),
    ]);
    const why = async (id: string, assumptions?: string) =>
      (await liabilities(id, "value duration unavailable { reason }", assumptions))[0];
    expect(await why("B")).toEqual({ value: null, duration: null, unavailable: { reason: "NOTHING_VALUED" } });
    expect(await why("A", "{decayModel: INSURER}")).toEqual({
      value: null,
      duration: null,
      unavailable: { reason: "NO_DECAY_SAMPLE" },
    });
    expect(await why("C", "{flatRate: 0.15}")).toEqual({
      value: expect.toSatisfy((v) => v < 0),
      duration: null,
      unavailable: { reason: "VALUE_NOT_POSITIVE" },
    });
  });

  it("values a line with no rate on the rate of those that share an issue year", async () => {
    await api.import(
      filingFile("D", 2020, [
        ...FOUR_LINES,
        ["0100003", "1980 CSO CRVM 1999-2000", 500],
        ["0100004", "1980 CSO 1970", 100],
      ]),
    );
    const { insurer } =
      await api.query(`{ insurer(id: "D") { liabilities(assumptions: {imputeMissing: true}) { coverage imputedReserve }
      filing(year: 2020) { positions { liability(assumptions: {imputeMissing: true}) { reserveRate } } } } }`);
    expect(insurer.liabilities).toEqual([{ coverage: 1, imputedReserve: 600 }]);
    expectClose(insurer.filing.positions[2].liability.reserveRate, 0.04);
    expectClose(insurer.filing.positions[3].liability.reserveRate, 0.125 / 3);
  });

  it("takes a blank net total under a whole cession as zero, and warns where no totals are filed", async () => {
    await api.import(
      filingFile("E", 2020, [...FOUR_LINES, ["0199997", "", 3000], ["0199998", "", 3000], ["0199999", "", ""]]),
    );
    const [net] = await liabilities("E", "reserve warnings", "{basis: NET}");
    expect(net.reserve).toBe(7000);
    expect(net.warnings.join()).toContain("taken as gross");
  });

  it("follows a position through renumbering, respelling and a new issue year, and warns of a wide one", async () => {
    await api.import([
      filingFile("F", 2019, [
        ["0100001", "80 CSO 4% CRVM 2000", 100],
        ["0100002", "2017 CSO 3% 2019", 100],
        ["0100003", "58 CSO 3% 1970", 200],
      ]),
      filingFile("F", 2020, [
        ["0100001", "2017 CSO 3% 2019-2020", 150],
        ["0100002", "CRVM 1980 CSO 4.00% 2000", 94],
        ["0100003", "58 CSO 3% 1960-1990", 200],
      ]),
    ]);
    const { insurer } = await api.query(`{ insurer(id: "F") { liabilities(from: 2020) { continuingShare warnings }
      filing(year: 2019) { positions { history { year line decay excludedBy } } } } }`);
    const [steady, growing] = insurer.filing.positions.map(({ history }) => history);
    expect(steady[1]).toEqual({ year: 2020, line: "0100002", decay: 0.1, excludedBy: null });
    expect(growing.map(({ line }) => line)).toEqual(["0100002", "0100001"]);
    expect(insurer.liabilities[0].continuingShare).toBe(0.5);
    expect(insurer.liabilities[0].warnings.join()).toMatch(/0100003.*1960 to 1990/);
  });

  it("applies a correction to every year of one insurer only", async () => {
    const text = "1980 CSO CRVM 1999-2000";
    await api.import([filingFile("D", 2019, [["0100001", text, 50]]), filingFile("G", 2020, [["0100001", text, 9]])]);
    const unread = async () => (await api.query("{ unreadTexts { insurerId text reserve } }")).unreadTexts;
    expect((await unread())[0]).toEqual({ insurerId: "D", text, reserve: 500 });
    const correct = `mutation ($rate: Float) { correctStandard(insurer: "D", text: "${text}", correction: {rate: $rate}) { number } }`;
    expect(await api.refusal(correct, { rate: 4.5 })).toContain("0.045");
    await api.query(correct, { rate: 0.045 });
    expect(await liabilities("D", "valuedReserve")).toEqual([{ valuedReserve: 50 }, { valuedReserve: 10_500 }]);
    expect((await unread()).filter((one) => one.text === text)).toEqual([{ insurerId: "G", text, reserve: 9 }]);
  });

  it("takes a group's members year by year", async () => {
    await api.import(textFile("groups.csv", "group,insurer_id,from,to\nPair,D,,\nPair,F,2020,\n"));
    const { portfolio } = await api.query('{ portfolio(group: "Pair") { liabilities { year insurerCount reserve } } }');
    expect(portfolio.liabilities).toEqual([
      { year: 2019, insurerCount: 1, reserve: 50 },
      { year: 2020, insurerCount: 2, reserve: 11_044 },
    ]);
    expect(await api.refusal('{ portfolio(group: "Pear") { members { id } } }')).toContain('Did you mean "Pair"');
  });

  it("never adds two currencies", async () => {
    await api.import(filingFile("H", 2020, FOUR_LINES), { currency: "eur" });
    const { all, euro } = await api.query(`{
      all: portfolio { liabilities(from: 2020) { reserve value unavailable { reason } } observations(metrics: ["reserve"], from: 2020) { value } }
      euro: portfolio(currency: "EUR") { liabilities { reserve warnings } } }`);
    expect(all).toEqual({
      liabilities: [{ reserve: null, value: null, unavailable: { reason: "MIXED_CURRENCIES" } }],
      observations: [{ value: null }],
    });
    expect(euro.liabilities).toEqual([
      {
        reserve: 10_000,
        warnings: [expect.stringContaining("US Treasury"), expect.stringContaining("own experience")],
      },
    ]);
  });

  it("refuses a wrong request in words", async () => {
    expect(await api.refusal("{ portfolio { liabilities(assumptions: {flatRate: 4.5}) { value } } }")).toContain(
      "write 1% as 0.01",
    );
    expect(await api.refusal('{ observations(metrics: ["liabilityDuraton"]) { value } }')).toContain(
      'Did you mean "liabilityDuration"',
    );
    expect(await api.refusal("{ portfolio(asOf: 999) { members { id } } }")).toContain("no revision 999");
    expect(await api.refusal("{ insurers(first: 10001) { totalCount } }")).toContain("limit of 10,000");
    expect(await api.refusal('{ yieldCurve(date: "2020-02-30") { date } }')).toContain("YYYY-MM-DD");
  });

  it("takes text in a search or a name as text", async () => {
    await api.import(filingFile("00123", 2020, FOUR_LINES, "100% Life_Co"));
    const data =
      await api.query(`{ insurers(search: "% life_") { nodes { id } } percent: insurers(search: "%") { totalCount }
      insurer(id: "123") { id } yieldCurve(date: "2020-12-31", name: "a\\u0000'") { date } }`);
    expect(data).toEqual({
      insurers: { nodes: [{ id: "00123" }] },
      percent: { totalCount: 1 },
      insurer: null,
      yieldCurve: null,
    });
  });

  it("pages through insurers in id order", async () => {
    const ids: string[] = [];
    for (let after = null, more = true; more;) {
      const { insurers } = await api.query(
        "query ($after: String) { insurers(first: 4, after: $after) { nodes { id } pageInfo { hasNextPage endCursor } } }",
        { after },
      );
      ids.push(...insurers.nodes.map(({ id }) => id));
      ({ hasNextPage: more, endCursor: after } = insurers.pageInfo);
    }
    expect(ids).toEqual(["00123", ..."ABCDEFGH"]);
  });
});
