import { beforeAll, expect, it } from "vitest";
import { liabilityDemo } from "../../seeds/demo.js";
import { TRUE_RATE_SENSITIVITY } from "../../seeds/filings.js";
import { describeApi } from "../support/api.js";
import { expectClose } from "../support/close.js";

const FIT = "observations coefficients { term estimate standardError lower upper } droppedRows { filtered } unavailable { reason }";

describeApi("regressions on the demo's filings", (api) => {
  beforeAll(() => api.import(liabilityDemo().files));

  const study = async (args: string) =>
    (await api.query(`{ study(${args}) { regression { ${FIT} } } }`)).study.regression;

  it.each(["decay-since-issue", "decay-since-issue-by-table"])(
    "%s recovers the true rate sensitivity",
    async (name) => {
      const [sensitivity] = (await study(`name: "${name}"`)).coefficients;
      expect(sensitivity.term).toBe("rateSinceIssue");
      // Decay is simulated with noise, so the truth must lie in an interval that is narrow enough to mean something.
      expect(sensitivity.standardError).toBeLessThan(TRUE_RATE_SENSITIVITY / 10);
      expect(sensitivity.lower).toBeLessThan(TRUE_RATE_SENSITIVITY);
      expect(sensitivity.upper).toBeGreaterThan(TRUE_RATE_SENSITIVITY);
    },
  );

  it("runs on the positions that the decay profile is fitted on", async () => {
    const { decayProfile } = await api.query("{ decayProfile(model: PANEL) { observations } }");
    const positions = decayProfile.reduce(
      (total: number, cell: { observations: number }) => total + cell.observations,
      0,
    );
    const { study: run } = await api.query(`{ study(name: "decay-since-last-year") {
      regression { observations droppedRows { missing singleton } }
    } }`);
    const { observations, droppedRows } = run.regression;
    expect(observations + droppedRows.missing + droppedRows.singleton).toBe(positions);
  });

  it("takes a filter, and an insurer's metric as a control", async () => {
    const controls = `[{ name: "controls", value: "log(reserve)" }]`;
    const fit = await study(`name: "decay-since-issue", parameters: ${controls}, where: "type == 'LIFE'"`);
    expect(fit.coefficients.map(({ term }: { term: string }) => term)).toEqual(["rateSinceIssue", "log(reserve)"]);
    expect(fit.droppedRows.filtered).toBeGreaterThan(0);
  });

  it("regresses computed metrics under the caller's assumptions", async () => {
    const assumptions = "assumptions: { flatRate: 0.01 }";
    const { regression, statistics, base } = await api.query(`{
      regression(formula: "liabilityDuration ~ 1", ${assumptions}) { ${FIT} }
      statistics(metric: "liabilityDuration", ${assumptions}) { overall { count mean } }
      base: regression(formula: "liabilityDuration ~ 1") { ${FIT} }
    }`);
    expect(regression.observations).toBe(statistics.overall.count);
    expectClose(regression.coefficients[0].estimate, statistics.overall.mean);
    expect(regression.coefficients[0].estimate).toBeGreaterThan(base.coefficients[0].estimate);
  });
});
