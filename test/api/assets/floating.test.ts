import { beforeAll, expect, it } from "vitest";
import { describeApi } from "../../support/api.js";
import { textFile } from "../../support/fixtures.js";
import { filingFile, flatCurveFile, FOUR_LINES } from "../../support/reserves.js";

// Zero bonds of equal value, four years from maturity.
const list = (header: string, ...rows: string[]) =>
  textFile(
    "bonds.csv",
    [
      `par,coupon,maturity,fair_value,year,insurer_id,${header}`,
      ...rows.map((row) => `100,0,2028-12-31,80,2024,${row}`),
    ].join("\n"),
  );

describeApi("floating-rate bonds", (api) => {
  beforeAll(() =>
    api.import([
      list("description,asset class", 'NAMED,"ACME\nCORP",Corporate', "NAMED,PARK 2021-1,CLO"),
      list("description,floating", "MARKED,PARK CLO,no", "MARKED,ACME,yes"),
      textFile(
        "figures.csv",
        "insurer_id,year,assetsBook,liabilitiesBook,lifeReserve,bonds\nNAMED,2024,12000,10000,10000,12000",
      ),
      textFile("lines.csv", "insurer_id,year,segment,product,closing\nNAMED,2024,groupAnnuities,payout,10000"),
      filingFile("NAMED", 2024, FOUR_LINES),
      flatCurveFile("2024-12-31", 0.04),
    ]),
  );
  const ask = (id: string, inferFloating: boolean) =>
    api.query(
      `query ($id: ID!, $a: Assumptions) {
        insurer(id: $id) {
          assets(assumptions: $a) { duration warnings holdings { floating { value } looksFloating { value } } }
          gaps(assumptions: $a) { assetDuration }
          observations(metrics: ["assetDuration"], assumptions: $a) { value warnings }
        }
        holdings(insurer: $id, year: 2024, assumptions: $a) { nodes { floating looksFloating estimatedDuration } }
      }`,
      { id, a: { inferFloating } },
    );

  it.each([
    [false, 4, 0, "but is valued to maturity"],
    [true, 2.125, 80, "is assumed to reset in three months"],
  ])("are found by class, and with inferFloating %s give %d", async (infer, duration, floating, warning) => {
    const { insurer, holdings } = await ask("NAMED", infer);
    const [[assets], [gap], [observation]] = [insurer.assets, insurer.gaps, insurer.observations];
    for (const value of [assets.duration, gap.assetDuration, observation.value]) expect(value).toBeCloseTo(duration, 9);
    expect(assets.holdings).toEqual({ floating: { value: floating }, looksFloating: { value: 80 } });
    expect(assets.warnings.join()).toContain(warning);
    expect([...assets.warnings, ...observation.warnings].join()).not.toContain("no effect");
    expect(holdings.nodes.map((bond) => bond.looksFloating)).toEqual([false, true]);
    expect(holdings.nodes[1].estimatedDuration).toBeCloseTo(infer ? 0.25 : 4, 9);
  });

  it("follow the list where it marks them, whatever their names", async () => {
    const { insurer, holdings } = await ask("MARKED", true);
    expect(insurer.assets[0].duration).toBeCloseTo(2.125, 9);
    expect(holdings.nodes.map((bond) => bond.floating)).toEqual([false, true]);
    for (const { warnings } of [insurer.assets[0], insurer.observations[0]])
      expect(warnings.join()).toContain("inferFloating has no effect");
  });

  it("shorten the bonds of an exposure, which then needs no other view of the floating share", async () => {
    const exposure = async (inferFloating: boolean) => {
      const { insurer } =
        await api.query(`{ insurer(id: "NAMED") { exposures(assumptions: { inferFloating: ${inferFloating} }) {
        classes { duration } scenarios(shifts: [0.01]) { drivers { assumption low high } } warnings } } }`);
      const [{ classes, scenarios, warnings }] = insurer.exposures;
      expect(warnings.join()).not.toContain("no effect");
      return [
        classes[0].duration.toFixed(3),
        scenarios[0].drivers.some(({ assumption, low, high }) => assumption === "floatingShare" && high > low),
      ];
    };
    expect([await exposure(false), await exposure(true)]).toEqual([
      ["4.000", true],
      ["2.125", false],
    ]);
  });

  it("warn in a ranking only where no insurer has one to infer", async () => {
    const warnings = async (ids: string) =>
      (
        await api.query(
          `{ ranking(metric: "assetDuration", insurers: [${ids}], assumptions: { inferFloating: true }) { warnings } }`,
        )
      ).ranking.warnings;
    expect(await warnings('"NAMED", "MARKED"')).toEqual([]);
    expect(await warnings('"MARKED"')).toEqual([expect.stringContaining("inferFloating has no effect")]);
  });

  it("can be inferred in an export", async () => {
    const response = await fetch(
      `${api.url}/export/observations.csv?metrics=assetDuration&insurers=NAMED&shape=wide&inferFloating=true`,
    );
    expect(Number((await response.text()).trim().split(",").at(-1))).toBeCloseTo(2.125, 9);
  });
});
