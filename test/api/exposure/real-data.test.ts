import { beforeAll, expect, it } from "vitest";
import { expectClose } from "../../support/close.js";
import { describeApiOnce } from "../../support/one-database.js";
import { describeRealData, realFile } from "../../support/real-data.js";

const STATEMENTS = ["flic-4q2023", "flic-4q2024", "flic-4q2025", "cwa-4q2023", "cwa-4q2024"];
const MILLION = 1e6;

/** In millions, from another implementation, which has no Exhibit 5 and so times life lines by the stand-in. */
const EXPECTED = [
  { year: 2023, surplus: 2851, netAssets: 1635, down: 963, up: -831, low: -1109, high: -439, far: -2463, still: -2133 },
  { year: 2024, surplus: 4022, netAssets: 4478, down: 867, up: -735, low: -1039, high: -371, far: -2351, still: -1878 },
];

describeRealData("five real statements on the Federal Reserve's curve", () => {
  describeApiOnce("exposures", (api) => {
    beforeAll(async () => {
      const curves = realFile("us/curves/gsw/feds200628-2022-2025-rebuilt.csv");
      await api.import([...STATEMENTS.map((name) => realFile(`us/statements/${name}.pdf`)), curves]);
    }, 600_000);

    it.each(EXPECTED)("come within 10% of another implementation for company 91642 in $year", async (expected) => {
      const { insurer } = await api.query(`{ insurer(id: "91642") { exposures(from: ${expected.year}) {
        year surplus netAssets scenarios(shifts: [-0.01, 0.01, 0.03]) { change low high withoutSurrenders } } } }`);
      const [{ surplus, netAssets, scenarios }] = insurer.exposures;
      const [down, { change: up, low, high }, far] = scenarios;
      const found = { netAssets, down: down.change, up, low, high, far: far.change, still: far.withoutSurrenders };
      expect(Math.round(surplus / MILLION)).toBe(expected.surplus);
      for (const [name, value] of Object.entries(found)) expectClose(value / MILLION, expected[name], 0.1, name);
    });

    it("give the two companies the parent's surplus of 6,155 million for 2024", async () => {
      const { portfolio } = await api.query(
        "{ portfolio { exposures(from: 2024) { insurerCount surplus subsidiaries } } }",
      );
      const [{ insurerCount, surplus, subsidiaries }] = portfolio.exposures;
      expect([insurerCount, Math.round(surplus / MILLION), Math.round(subsidiaries / MILLION)]).toEqual([
        2, 6155, 4022,
      ]);
    });

    it("give their NAIC group the parent's surplus in its gap and as a metric", async () => {
      const when = "from: 2024, to: 2024, assumptions: { flatRate: 0.045 }";
      const { portfolio } = await api.query(`{ portfolio(group: "NAIC 3891") {
        gaps(${when}) { surplus subsidiarySurplus surplusDuration assets gap warnings }
        observations(metrics: ["surplus", "surplusDuration"], ${when}) { value warnings } } }`);
      const [{ surplus, subsidiarySurplus }] = portfolio.gaps;
      const amounts = [surplus, portfolio.observations[0].value, surplus + subsidiarySurplus];
      expect(amounts.map((amount) => Math.round(amount / MILLION))).toEqual([6155, 6155, 10_177]);
    });

    it("name the page of each input", async () => {
      const { insurer } = await api.query(`{ insurer(id: "91642") { exposures(from: 2025) {
        inputs { name origin source { file page } } } } }`);
      const reported = insurer.exposures[0].inputs.filter(({ origin }) => origin === "REPORTED");
      expect(reported.map(({ name }) => name)).toContain("individualAnnuities.indexed.closing");
      expect(reported.filter(({ source }) => source.file !== "flic-4q2025.pdf" || !source.page)).toEqual([]);
    });

    it("predict next year's annuity payments better than Exhibit 5 does", async () => {
      const { portfolio } = await api.query(`{ portfolio { members { exposures { backtest { predicted filed } }
        liabilities(assumptions: { basis: NET }) { cashFlows { amount } } } } }`);
      const errors = portfolio.members.flatMap(({ exposures, liabilities }) =>
        exposures.flatMap(({ backtest }, i) => {
          if (!backtest) return [];
          const miss = (predicted: number) => Math.abs(predicted / backtest.filed - 1);
          return { ours: miss(backtest.predicted), exhibit: miss(liabilities[i].cashFlows[0].amount) };
        }),
      );
      expect(errors).toHaveLength(3);
      for (const { ours, exhibit } of errors) expect(ours).toBeLessThan(exhibit);
    });
  });
});
