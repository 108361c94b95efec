import { beforeAll, expect, it } from "vitest";
import { expectClose } from "../../support/close.js";
import { textFile } from "../../support/fixtures.js";
import { describeApiOnce } from "../../support/one-database.js";
import { filingFile, flatCurveFile, FOUR_LINES } from "../../support/reserves.js";

// SAME files one book in both years. GROWN doubles its payout annuities, NEW has one year, and BARE only an Exhibit 5.
const LINES = `insurer_id,year,segment,product,opening,premiums,interest,deductions,closing,cash_surrender_value
SAME,2023,individualAnnuities,fixed,1000,170,30,200,1000,950
SAME,2024,individualAnnuities,fixed,1000,170,30,200,1000,950
GROWN,2023,individualAnnuities,payout,500,130,20,150,500,0
GROWN,2024,individualAnnuities,payout,1000,260,40,300,1000,0
NEW,2024,individualLife,wholeLife,1000,30,30,10,1000,700
`;
const FIGURES = `insurer_id,year,assetsBook,liabilitiesBook,lifeReserve,bonds,bondsUpTo1,bonds1To5,bonds5To10,bonds10To20,bondsOver20
SAME,2023,1100,1000,1000,1000,0,0,1000,0,0
SAME,2024,1100,1000,1000,1000,0,0,1000,0,0
GROWN,2023,1100,500,500,1000,0,1000,0,0,0
GROWN,2024,1100,1000,1000,1000,0,1000,0,0,0
NEW,2024,1100,1000,1000,1000,0,0,0,1000,0
`;
const CURVES = { "2023-12-29": 0.04, "2024-06-28": 0.05, "2024-12-31": 0.03, "2025-01-02": 0.035 };

const ATTRIBUTION = "{ before after curve classes { name change } }";
const CHANGE = `changeFromLastYear { insurerCount excluded { insurerId } warnings unavailable { message }
  netAssets ${ATTRIBUTION} scenario ${ATTRIBUTION} }`;

describeApiOnce("an exposure over time, and its settings", (api) => {
  beforeAll(() =>
    api.import([
      textFile("lines.csv", LINES),
      textFile("figures.csv", FIGURES),
      filingFile("NEW", 2024, [["0100001", "1980 CSO 4.5% CRVM 1995", 400], ...FOUR_LINES.slice(2)]),
      filingFile("BARE", 2024, FOUR_LINES),
      ...Object.entries(CURVES).map(([date, rate]) => flatCurveFile(date, rate)),
    ]),
  );

  async function exposures(id: string | null, fields: string, args = "from: 2023") {
    const book = id ? `insurer(id: "${id}")` : "portfolio";
    return (await api.query(`{ book: ${book} { exposures(${args}) { ${fields} } } }`)).book.exposures;
  }

  it("says what to load where there is only an Exhibit 5, and leaves that insurer out of a total", async () => {
    const [row] = await exposures("BARE", "netAssets scenarios { change } classes { name } unavailable { message }");
    expect(row).toMatchObject({ netAssets: null, scenarios: null, classes: null });
    expect(row.unavailable.message).toContain("Import the annual statement as a PDF");
    expect(await exposures(null, "insurerCount excluded { insurerId }", "from: 2024")).toEqual([
      { insurerCount: 3, excluded: [{ insurerId: "BARE" }] },
    ]);
  });

  it("follows each later curve as the scenario of that move does", async () => {
    const [row] = await exposures(
      "SAME",
      `since { date change } early: since(to: "2024-12-30") { date } scenarios(shifts: [0.01, -0.01, -0.005]) { change }`,
    );
    expect(row.since.map(({ date }) => date)).toEqual(Object.keys(CURVES).slice(1));
    row.since.forEach(({ change }, i) => expectClose(change, row.scenarios[i].change));
    expect(row.early).toEqual([{ date: "2024-06-28" }]);
    expect((await exposures("SAME", "since { date }", "assumptions: { flatRate: 0.04 }"))[0].since).toBeNull();
  });

  it("sets the first year's annuity payments against the next statement", async () => {
    const [first, last] = await exposures("GROWN", "backtest { predicted filed }");
    expectClose(first.backtest.predicted, 150 / Math.sqrt(1.04));
    expect([first.backtest.filed, last.backtest]).toEqual([300, null]);
  });

  it("puts a change from last year down to the curve, then to each class", async () => {
    const [before, after] = await exposures(
      "GROWN",
      `netAssets classes { name value } scenarios(shifts: [0.01, -0.01]) { change } ${CHANGE}`,
    );
    expect(before.changeFromLastYear.unavailable.message).toContain("There is no exposure for 2022");
    const { netAssets, scenario } = after.changeFromLastYear;
    expect([netAssets.before, netAssets.after]).toEqual([before.netAssets, after.netAssets]);
    expectClose(netAssets.curve, before.scenarios[1].change);
    const payout = (rows) => rows.find(({ name }) => name === "PAYOUT");
    expectClose(payout(netAssets.classes).change, -payout(after.classes).value / 2);
    expectClose(scenario.before, before.scenarios[0].change);
    expectClose(scenario.after, after.scenarios[0].change);
    for (const part of [netAssets, scenario])
      expectClose(
        part.classes.reduce((sum, { change }) => sum + change, part.before + part.curve),
        part.after,
      );
  });

  it("compares only the members that have both years, and says so", async () => {
    const [{ changeFromLastYear: change }] = await exposures(null, CHANGE, "from: 2024");
    expect(change).toMatchObject({ insurerCount: 2, excluded: [{ insurerId: "NEW" }] });
    expect(change.warnings).toEqual([expect.stringContaining("2 of this year's 3 insurers")]);
    const own = await Promise.all(["SAME", "GROWN"].map((id) => exposures(id, "netAssets", "from: 2024")));
    expectClose(change.netAssets.after, own[0][0].netAssets + own[1][0].netAssets);
  });

  it("times life lines by Exhibit 5, half a year sooner than the liability duration", async () => {
    const { insurer } = await api.query(`{ insurer(id: "NEW") {
      liabilities { byType { type duration } } exposures { classes { name duration origin } warnings } } }`);
    const exhibit = insurer.liabilities[0].byType.find(({ type }) => type === "LIFE");
    const life = insurer.exposures[0].classes.find(({ name }) => name === "LIFE");
    expectClose(life.duration, exhibit.duration - 0.5, 1e-5);
    expect(life.origin).toBe("FILED");
    expect(insurer.exposures[0].warnings).toContainEqual(expect.stringContaining("only 40% of the life reserve"));
  });

  it.each([
    ["shift", "assumptions: { shift: 0.01 }"],
    ["rateSensitivity", "assumptions: { rateSensitivity: 1 }"],
    ["basis", "assumptions: { basis: GROSS }"],
    ["decayModel", "assumptions: { decayModel: PUBLISHED }"],
    ["healthMaturity", "model: { healthMaturity: 5 }"],
  ])("sets %s aside with a warning", async (name, args) => {
    const fields = "netAssets dv01 warnings";
    const [[plain], [given]] = [await exposures("SAME", fields), await exposures("SAME", fields, args)];
    expect(given).toEqual({ ...plain, warnings: [expect.stringMatching(`^${name} has no effect`), ...plain.warnings] });
  });

  it("takes imported hedges and assumptions, and shows who set each", async () => {
    const fields = "dv01 classes { name } assumptions { name value origin }";
    const [before] = await exposures("SAME", fields);
    await api.import(textFile("own.csv", "insurer_id,year,hedgeDv01,depositMaturity\nSAME,2023,0.25,7\n"));
    const [after] = await exposures("SAME", fields, "model: { mortgageMaturity: 4 }");
    expectClose(after.dv01, before.dv01 + 0.25);
    expect([before, after].map(({ classes }) => classes.some(({ name }) => name === "HEDGES"))).toEqual([false, true]);
    expect(after.assumptions.slice(1, 4)).toEqual([
      { name: "renewalPassThrough", value: 0.5, origin: "DEFAULT" },
      { name: "mortgageMaturity", value: 4, origin: "CALLER" },
      { name: "depositMaturity", value: 7, origin: "IMPORTED" },
    ]);
    expect((await exposures(null, fields))[0].assumptions[3]).toMatchObject({ value: null, origin: "IMPORTED" });
  });

  it("gives rbcRatio for an insurer, and for a total from its parts", async () => {
    const capital = "insurer_id,year,adjustedCapital,controlLevelCapital\nSAME,2024,90,10\nGROWN,2024,60,20\n";
    await api.import(textFile("capital.csv", capital));
    const rows = 'observations(metrics: ["rbcRatio"], from: 2024) { value insurerCount }';
    expect(await api.query(`{ insurer(id: "SAME") { ${rows} } portfolio { ${rows} } }`)).toEqual({
      insurer: { observations: [{ value: 9, insurerCount: 1 }] },
      portfolio: { observations: [{ value: 5, insurerCount: 2 }] },
    });
  });
});
