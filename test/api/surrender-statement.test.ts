import { beforeAll, expect, it } from "vitest";
import { describeApi } from "../support/api.js";
import { fixtureFile, textFile } from "../support/fixtures.js";
import { flatCurveFile } from "../support/reserves.js";

const LINES = `insurer_id,year,segment,product,opening,interest,deductions,surrenders,closing,cash_surrender_value
95001,2025,individualAnnuities,fixed,900,36,200,120,900,855
95001,2025,individualLife,term,100,4,5,0,100,0
`;

const FIGURES = `insurer_id,year,lifeReserve,liabilitiesBook,assetsBook,bonds,assetDuration,lapseRate
95001,2025,1000,1000,1100,1100,6,0.004
`;

describeApi("a surrender simulation from product lines", (api) => {
  beforeAll(() =>
    api.import([
      fixtureFile("exposure/figures.csv"),
      textFile("lines.csv", LINES),
      textFile("more-figures.csv", FIGURES),
      flatCurveFile("2024-12-31", 0.04),
      flatCurveFile("2025-12-31", 0.045),
    ]),
  );

  async function simulate(insurer, parameters = "") {
    const { surrenderSimulation: run } = await api.query(`{
      surrenderSimulation(insurer: ${JSON.stringify(insurer)}, parameters: {paths: 200 ${parameters}}) {
        warnings scaledTo germanInputs exposureDuration inputs { name source json }
        rates: series(name: "rate10") { p50 } surrenders: series(name: "surrenderRate") { p50 } } }`);
    const inputs = Object.fromEntries(run.inputs.map(({ name, json }) => [name, JSON.parse(json)]));
    return { ...run, inputs, rates: run.rates.map(({ p50 }) => Math.log1p(p50)) };
  }

  it("takes its policies from the whole book, and lists what stayed German", async () => {
    const { inputs, surrenders, germanInputs, scaledTo } = await simulate("95001");
    expect(surrenders[1].p50).toBeCloseTo(0.12, 9);
    expect(inputs).toMatchObject({
      penalty: expect.closeTo(0.05, 12),
      pastCrediting: [[0, expect.closeTo(0.04, 12)]],
      pastYield: [expect.closeTo(Math.expm1(0.045), 12), expect.closeTo(Math.expm1(0.04), 12)],
    });
    expect(scaledTo).toBe("the exposure's assets of 2025");
    expect(germanInputs).toEqual(expect.arrayContaining(["term", "sigma", "pastGuarantee", "beta"]));
    expect(germanInputs.filter((name) => ["theta", "penalty", "years"].includes(name))).toEqual([]);
  });

  it("starts on the insurer's curve, and rises from there as the paper's rates do", async () => {
    const [own, german] = [await simulate("95001"), await simulate(null)];
    expect(own.rates[0]).toBeCloseTo(0.045, 12);
    expect(own.rates[10] - own.rates[0]).toBeCloseTo(german.rates[10] - german.rates[0], 6);
    expect((await simulate("95001", "theta: 0.09")).rates[0]).toBeCloseTo(0.045, 12);
  });

  it("warns where its duration is far from the exposure's, and only there", async () => {
    const far = expect.stringMatching(/liability duration is .* exposure/);
    expect((await simulate("95001", "targetSurrenderRate: 0.01")).warnings).toContainEqual(far);
    expect((await simulate("95001", "targetSurrenderRate: 0.25")).warnings).not.toContainEqual(far);
  });

  it("leaves an insurer without product lines on the German mean, and lets a stored rate win", async () => {
    const { inputs, exposureDuration } = await simulate("95002");
    expect([inputs.theta, inputs.penalty, exposureDuration]).toEqual([0.018, 0.025, null]);
    await api.import(textFile("rate.csv", "insurer_id,year,surrenderRate\n95001,2025,0.07\n"));
    expect((await simulate("95001")).surrenders[1].p50).toBeCloseTo(0.07, 9);
  });
});
