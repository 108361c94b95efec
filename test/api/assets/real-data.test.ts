import { readFileSync } from "node:fs";
import { beforeAll, expect, it } from "vitest";
import { textFile } from "../../support/fixtures.js";
import { describeApiOnce } from "../../support/one-database.js";
import { describeRealData, realFile, realPath } from "../../support/real-data.js";

/** The header and the rows of some years: sixty years of daily curves would take most of the suite's time. */
function yearsOf(path, years) {
  const lines = readFileSync(realPath(path), "utf8").split("\n");
  return textFile(
    "curves.csv",
    lines.filter((line, i) => i === 0 || years.some((year) => line.startsWith(year))).join("\n"),
  );
}

describeRealData("real bonds, statements and prices", () => {
  describeApiOnce("the asset side", (api) => {
    beforeAll(async () => {
      const files = [
        "curves/gsw/feds200628-2022-2025-rebuilt.csv",
        "statements/flic-4q2024.pdf",
        "markets/prices-yahoo/MET.csv",
        "markets/F-F_Research_Data_Factors_daily.csv",
      ];
      const earlier = yearsOf("us/curves/gsw/sveny-daily-1961-2023.csv", [2004, 2005, 2006, 2014, 2015, 2016]);
      await api.import([...files.map((path) => realFile(`us/${path}`)), earlier]);
    });

    it.each([
      [2023, "9.37"],
      [2024, "8.55"],
    ])("gives the bonds of %d a duration of %s", async (year, expected) => {
      await api.import(realFile(`us/bonds/american-equity-${year}-schedule-d-part1.csv`), { insurer: "92738", year });
      const { insurer } = await api.query(
        `{ insurer(id: "92738") { assets(from: ${year}) { duration holdings { coverage } } } }`,
      );
      expect(insurer.assets[0].duration.toFixed(2)).toBe(expected);
      expect(insurer.assets[0].holdings.coverage).toBeGreaterThan(0.99);
    });

    it("gets a gap from one statement and a curve file", async () => {
      const { insurer } = await api.query(
        '{ insurer(id: "91642") { gaps { assets gap measuredAssetShare assetEstimate { sources } } } }',
      );
      const [{ assets, gap, measuredAssetShare, assetEstimate }] = insurer.gaps;
      expect(assets).toBeCloseTo((57_199_546_776 - 2_459_486_718) * (1 - 12_950_256_391 / 57_199_546_776), 0);
      expect(Math.abs(gap)).toBeLessThan(2);
      expect(measuredAssetShare).toBeCloseTo(0.5, 1);
      expect(assetEstimate.sources).toEqual(["MATURITY_DISTRIBUTION"]);
    });

    it.each([
      ["2006-12-31", "0.9508", "-0.1419"],
      ["2016-12-31", "1.2105", "-1.4753"],
    ])("gives MET's betas for the 104 weeks to %s", async (end, market, treasury) => {
      const { stockSensitivity: fit } = await api.query(
        `{ stockSensitivity(series: "MET", end: "${end}") { marketBeta treasuryBeta observations } }`,
      );
      expect([fit.marketBeta.toFixed(4), fit.treasuryBeta.toFixed(4), fit.observations]).toEqual([
        market,
        treasury,
        104,
      ]);
    });

    it("names a series that is missing or of the wrong kind, and refuses a wrong basket", async () => {
      const why = async (args) =>
        (await api.query(`{ stockSensitivity(${args}, end: "2016-12-31") { unavailable { message } } }`))
          .stockSensitivity.unavailable.message;
      expect(await why('series: "METT"')).toMatch(/"METT".*MET/);
      expect(await why('series: "MET", riskFree: "MET"')).toContain("returns are needed");
      const basket = '{ basketSensitivity(basket: [{ series: "MET", weight: 0 }], end: "2016-12-31") { r2 } }';
      expect(await api.refusal(basket)).toContain("must be positive");
    });
  });
});
