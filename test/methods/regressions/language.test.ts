import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseModel, quoteName, regress, type Specification, tableOf } from "../../../src/methods/regressions/index.js";
import { Evaluator } from "../../../src/methods/regressions/language/evaluate.js";
import { parseExpression } from "../../../src/methods/regressions/language/syntax.js";
import { Refusal } from "../../../src/runtime/refusal.js";
import { fixturePath } from "../../support/fixtures.js";
import { csvTable, fitted } from "./cases.js";

const _ = NaN;
const panel = csvTable(fixturePath("regression/simulated-panel.csv"));

describe("expressions", () => {
  // Out of order, and insurer a has no 2003.
  const rows = [
    ["a", 2002, 20, "AA"],
    ["b", 2001, 20, null],
    ["a", 2001, 10, "A"],
    ["a", 2004, 50, "AA"],
    ["b", 2002, null, "B"],
  ] as const;
  const names = ["insurer", "year", "x", "credit rating"];
  const cells = Object.fromEntries(names.map((name, j) => [name, (row: (typeof rows)[number]) => row[j]]));
  const table = tableOf(rows, cells, { unit: "insurer", time: "year" });

  it.each([
    ["-2^2 + 2^3^2 - 6 / 3 * 2 + 2^-1", Array(5).fill(504.5)],
    ["l(x)", [10, _, _, _, 20]],
    ["l(x, k = 2)", [_, _, _, 20, _]],
    ["f(x)", [_, _, 20, _, _]],
    ["d(x / 10)", [1, _, _, _, _]],
    ["at(x, 2002)", [20, _, 20, 20, _]],
    ["x >= 20", [1, 1, 0, 1, _]],
    ["x > 10 & year == 2001", [0, 1, 0, 0, 0]],
    ["!(x > 10) | year == 2002", [1, 0, 1, 0, 1]],
    ["x^0", [1, 1, 1, 1, _]],
    ["`credit rating` != 'AA'", [0, _, 1, 0, 1]],
    ["`credit rating` == l(`credit rating`, 2)", [_, _, _, 1, _]],
    ['`credit rating` %in% c("A", "B")', [0, _, 1, 0, 1]],
    ["year %in% c(2001, 2004)", [0, 1, 1, 1, 0]],
    ["ifelse(is.na(x), 0, pmin(x, 30))", [20, 20, 10, 30, 0]],
    ["winsor(x, 0.25)", [20, 20, 17.5, 27.5, _]],
    ["rank(x)", [2.5, 2.5, 1, 4, _]],
    ["rank(x, by = year)", [1, 2, 1, 1, _]],
    ["mean(x, by = year)", [20, 15, 15, 50, 20]],
    ["median(x) + quantile(x, 1) + sd(x)^2", Array(5).fill(370)],
  ])("%s", (text, expected) => {
    const values = new Evaluator(table).numbers(parseExpression({ label: "the test", text }));
    expect([...values].map((value) => Number(value.toPrecision(12)))).toEqual(expected);
  });

  it("can name any header", () => {
    const property = fc.property(fc.string({ minLength: 1, unit: "grapheme" }), (name) => {
      expect(parseExpression({ label: "the test", text: quoteName(name) })).toMatchObject({ kind: "name", name });
    });
    fc.assert(property, { seed: 1, examples: [["a`b\\"], ["__proto__"], ["2020"], ["a\nb"]] });
  });
});

describe("terms", () => {
  it.each([
    ["y ~ x:z1 + z2 + x + x + z1:x", "(Intercept) z2 x x:z1"],
    ["y ~ (x + z1) * z2 | year", "x z1 z2 x:z2 z1:z2"],
    ["y ~ at(z1,2008):(year>=2005) + x^2 | year", "I(x^2) at(z1,2008):(year>=2005)"],
    ["y ~ rating | year", "rating::AA rating::BBB"],
    ['y ~ i(rating, ref = "AA") | year', "rating::A rating::BBB"],
    ["y ~ rating:x | year", "rating::A:x rating::AA:x rating::BBB:x"],
    ["y ~ x + rating:x | year", "x rating::AA:x rating::BBB:x"],
    ["y ~ z2 | x ~ z1", "(Intercept) x z2"],
  ])("%s", (formula, expected) => {
    const terms = fitted(panel, { formula }).coefficients.map(({ term }) => term.replaceAll(" ", ""));
    expect(terms.join(" ")).toBe(expected);
  });

  it("takes lags before the filter", () => {
    const lagged = fitted(panel, { formula: "y ~ l(z1)", where: "year == 2005" });
    expect(lagged.observations).toBeGreaterThan(15);
  });

  it("lets a definition stand for an expression, even under its column's name", () => {
    const define = { y: "winsor(y, 0.1)", X: "l(x)", unused: "nothing", D: "X - z1" };
    const [short, long] = [{ formula: "y ~ D", define }, { formula: "winsor(y, 0.1) ~ I(l(x) - z1)" }];
    expect(fitted(panel, short).coefficients[1].estimate).toBe(fitted(panel, long).coefficients[1].estimate);
    expect(parseModel(short).variables.map(({ name }) => name)).toEqual(["z1", "x", "y"]);
  });

  it("reads two clusters however they are joined", () => {
    for (const cluster of [["state", "year"], ["state, year"], ["state + year"]]) {
      expect(parseModel({ formula: "y ~ x", cluster }).clusters.map(({ name }) => name)).toEqual(["state", "year"]);
    }
  });

  it("warns of a text that no row has", () => {
    const { warnings } = fitted(panel, { formula: "y ~ x", where: 'rating != "bbb"' });
    expect(warnings).toEqual(['rating is never "bbb". Did you mean "BBB"?']);
  });
});

describe("mistakes", () => {
  it("points at the place and suggests the nearest name", () => {
    expect(() => regress(panel, { formula: "y ~ x + log(sise)" })).toThrow(
      'Unknown variable "sise" at character 13 of the formula. Did you mean "size"?\n  y ~ x + log(sise)\n              ^',
    );
  });

  it.each<[string | Partial<Specification>, string]>([
    ["", "Expected a name or a number but found the end at character 1"],
    ["y x", 'Expected "~" but found "x" at character 3'],
    ["y ~ log(x", 'Expected ")" but found the end at character 10'],
    ["y ~ x; process.exit()", 'Unexpected ";" at character 6'],
    ["y ~ `x", "never closed"],
    ["y ~ lg(x)", 'Did you mean "log"?'],
    ["y ~ constructor(x)", "Unknown function"],
    ["y ~ __proto__", "Unknown variable"],
    ["y ~ x - 1", "intercept exactly when"],
    ["y ~ 0 + x", "intercept exactly when"],
    ["y ~ x / z1", "I(a - b)"],
    ["y ~ (x + z1)^2", "does not join terms"],
    ["y ~ x + year > 2005", "Write a comparison as"],
    ["y ~ l(x, 1.5)", "a whole number"],
    ["y ~ l(x, 1:2)", "a whole number"],
    ["y ~ winsor(x, 5)", "below 0.5"],
    ["y ~ winsor(x)", '"p" is missing'],
    ["y ~ log(x, 10)", "too many"],
    ["y ~ i(year, 2005)", "ref = 2005"],
    ["y ~ log(i(year))", "only be a term"],
    ["y ~ log(rating)", "rating is text"],
    ["rating ~ x", "rating is text"],
    ["y ~ y + x", "also a regressor"],
    ["y ~ x | x ~ z1", "both endogenous and exogenous"],
    ["y ~ 1 | year", "a regressor is needed"],
    ["y ~ x | year * state", "a^b"],
    ["y ~ x | year | state", 'Expected "~"'],
    [`y ~ ${"(".repeat(60)}x${")".repeat(60)}`, "Nesting passes 50"],
    [`y ~ x${" + x".repeat(1000)}`, "the limit is 4000"],
    [`y ~ ${[..."abcdefghijklmnop"].join("*")}`, "limit of 500 columns"],
    [{ where: "year = 2005" }, 'of the filter. Equality is written "=="'],
    [{ weights: "sise" }, "of the weights"],
    [{ cluster: ["year", "state", "rating"] }, "one or two"],
    [{ cluster: ["year"], vcov: "HC1" }, "does not apply"],
    [{ lag: 2 }, "needs NEWEY_WEST"],
    [{ lag: -1, vcov: "NEWEY_WEST" }, "from 0 up"],
    [{ confidence: 95 }, "such as 0.95"],
    [{ estimator: "HUBER", weights: "size" }, "HUBER takes no weights"],
    [{ estimator: "RANDOM_EFFECTS", vcov: "HC1" }, "no HC1 errors"],
  ])("refuses %#", (wrong, words) => {
    const specification = typeof wrong === "string" ? { formula: wrong } : { formula: "y ~ x", ...wrong };
    expect(() => regress(panel, specification)).toThrow(words);
  });

  it("refuses lags where a unit has two rows at one time", () => {
    expect(() => regress({ ...panel, unit: "state" }, { formula: "y ~ l(x)" })).toThrow("one row per unit and time");
  });

  it("answers any formula with finite figures, a reason or a refusal", () => {
    const { term } = fc.letrec<{ term: string }>((tie) => ({
      term: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom("x", "z1", "size", "rating", "year", "state", "1", "0", '"A"'),
        fc
          .tuple(fc.constantFrom("log", "l", "d", "I", "i", "rank", "exp", "sd", ""), tie("term"))
          .map(([f, x]) => `${f}(${x})`),
        fc
          .tuple(tie("term"), fc.constantFrom("+", "+", "*", ":", "^", ">", "|", "/"), tie("term"))
          .map((parts) => parts.join("")),
      ),
    }));
    const rest = fc.oneof(
      fc.constantFrom("", "| insurer_id + year"),
      term.map((text) => `| z2 ~ ${text}`),
    );
    const options = fc.constantFrom<Partial<Specification>>(
      { cluster: ["state", "year"] },
      { vcov: "NEWEY_WEST", weights: "size" },
      { estimator: "HUBER" },
      { estimator: "RANDOM_EFFECTS" },
    );
    const finite = (key: string, value: unknown) => {
      if (typeof value === "number") expect(Number.isFinite(value), key).toBe(true);
      return value;
    };
    const property = fc.property(term, rest, options, (terms, more, option) => {
      try {
        JSON.stringify(regress(panel, { formula: `y ~ ${terms} ${more}`, where: "state < 3", ...option }), finite);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
    });
    fc.assert(property, { seed: 2, numRuns: 400 });
  });
});
