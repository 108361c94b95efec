import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Random } from "../../../src/math/random.js";
import { mean, sumBy } from "../../../src/math/sum.js";
import { LIMITS, regress, type Specification, tableOf } from "../../../src/methods/regressions/index.js";
import { expectClose } from "../../support/close.js";
import { fixtureJson, fixturePath } from "../../support/fixtures.js";
import { type Case, csvTable, expectAsInR, fitted, specificationOf } from "./cases.js";

type Row = Record<string, number>;

function panelOf(rows: Row[]) {
  const cells = Object.fromEntries(Object.keys(rows[0]).map((name) => [name, (row: Row) => row[name]]));
  return tableOf(rows, cells, { unit: "id", time: "year" });
}

/** y = 2x + an effect of the unit + noise, where x follows the instrument z. */
function simulate(seed: number, units = 12, years = 8, share = 0.85): Row[] {
  const random = new Random(seed);
  return Array.from({ length: units }, () => 3 * random.normal()).flatMap((effect, id) =>
    Array.from({ length: years }, (_, year) => {
      const z = random.normal();
      const x = z + random.normal();
      return { id, year, x, z, w: 1 + random.below(3), y: 2 * x + effect + random.normal() };
    }).filter(() => random.uniform() < share),
  );
}

const slope = (rows: Row[], specification: Specification, term = "x") =>
  fitted(panelOf(rows), specification).coefficients.find((coefficient) => coefficient.term === term)!;

const forSeeds = (check: (rows: Row[], seed: number) => void) =>
  fc.assert(
    fc.property(fc.nat(), (seed) => check(simulate(seed), seed)),
    { seed: 3, numRuns: 20 },
  );

describe("on a simulated panel with gaps", () => {
  const table = csvTable(fixturePath("regression/simulated-panel.csv"));

  it.each<Case>(fixtureJson("regression/simulated.json").cases)("$formula with $vcov errors equals fixest", (r) => {
    expectAsInR(fitted(table, specificationOf(r)), r);
  });

  it("leaves the table as it was", () => {
    const before = structuredClone(table);
    fitted(table, { formula: "y ~ x | insurer_id + year", weights: "size" });
    expect(table).toEqual(before);
  });

  it("repairs a two-way covariance that is not positive definite, and says so", () => {
    const fit = fitted(table, { formula: "y ~ i(year, x)", cluster: ["state", "year"] });
    expect(fit.warnings).toEqual([expect.stringContaining("not positive definite")]);
    expect(fit.coefficients.every(({ standardError }) => standardError! > 0)).toBe(true);
  });
});

describe("closed forms", () => {
  it("fits a line through three points", () => {
    const fit = fitted(panelOf([1, 4, 5].map((y, x) => ({ x, y }))), { formula: "y ~ x" });
    expectClose(fit.coefficients[1].estimate, 2);
    expectClose(fit.coefficients[1].standardError, Math.sqrt(1 / 3));
    // With one degree of freedom, t is Cauchy.
    expectClose(fit.coefficients[1].pValue, 1 - (2 / Math.PI) * Math.atan(Math.sqrt(12)));
    expectClose(fit.r2, 12 / 13);
  });

  it("gives cov(z, y) ÷ cov(z, x) with one instrument", () => {
    const rows = simulate(1);
    const centre = mean(rows.map(({ z }) => z));
    const withZ = (name: string) => sumBy(rows, (row) => (row.z - centre) * row[name]);
    expectClose(slope(rows, { formula: "y ~ 1 | x ~ z" }).estimate, withZ("y") / withZ("x"));
  });

  it("gives the analysis-of-variance components for random effects on a balanced panel", () => {
    const rows = [1, 3, 5, 7, 12, 14].map((y, i) => ({ id: i >> 1, year: i % 2, y }));
    const fit = fitted(panelOf(rows), { formula: "y ~ 1", estimator: "RANDOM_EFFECTS" });
    expectClose(fit.randomEffects?.idiosyncraticVariance, 2);
    // The means 2, 6 and 13 have a variance of 31, of which σ²e ÷ T is noise.
    expectClose(fit.randomEffects?.insurerVariance, 30);
    expectClose(fit.coefficients[0].standardError, Math.sqrt(31 / 3));
    expect(fit.randomEffects?.hausman).toBeNull();
  });

  it("rejects random effects where the effects follow the regressor", () => {
    const random = new Random(2);
    const [independent, correlated] = [0, 1].map((link) =>
      simulate(2, 200, 4).map(({ id, year, z }) => {
        const effect = Math.sin(id);
        const x = z + link * effect;
        return { id, year, x, y: 2 * x + effect + random.normal() };
      }),
    );
    const [kept, rejected] = [independent, correlated].map(
      (rows) => fitted(panelOf(rows), { formula: "y ~ x", estimator: "RANDOM_EFFECTS" }).randomEffects!.hausman!,
    );
    expect(kept.pValue).toBeGreaterThan(0.05);
    expect(rejected.pValue).toBeLessThan(1e-6);
  });

  it("solves Huber's equation Σψ(e) = 0, whatever the size of an outlier", () => {
    const values = [1, 2, 3, 4, 5, 6, 7, 8, 9, 100];
    const fit = fitted(panelOf(values.map((y) => ({ y }))), { formula: "y ~ 1", estimator: "HUBER" });
    const [centre, limit] = [fit.coefficients[0].estimate, 1.345 * fit.huber!.scale];
    expect(Math.abs(sumBy(values, (y) => Math.max(-limit, Math.min(limit, y - centre))))).toBeLessThan(0.02);
    expectClose(centre, 5.55, 0.01);
  });
});

describe("properties", () => {
  it("fixed effects equal their dummies", () =>
    forSeeds((rows) => {
      const absorbed = slope(rows, { formula: "y ~ x | id + year", weights: "w" });
      const dummies = slope(rows, { formula: "y ~ x + i(id) + i(year)", weights: "w" });
      expectClose(absorbed.estimate, dummies.estimate);
      expectClose(absorbed.standardError, dummies.standardError!);
    }));

  it("a whole weight equals repeating the row", () =>
    forSeeds((rows) => {
      const repeated = rows.flatMap((row) => Array<Row>(row.w).fill(row));
      const formula = "y ~ x | id + year";
      expectClose(slope(rows, { formula, weights: "w" }).estimate, slope(repeated, { formula }).estimate);
    }));

  it("the order of the rows does not matter", () =>
    forSeeds((rows) => {
      const specification = { formula: "y ~ x + l(z) | id", vcov: "NEWEY_WEST", lag: 2 } as const;
      const shuffled = rows.toSorted((a, b) => a.z - b.z);
      expectClose(slope(shuffled, specification).standardError, slope(rows, specification).standardError!);
    }));

  it("a change of units scales a coefficient and leaves its test alone", () =>
    forSeeds((rows) => {
      const specification = { formula: "y ~ x + z | id + year", cluster: ["id"] };
      const inUnits = rows.map((row) => ({ ...row, x: 1e12 * (row.x + 1000) }));
      expectClose(slope(inUnits, specification).statistic, slope(rows, specification).statistic!, 1e-7);
    }));

  it("drops and names what the effects absorb or earlier terms span", () =>
    forSeeds((rows) => {
      const formula = "y ~ x + I(1e9 * id + 0.1 * year) + z + I(x / 3 - z) | id + year";
      const fit = fitted(panelOf(rows), { formula, weights: "exp(4 * z)" });
      expect(fit.droppedTerms).toEqual(["I(1e9 * id + 0.1 * year)", "I(x / 3 - z)"]);
    }));
});

describe("hard panels", () => {
  it("removes effects that are linked only by a long chain", () => {
    const random = new Random(5);
    const rows = Array.from({ length: 4000 }, (_, i) => {
      const [id, year, x] = [i >> 2, (i >> 2) + (i % 2), random.normal()];
      return { id, year, x: x + year / 10, y: 2 * (x + year / 10) + Math.sqrt(id) - year / 7 };
    });
    expectClose(slope(rows, { formula: "y ~ x | id + year" }).estimate, 2);
  });

  it("equals the dummies with weights and three effects of long groups", () => {
    const random = new Random(6);
    const rows = Array.from({ length: 900 }, () => {
      const [id, year, g, x] = [random.below(10), random.below(8), random.below(5), random.normal()];
      return { id, year, g, x, w: random.between(1, 50), y: x + id * g + random.normal() };
    });
    const dummies = slope(rows, { formula: "y ~ x + i(id) + i(year) + i(g)", weights: "w" });
    expectClose(slope(rows, { formula: "y ~ x | id + year + g", weights: "w" }).estimate, dummies.estimate);
  });

  it("drops singletons until none is left, and counts each cause once", () => {
    const chain = [
      { id: 90, year: 0 },
      { id: 90, year: 50 },
      { id: 91, year: 50 },
      { id: 91, year: 51 },
    ];
    const odd = [...chain, { x: NaN, w: 0 }, { w: 0 }, { year: -1, x: NaN }];
    const rows = [...simulate(1, 5, 4, 1), ...odd.map((row) => ({ id: 0, year: 0, x: 1, y: 1, w: 1, ...row }))];
    const fit = fitted(panelOf(rows), { formula: "y ~ x | id + year", weights: "w", where: "year >= 0" });
    expect(fit.observations).toBe(20);
    const missingBy = [{ variable: "x", rows: 1 }];
    expect(fit.droppedRows).toEqual({ filtered: 1, missing: 1, zeroWeight: 1, singleton: 4, missingBy });
  });
});

describe("rows that allow no fit", () => {
  const table = panelOf(simulate(1, 6, 5, 1));

  it.each<[string, Specification, string]>([
    ["EMPTY_SAMPLE", { formula: "y ~ l(x, 9)" }, "l(x, 9) in 30"],
    ["EMPTY_SAMPLE", { formula: "y ~ x | id^year" }, "30 alone"],
    ["TOO_FEW", { formula: "y ~ x + z", where: "id == 0 & year < 3" }, "3 rows"],
    ["TOO_FEW", { formula: "y ~ x | id + year", where: "id < 2 & year < 2", cluster: ["id"] }, "4 rows"],
    ["TOO_FEW", { formula: "y ~ x", where: "id == 0 & year < 2", estimator: "HUBER" }, "2 rows"],
    ["TOO_FEW", { formula: "y ~ x", where: "year == 0", estimator: "RANDOM_EFFECTS" }, "6 rows"],
    ["TOO_FEW", { formula: "y ~ x", where: "id < 2", estimator: "RANDOM_EFFECTS" }, "more groups"],
    ["NO_VARIATION", { formula: "I(0.1) ~ x" }, "outcome"],
    ["NO_VARIATION", { formula: "I(id / 3) ~ x | id" }, "fixed effects"],
    ["NO_VARIATION", { formula: "y ~ year | year" }, "year"],
    ["NO_VARIATION", { formula: "y ~ i(year)", where: "year == 1" }, "i(year)"],
    ["TOO_FEW_INSTRUMENTS", { formula: "y ~ 1 | x + w ~ z" }, "1 for 2"],
    ["TOO_FEW_INSTRUMENTS", { formula: "y ~ z | x ~ I(2 * z)" }, "I(2 * z)"],
    ["TOO_FEW_CLUSTERS", { formula: "y ~ x", where: "id == 1", vcov: "CLUSTER" }, "one cluster of id"],
    ["TOO_FEW_CLUSTERS", { formula: "y ~ x", where: "year == 1", vcov: "DRISCOLL_KRAAY" }, "two periods"],
    ["NEGATIVE_INPUT", { formula: "y ~ x", weights: "z" }, "negative"],
    ["UNSEEN_LEVEL", { formula: "y ~ i(year, x, ref = 9)" }, "reference"],
    ["OUT_OF_RANGE", { formula: "y ~ I(x * 1e200)" }, "Rescale"],
  ])("%s for %j", (reason, specification, words) => {
    expect(regress(table, specification)).toMatchObject({ reason, message: expect.stringContaining(words) });
  });

  it("warns of an exact fit", () => {
    expect(fitted(table, { formula: "I(2 * x) ~ x" }).warnings).toEqual([expect.stringContaining("exactly")]);
  });

  it("refuses more columns or rows than the limits", () => {
    expect(() => regress(panelOf(simulate(1, 100)), { formula: "y ~ i(x)" })).toThrow(/columns.*limit is 500/);
    const tall = { rows: LIMITS.rows + 1, columns: table.columns };
    expect(() => regress(tall, { formula: "y ~ x" })).toThrow(/rows; the limit/);
  });
});
