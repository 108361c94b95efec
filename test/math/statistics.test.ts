import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as distributions from "../../src/math/distributions.js";
import { condense, Qr } from "../../src/math/qr.js";
import { Random } from "../../src/math/random.js";
import { histogram, summarise } from "../../src/math/summary.js";
import { combine, dot } from "../../src/math/vector.js";
import { expectClose } from "../support/close.js";

describe("distributions", () => {
  it("equal R's, far into the tails", () => {
    expectClose(distributions.normalCdf(-10), 7.61985302416053e-24);
    expectClose(distributions.normalQuantile(0.975), 1.95996398454005);
    expectClose(distributions.tUpperTail(30, 9), 1.24185235207913e-10);
    expectClose(distributions.tUpperTail(2.5, 1e6), 6.20974475108162e-3, 1e-8);
    expectClose(distributions.tUpperTail(1e-5, 1e6), 4.99996010578193e-1, 1e-8);
    expectClose(distributions.tQuantile(0.975, 9), 2.2621571627982);
    expectClose(distributions.tQuantile(0.975, 999_000), 1.95996635918876);
    expectClose(distributions.chiSquareUpperTail(200, 3), 4.21854110719204e-43);
    expectClose(distributions.chiSquareUpperTail(2.3, 2), 3.16636769379053e-1);
    expectClose(distributions.fUpperTail(150, 2, 92), 1.10428449645569e-29);
  });
});

describe("QR", () => {
  const ones = Float64Array.of(1, 1, 1);
  const x = Float64Array.of(0, 1, 2);
  const matrices = fc.tuple(fc.nat(), fc.integer({ min: 6, max: 1200 })).map(([seed, length]) => {
    const random = new Random(seed);
    return Array.from({ length: 5 }, () => Float64Array.from({ length }, () => random.normal()));
  });
  const runs = { seed: 1, numRuns: 15 };

  it("fits a line, with its residual and (X′X)⁻¹", () => {
    const qr = new Qr([ones, x]);
    const y = Float64Array.of(1, 4, 5);
    [4 / 3, 2].forEach((beta, j) => expectClose(qr.solve(y)[j], beta));
    expectClose(qr.residualSquares(y), 2 / 3);
    [-0.5, 0.5].forEach((entry, j) => expectClose(qr.inverseCrossProduct()[1][j], entry));
  });

  it("drops a column that the earlier ones span", () => {
    expect(new Qr([ones, ones.map(() => 3), new Float64Array(3), x]).kept).toEqual([0, 3]);
  });

  it("gives an orthonormal Q whose product with R is X", () => {
    const property = fc.property(matrices, (columns) => {
      const qr = new Qr(columns);
      const q = qr.q();
      q.forEach((a, i) => q.forEach((b, j) => expectClose(dot(a, b), i === j ? 1 : 0)));
      columns.forEach((column, j) => expectClose(combine(q, qr.r[j])[5], column[5]));
    });
    fc.assert(property, runs);
  });

  it("condenses tall columns without changing their inner products", () => {
    const property = fc.property(matrices, (tall) => {
      const short = condense(tall);
      tall.forEach((a, i) => tall.forEach((b, j) => expectClose(dot(short[i], short[j]), dot(a, b))));
    });
    fc.assert(property, runs);
  });
});

describe("summaries", () => {
  it("describes values in any order", () => {
    expect(summarise([30, 10, 20])).toMatchObject({ n: 3, mean: 20, sd: 10, min: 10, p5: 11, p75: 25, max: 30 });
    expect(summarise([7])).toMatchObject({ sd: null, p95: 7 });
  });

  it("puts every value in one bin", () => {
    expect(histogram([0, 1, 2, 4], 2)).toEqual([
      { from: 0, to: 2, count: 2 },
      { from: 2, to: 4, count: 2 },
    ]);
    expect(histogram([3, 3], 10)).toEqual([{ from: 3, to: 3, count: 2 }]);
  });
});
