import { beforeAll, expect, it } from "vitest";
import { drawReplicates, POOLED } from "../../../src/methods/mass-lapse/bootstrap.js";
import { BootstrapIntervals } from "../../../src/methods/mass-lapse/intervals.js";
import { thresholdAt } from "../../../src/methods/mass-lapse/sample.js";
import { fitTail } from "../../../src/methods/mass-lapse/tail-model.js";
import { mapTerms, parseTerm } from "../../../src/methods/mass-lapse/terms.js";
import { ended, jobOf, until } from "../../jobs/support.js";
import { available, type Case, casesOf, expectCase, panel } from "../../methods/mass-lapse/reference.js";
import { fixtureFile } from "../../support/fixtures.js";
import { describeApiOnce } from "../../support/one-database.js";

const MODEL = `thresholdLevel: 0.9, terms: { rho: ["year"], nu: ["share_term"] }`;

describeApiOnce("lapse jobs", (api) => {
  const start = async (call: string) => (await api.query(`mutation { job: ${call} { id } }`)).job.id;
  const run = async (call: string, fields: string) => {
    const job = await ended(api, await start(call), fields);
    expect(job).toMatchObject({ state: "SUCCEEDED", error: null });
    return job.lapseBootstrap ?? job.lapseSelection;
  };

  beforeAll(() => api.import(fixtureFile("mass-lapse-panel.csv")).then(() => undefined));

  it("bootstraps on several threads exactly as on one, and only once for a seed", async () => {
    const bootstrap = (seed: number) =>
      run(
        `startLapseBootstrap(${MODEL}, draws: 60, seed: ${seed}, deciles: ["size"])`,
        `lapseBootstrap { failedDraws deciles { decile quantile { lower upper } } tail { deciles(covariate: "size") { median } }
          rows(insurers: ["SIM001"], to: 1997) { xi { lower upper } beta { lower upper } quantile { lower upper } impliedLevel { lower upper } } }`,
      );
    const result = await bootstrap(7);

    const model = available(
      fitTail(panel, thresholdAt(panel, 0.9), mapTerms({ rho: ["year"], nu: ["share_term"] }, parseTerm)),
    );
    const replicates = drawReplicates(panel, model, { strata: POOLED, seed: 7, first: 0, count: 60 });
    const alone = new BootstrapIntervals(panel, model, replicates, { level: 0.995, shock: 0.4, isRate: true });
    expect(result.rows).toEqual([alone.ofRow(0), alone.ofRow(1)]);
    expect(result.deciles).toHaveLength(10);
    result.deciles.forEach(({ quantile }: Case, i: number) => {
      expect(quantile.lower).toBeLessThan(result.tail.deciles[i].median);
      expect(quantile.upper).toBeGreaterThan(result.tail.deciles[i].median);
    });

    expect(await bootstrap(7)).toEqual(result);
    expect(api.computed("lapse-replicates")).toBe(1);
    expect((await bootstrap(8)).rows).not.toEqual(result.rows);
  });

  it("counts the exceedances that the paper's strata leave alone", async () => {
    const { expected } = casesOf("bootstrap").find((c) => c.input.strata === "PAPER");
    const call = "startLapseBootstrap(thresholdLevel: 0.5, strata: PAPER, draws: 20)";
    expect(await run(call, "lapseBootstrap { strataCount aloneInStratum warnings }")).toEqual({
      strataCount: expected.strata,
      aloneInStratum: expected.aloneInStratum,
      warnings: [expect.stringContaining("too narrow")],
    });
  });

  it("answers queries during a bootstrap, shows its progress and can cancel it", async () => {
    const id = await start(`startLapseBootstrap(${MODEL}, draws: 10000)`);
    await until(async () => (await jobOf(api, id)).progress);
    expect((await api.query("{ massLapse(thresholdLevel: 0.8) { exceedances } }")).massLapse.exceedances).toBe(680);
    await api.query(`mutation { cancelJob(id: "${id}") { id } }`);
    expect(await ended(api, id, "lapseBootstrap { draws }")).toMatchObject({
      state: "CANCELLED",
      lapseBootstrap: null,
    });
  });

  it.each(casesOf("selection"))("$name", async (c) => {
    const { controls, covariates } = c.input;
    const result = await run(
      `startLapseSelection(thresholdLevel: 0.5, controls: ${JSON.stringify(controls)}, covariates: ${JSON.stringify(covariates)})`,
      "lapseSelection { terms { rho xi nu } tests { parameter term likelihoodRatio df pValue aic accepted } tail { terms { rho xi nu } } }",
    );
    expectCase(result, c);
    expect(result.tail.terms).toEqual(result.terms);
  });

  it("chooses among thresholds with the default controls and covariates", async () => {
    const result = await run(
      "startLapseSelection(thresholdLevels: [0.999, 0.4, 0.3], maxDf: 4)",
      "lapseSelection { thresholdLevel terms { nu } thresholdScan { unavailable { reason } } }",
    );
    expect(result).toEqual({
      thresholdLevel: 0.4,
      terms: { nu: ["shareIssued", "shareTerm", "yieldChange", "spline(lapseSize,4)", "year"] },
      thresholdScan: [{ unavailable: null }, { unavailable: null }, { unavailable: { reason: "TOO_FEW_EXCEEDANCES" } }],
    });
  });

  it("gives a failed fit's reason as the result", async () => {
    const unavailable = { reason: "TOO_FEW_EXCEEDANCES" };
    expect(
      await run("startLapseBootstrap(thresholdLevel: 1)", "lapseBootstrap { years { year } unavailable { reason } }"),
    ).toEqual({ years: [], unavailable });
    expect(
      await run(
        "startLapseSelection(thresholdLevel: 1)",
        "lapseSelection { tail { threshold } unavailable { reason } }",
      ),
    ).toEqual({ tail: null, unavailable });
  });

  it.each([
    ["startLapseBootstrap(draws: 10001)", "draws is 10001"],
    ["startLapseBootstrap(draws: 0)", "draws is 0"],
    [`startLapseBootstrap(${MODEL}, deciles: ["legal_form"])`, "holds text"],
    [`startLapseBootstrap(${MODEL}, strataCovariates: ["size"])`, "needs strata: PAPER"],
    ["startLapseSelection(maxDf: 21)", "maxDf is 21"],
    ["startLapseSelection(significance: 1)", "significance is 1"],
    ["startLapseSelection(thresholdLevels: [])", "threshold levels is 0"],
    [`startLapseSelection(controls: ["year"])`, "both a control and a covariate"],
    [`startLapseSelection(covariates: ["legal_form"])`, "factor(legal_form)"],
  ])("refuses %s before it starts", async (call, words) => {
    expect(await api.refusal(`mutation { ${call} { id } }`)).toContain(words);
  });
});
