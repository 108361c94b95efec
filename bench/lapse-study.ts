import { mean } from "../src/math/sum.js";
import { ESTIMATORS, simulateStudy } from "../test/methods/mass-lapse/study.js";

// Prints the simulation study of docs/methods/mass-lapse.md:
// `npx tsc -p bench && node dist/bench/lapse-study.js [RUNS] [YEARS]`.
// The paper does not state its terms; ours are linear. Its errors, from 1,000 runs of 40 years, at the four levels:
//   classic                                0.309  0.854  0.924  0.774
//   with terms, pooled threshold           0.310  0.038  0.040  0.049
//   with terms, each insurer's threshold   0.054  0.046  0.062  0.172
//   one fit for each insurer               0.467  0.390

const [runs = 5, years = 40] = process.argv.slice(2).map(Number);
const panels = Array.from({ length: runs }, (_, seed) => simulateStudy(years, seed + 1));

const table = Object.entries(ESTIMATORS).map(([estimator, errorOf]) => {
  const errors = [0, 0.3, 0.6, 0.9].map((level) => {
    const error = mean(panels.map((panel) => errorOf(panel, level)));
    return [`${100 * level}%`, Number.isNaN(error) ? "no fit" : error.toFixed(3)];
  });
  return { estimator, ...Object.fromEntries(errors) };
});
console.log(`Mean relative error of the 99.5% quantile by threshold level: ${years} years, ${runs} runs, simulated.`);
console.table(table);
