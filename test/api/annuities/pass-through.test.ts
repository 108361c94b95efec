import { beforeAll, expect, it } from "vitest";
import { annuityDemo } from "../../../seeds/annuities.js";
import { curvesCsv, simulateCurves } from "../../../seeds/curves.js";
import { DEMO } from "../../../seeds/demo-panel.js";
import { simulateSellers, TRUE_CONCENTRATION_EFFECT, trueAnnuityCurve } from "../../../seeds/quotes.js";
import { runStudy } from "../../../src/analysis/regressions/run-study.js";
import { zeroRate } from "../../../src/methods/curves/zero-curve.js";
import { runCli } from "../../support/cli.js";
import { expectClose } from "../../support/close.js";
import { textFile } from "../../support/fixtures.js";
import { describeApiOnce } from "../../support/one-database.js";
import { describeRealData, realFile } from "../../support/real-data.js";

describeApiOnce("the demo's annuities", (api) => {
  const treasury = simulateCurves({ seed: DEMO.seed, lastYear: DEMO.lastYear });
  const [{ concentration }] = simulateSellers(DEMO);

  beforeAll(async () => {
    const { passThrough } = await api.query("{ passThrough(horizons: [10]) { beta unavailable { reason } } }");
    expect(passThrough).toEqual([{ beta: null, unavailable: { reason: "NO_QUOTES" } }]);
    await api.import([textFile("curves.csv", curvesCsv(treasury)), ...annuityDemo()[0].files]);
  });

  it("give back the curve that they were priced on", async () => {
    const { insurer } = await api.query(
      '{ insurer(id: "90001") { annuityCurves { date points(horizons: [10]) { zeroRate } } } }',
    );
    expect(insurer.annuityCurves).toHaveLength(40);
    for (const { date, points } of insurer.annuityCurves) {
      const truth = trueAnnuityCurve(
        treasury.find((curve) => curve.date === date)!,
        concentration,
      );
      expect(Math.abs(points[0].zeroRate - zeroRate(truth, 10))).toBeLessThan(0.002);
    }
  });

  it("give back an insurer's pass-through, with no effect of the level", async () => {
    const { plain, level } = await api.query(`{
        plain: passThrough(horizons: [10], insurer: "90001") { beta standardError observations }
        level: passThrough(horizons: [10], levelInteraction: true) { gamma gammaStandardError }
      }`);
    expect(plain[0].observations).toBe(38);
    expect(Math.abs(plain[0].beta - (0.55 - TRUE_CONCENTRATION_EFFECT * concentration))).toBeLessThan(
      3 * plain[0].standardError,
    );
    expect(Math.abs(level[0].gamma)).toBeLessThan(3 * level[0].gammaStandardError);
  });

  it("give back the effect of market concentration exactly, from the true curves", async () => {
    const points = simulateSellers({ ...DEMO, insurers: 8 }).flatMap((seller) =>
      treasury
        .filter(({ date }) => date > "2020" && date.endsWith("12-31"))
        .flatMap((curve) => {
          const { tenors, zeroRates } = trueAnnuityCurve(curve, seller.concentration);
          return tenors.map((tenor, i) => `${seller.id},${curve.date},${tenor},${zeroRates[i]}`);
        }),
    );
    await api.import(textFile("true.csv", ["insurer_id,date,horizon,rate", ...points].join("\n")), { name: "TRUE" });
    for (const form of ["levels", "levels-by-rating", "changes", "changes-by-rating"]) {
      const request = { name: `annuity-spread-${form}`, assumptions: { annuityCurve: "TRUE" } };
      const { comparisons } = await runStudy(await api.analysis.snapshot(), request);
      expectClose(comparisons[0].ours?.estimate, TRUE_CONCENTRATION_EFFECT, 1e-8, form);
    }
  });

  it("give statutory rates from the corporate yields, and say where the law has moved on", async () => {
    const { statutoryRates } = await api.query(
      "{ statutoryRates(from: 2000, to: 2018) { rates { year rate referenceRate note } passThrough { observations } } }",
    );
    for (const { year, rate, referenceRate, note } of statutoryRates.rates) {
      expect(Math.abs(rate - 0.03 - 0.8 * (referenceRate - 0.03))).toBeLessThanOrEqual(0.00125);
      expect(note !== null).toBe(year === 2018);
    }
    expect(statutoryRates.passThrough.observations).toBe(18);
    const { statutoryRates: later } = await api.query("{ statutoryRates(from: 2050) { unavailable { message } } }");
    expect(later.unavailable.message).toMatch(/no rate in these years.* to 2024/);
  });

  it("have a pseudo-actuarial value that lies closer to the actuarial one than the reserve does", async () => {
    const { annuityReserveComparison: comparison } = await api.query(`{
        annuityReserveComparison(annuity: { product: LIFE, sex: M, age: 65, monthlyIncome: 100 }, date: "1989-12-31",
          statutoryMortality: { male: { table: "simulated-statutory-M" } }) {
          years { date actuarial { value unavailable { reason } } reserve { value } pseudoActuarial { value } }
        }
      }`);
    const { date, actuarial, reserve, pseudoActuarial } = comparison.years[23];
    expect(date).toBe("2012-12-31");
    expect(Math.abs(pseudoActuarial.value - actuarial.value)).toBeLessThan(
      Math.abs(reserve.value - actuarial.value) / 2,
    );
    expect(comparison.years[40].actuarial.unavailable.reason).toBe("NO_CURVE");
  });

  it("are printed by the commands", async () => {
    await api.stop();
    const curve = await runCli(api.scratch.location, [
      "annuity-curve",
      "90001",
      "--date",
      "2020-08-01",
      "--horizons",
      "10",
      "--quotes",
    ]);
    const slopes = await runCli(api.scratch.location, ["pass-through", "--horizons", "10"]);
    await api.start();
    expect(curve.stdout).toMatch(
      /^Annuity curve of 90001 on 2020-06-30[^]*48 quotes[^]*\n +10 +2\.\d{3}%[^]*\nLIFE +F 85 +20/,
    );
    expect(slopes.stdout).toMatch(/\n +10 +0\.[45]\d{3} .* 38\n/);
  });
});

describeRealData("published figures", () => {
  describeApiOnce("pass-through", (api) => {
    beforeAll(async () => {
      const series = ["AAA-old-header", "BAA-old-header", "AAA", "BAA"].map((name) => `curves/fred/${name}.csv`);
      await api.import(
        ["published/implied_rates_linear_long_agg.csv", "curves/gsw/sveny-daily-1961-2023.csv"].map((path) =>
          realFile(`us/${path}`),
        ),
      );
      for (const path of series) await api.import(realFile(`us/${path}`));
    });

    it("to annuity rates comes out of the published market curve", async () => {
      const { passThrough } = await api.query(
        '{ passThrough(horizons: [1, 5, 10, 20, 30], annuityCurve: "ANNUITY-PUBLISHED") { beta observations } }',
      );
      [0.4198, 0.4934, 0.6148, 0.7602, 0.7212].forEach((beta, i) =>
        expect(passThrough[i]).toEqual({ beta: expect.closeTo(beta, 4), observations: 52 }),
      );
    });

    it("to the statutory rate is 0.124 over 1990 to 2021", async () => {
      const { statutoryRates } = await api.query(
        "{ statutoryRates(from: 1989, to: 2021) { passThrough { beta observations } } }",
      );
      expect(statutoryRates.passThrough.observations).toBe(32);
      expectClose(statutoryRates.passThrough.beta, 0.124, 0.004);
    });
  });
});
