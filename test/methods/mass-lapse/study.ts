import { normalQuantile } from "../../../src/math/distributions.js";
import { groupBy } from "../../../src/math/group.js";
import { Random } from "../../../src/math/random.js";
import { mean } from "../../../src/math/sum.js";
import { thresholdAt } from "../../../src/methods/mass-lapse/sample.js";
import { fitTail, quantileOf, rowTails } from "../../../src/methods/mass-lapse/tail-model.js";
import { parseTerm } from "../../../src/methods/mass-lapse/terms.js";
import { isUnavailable } from "../../../src/methods/unavailable.js";

// The simulation study of Biagini, Huber, Jaspersen and Mazzon (2020): lognormal rates, whose true quantile is known.

const LEVEL = 0.995;

export function simulateStudy(years: number, seed: number) {
  const random = new Random(seed);
  const evenly = (count: number, from: number, to: number) =>
    Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
  return [...evenly(900, 0.2, 0.4), ...evenly(100, 0.7, 0.8)].flatMap((x) =>
    evenly(years, 0, 0.1).map((s) => {
      const at = (z: number) => Math.exp(x + s - 3.5 + z * (1.1 * x + 2 * s + 0.1));
      return { x, s, y: at(random.normal()), truth: at(normalQuantile(LEVEL)) };
    }),
  );
}

type Rows = ReturnType<typeof simulateStudy>;

const thresholdOf = (rows: Rows, level: number) =>
  thresholdAt({ values: rows.map((row) => row.y), variables: new Map() }, level);

const pooled = (rows: Rows, level: number) => new Array<number>(rows.length).fill(thresholdOf(rows, level));
const insurers = (rows: Rows) => [...groupBy(rows, (row) => row.x).values()];

/** |q̂ ÷ q − 1| of each exceedance that has an estimate, where each row has a threshold of its own. */
function errors(rows: Rows, thresholds: number[], names: ("x" | "s")[]): number[] {
  const sample = {
    values: rows.map((row, i) => row.y - thresholds[i]),
    variables: new Map(names.map((name) => [name, rows.map((row) => row[name])])),
  };
  const terms = names.map(parseTerm);
  const model = fitTail(sample, 0, { rho: terms, xi: terms, nu: terms });
  if (isUnavailable(model)) return [];
  return rowTails(model, sample).flatMap((tail, i) => {
    const excess = quantileOf(tail, { level: LEVEL, isRate: false });
    if (sample.values[i] <= 0 || isUnavailable(excess)) return [];
    return [Math.abs((thresholds[i] + excess.value) / rows[i].truth - 1)];
  });
}

/** Each estimator's mean error at a threshold level; NaN without a fit. */
export const ESTIMATORS = {
  classic: (rows: Rows, level: number) => mean(errors(rows, pooled(rows, level), [])),
  pooledThreshold: (rows: Rows, level: number) => mean(errors(rows, pooled(rows, level), ["x", "s"])),
  ownThresholds(rows: Rows, level: number) {
    const thresholds = insurers(rows).flatMap((own) => pooled(own, level));
    return mean(errors(rows, thresholds, ["x", "s"]));
  },
  perInsurer: (rows: Rows, level: number) =>
    mean(insurers(rows).flatMap((own) => errors(own, pooled(own, level), ["s"]))),
};
