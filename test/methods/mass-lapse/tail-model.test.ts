import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Random } from "../../../src/math/random.js";
import { drawReplicates, POOLED } from "../../../src/methods/mass-lapse/bootstrap.js";
import { rhoInterval } from "../../../src/methods/mass-lapse/intervals.js";
import { excessOf, scaleOf } from "../../../src/methods/mass-lapse/pareto.js";
import { type Cell, decilesOf } from "../../../src/methods/mass-lapse/sample.js";
import { selectTerms } from "../../../src/methods/mass-lapse/selection.js";
import { fitTail, rowTails, termsOf } from "../../../src/methods/mass-lapse/tail-model.js";
import { mapTerms, NO_TERMS, parseTerm, type TailTerms } from "../../../src/methods/mass-lapse/terms.js";
import { chooseThreshold, isAccepted, tryThreshold } from "../../../src/methods/mass-lapse/threshold.js";
import { expectClose } from "../../support/close.js";
import { available } from "./reference.js";
import { ESTIMATORS, simulateStudy } from "./study.js";

/** Half of the rows exceed 1, with ξ = 0.3 − 0.2x and ν = −2 + x. */
function simulate(seed: number, rows = 600) {
  const random = new Random(seed);
  const x = Array.from({ length: rows }, () => random.uniform());
  const values = x.map((x) => {
    const xi = 0.3 - 0.2 * x;
    return random.uniform() < 0.5
      ? random.uniform()
      : 1 + excessOf(-Math.log(random.uniform()), xi, scaleOf(xi, x - 2));
  });
  return { x, values, variables: new Map<string, Cell[]>([["x", x]]) };
}

const sample = simulate(1);
const termsFrom = (terms: Partial<TailTerms<string>>) => mapTerms(terms, parseTerm);
const withVariable = (cell: (x: number, value: number, row: number) => Cell) => ({
  values: sample.values,
  variables: new Map([...sample.variables, ["z", sample.x.map((x, row) => cell(x, sample.values[row], row))]]),
});
const LINEAR = termsFrom({ rho: ["x"], xi: ["x"], nu: ["x"] });

describe("the tail model", () => {
  it("recovers the coefficients that made the data", () => {
    const { frequency, severity } = available(fitTail(simulate(2, 20_000), 1, LINEAR));
    const truth = [0, 0, 0.3, -0.2, -2, 1];
    [frequency.predictor, severity.xi, severity.nu]
      .flatMap((predictor) => predictor.coefficients)
      .forEach(({ estimate, standardError }, j) => {
        expect(standardError).toBeLessThan(0.06);
        expect(Math.abs(estimate - truth[j])).toBeLessThan(3 * standardError!);
      });
  });

  it("does not depend on the units of the values or the covariates, or on the rows' order", () => {
    const terms = termsFrom({ rho: ["spline(x,2)"], xi: ["x"], nu: ["spline(x,3)"] });
    const property = fc.property(fc.nat(1000), fc.integer({ min: -3, max: 6 }), (seed, power) => {
      const original = simulate(seed);
      const unit = 10 ** power;
      const moved = {
        values: original.values.map((value) => value * unit).reverse(),
        variables: new Map([["x", original.x.map((x) => (2000 + 20 * x) / unit).reverse()]]),
      };
      const before = available(rowTails(available(fitTail(original, 1, terms)), original)[0]);
      const after = available(rowTails(available(fitTail(moved, unit, terms)), moved).at(-1)!);
      expectClose(after.rho, before.rho, 1e-6);
      expectClose(after.xi - before.xi, 0, 1e-6);
      expectClose(after.beta, before.beta * unit, 1e-6);
    });
    fc.assert(property, { seed: 8, numRuns: 15 });
  });

  it("gives each level of a factor its own share of exceedances, with the binomial interval", () => {
    const grouped = withVariable((_x, _value, row) => (row < 200 ? 10 : 9));
    const { frequency } = available(fitTail(grouped, 1, termsFrom({ rho: ["factor(z)"] })));
    const above = sample.values.slice(0, 200).filter((value) => value > 1).length;
    expect(frequency.predictor.coefficients.map(({ term }) => term)).toEqual(["intercept", "z=10"]);
    expectClose(frequency.rho[0], above / 200, 1e-8);
    const odds = (above / (200 - above)) * Math.exp(1.96 * Math.sqrt(1 / above + 1 / (200 - above)));
    expectClose(rhoInterval(frequency, 0)?.upper, odds / (1 + odds), 1e-8);
  });

  it("keeps ρ constant where fewer than ten rows are at or below the threshold", () => {
    const model = available(fitTail(sample, -1, termsFrom({ rho: ["x"] })));
    expect(termsOf(model).rho).toEqual([]);
    expect(model.frequency).toMatchObject({ logLikelihood: 0, predictor: { coefficients: [] } });
    expect(model.frequency.rho[0]).toBe(1);
    expect(rhoInterval(model.frequency, 0)).toBeNull();
  });

  it.each([
    ["COLLINEAR", "z of nu", { nu: ["x", "z"] }, withVariable((x) => 3 - 2 * x)],
    ["COLLINEAR", "z of xi", { xi: ["z"] }, withVariable(() => 0)],
    ["COLLINEAR", "distinct values", { rho: ["spline(z,2)"] }, withVariable((x) => Math.round(x))],
    ["SEPARATION", "rho", { rho: ["z"] }, withVariable((_, value) => value)],
    ["SEPARATION", "rho", { rho: ["factor(z)"] }, withVariable((x, value) => (x < 0.1 && value > 1 ? "a" : "b"))],
    ["TOO_FEW_EXCEEDANCES", "coefficients need", { nu: ["factor(x)"] }, sample],
  ])("has no fit for %s: %s", (reason, words, terms, rows) => {
    expect(fitTail(rows, 1, termsFrom(terms))).toEqual({ reason, message: expect.stringContaining(words) });
  });

  it("has no fit where nothing exceeds, or every excess is the same", () => {
    expect(fitTail(sample, 1e6, LINEAR)).toMatchObject({ reason: "TOO_FEW_EXCEEDANCES" });
    const same = { values: new Array(50).fill(2), variables: new Map() };
    expect(fitTail(same, 1, NO_TERMS)).toMatchObject({ reason: "NO_MAXIMUM" });
  });

  it("gives no tail to a row with an unseen level, or with a shape of −1 or less", () => {
    const below = sample.values.findIndex((value) => value < 1);
    const tailBelow = (rows: typeof sample | ReturnType<typeof withVariable>, term: string) =>
      rowTails(available(fitTail(rows, 1, termsFrom({ xi: [term] }))), rows)[below];
    const unseen = withVariable((x, _, row) => (row === below ? "new" : x < 0.5 ? "a" : "b"));
    expect(tailBelow(unseen, "factor(z)")).toMatchObject({ reason: "UNSEEN_LEVEL" });
    const slope = available(fitTail(sample, 1, termsFrom({ xi: ["x"] }))).severity.xi.coefficients[1].estimate;
    const far = withVariable((x, _, row) => (row === below ? -5 / slope : x));
    expect(tailBelow(far, "z")).toMatchObject({ reason: "OUT_OF_RANGE" });
  });

  it("beats the classic fit by far in the simulation study", () => {
    const rows = simulateStudy(40, 1);
    expect(ESTIMATORS.classic(rows, 0.3)).toBeGreaterThan(0.7);
    expect(ESTIMATORS.pooledThreshold(rows, 0.3)).toBeLessThan(0.07);
  });
});

describe("choosing a model", () => {
  it("skips a candidate that cannot be fitted", () => {
    const spec = { controls: [], covariates: ["z"], maxDf: 3, significance: 0.01 };
    const constant = withVariable(() => 7);
    expect(selectTerms(constant, 1, spec)).toEqual({ terms: NO_TERMS, tests: [] });
  });

  it("takes the smallest A² where no threshold is accepted, and never a failed fit", () => {
    const trials = [0, 0.2, 0.999].map((level) => tryThreshold(sample, level, NO_TERMS));
    expect(trials.some(isAccepted)).toBe(false);
    expect(trials[2].unavailable?.reason).toBe("TOO_FEW_EXCEEDANCES");
    expect(chooseThreshold(trials).andersonDarling).toBe(Math.min(...trials.map((t) => t.andersonDarling ?? Infinity)));
  });
});

describe("the bootstrap", () => {
  const model = available(fitTail(sample, 1, LINEAR));
  const draw = (seed: number, first: number, count: number) =>
    drawReplicates(sample, model, { strata: POOLED, seed, first, count });

  it("gives the same replicates for a seed however the draws are split", () => {
    expect([...draw(5, 0, 3), ...draw(5, 3, 7)]).toEqual(draw(5, 0, 10));
    expect(draw(6, 0, 1)).not.toEqual(draw(5, 0, 1));
  });

  it("gives the fit back where every exceedance is alone in its stratum", () => {
    const strata = { byValue: ["x"], byDecile: [] };
    const [replicate] = drawReplicates(sample, model, { strata, seed: 1, first: 0, count: 1 });
    expectClose(replicate.xi[1], model.severity.xi.coefficients[1].estimate, 1e-6);
  });
});

describe("terms and deciles", () => {
  it("read names as they are written", () => {
    expect(parseTerm(" spline( Assets, total (EUR) , 3 ) ")).toEqual({
      kind: "spline",
      variable: "Assets, total (EUR)",
      df: 3,
    });
    expect(parseTerm("`factor(a)`")).toEqual({ kind: "linear", variable: "factor(a)" });
  });

  it.each(["spline(size)", "spline(size,0)", "spline(size,2.5)", "spline(size,21)", "factor()", " "])(
    "refuse '%s'",
    (term) => expect(() => parseTerm(term)).toThrow(`The term "${term}"`),
  );

  it("count the cut points strictly below a value", () => {
    expect(decilesOf([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, null])).toEqual([1, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, null]);
  });
});
