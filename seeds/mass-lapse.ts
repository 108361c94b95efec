import { Random } from "../src/math/random.js";
import { excessOf } from "../src/methods/mass-lapse/pareto.js";
import { csv } from "./csv.js";
import { DEMO, type DemoImport, simulatedFile } from "./demo-panel.js";

const HEADER =
  "insurer_id,year,directPremiums,policiesIssued,policiesAssumed,policiesRevived," +
  "policiesLapsed,policiesSurrendered,policiesLost,policiesInForce,policiesTerm";

/** Above it, lapse rates are generalised Pareto. */
const THRESHOLD = 0.045;

/** One insurer for each sample filter to drop. */
const REINSURER = 38;
const ACQUIRER = 39;
const REVIVER = 40;

/** New business and term policies lapse more often and by more, and the tail narrows over the years. */
function lapseRate(random: Random, shareIssued: number, shareTerm: number, yearsOn: number): number {
  const rho = 1 / (1 + Math.exp(1 - 8 * shareIssued - 1.5 * shareTerm));
  if (random.uniform() > rho) return THRESHOLD * random.uniform() ** 0.3;
  const beta = Math.exp(-4.2 + 4 * shareIssued + shareTerm - 0.03 * yearsOn);
  return Math.min(THRESHOLD + excessOf(-Math.log(random.uniform()), 0.15, beta), 0.9);
}

function* policyCounts(insurer: number): Iterable<number[]> {
  const random = new Random(DEMO.seed, 80_000 + insurer);
  const usualTerm = random.between(0.05, 0.7);
  const usualIssued = random.between(0.03, 0.12);
  let inForce = Math.round(300_000 * Math.exp(random.normal()));
  for (let year: number = DEMO.firstYear; year <= DEMO.lastYear; year++) {
    const ofOpening = (share: number) => Math.round(share * inForce);
    const issued = ofOpening(usualIssued * Math.exp(0.4 * random.normal()));
    const assumed = ofOpening(insurer === ACQUIRER && year === 2015 ? 0.6 : 0);
    const revived = ofOpening(insurer === REVIVER ? 0.03 : 0.002);
    const exposure = inForce + issued + assumed + revived;
    const shareTerm = usualTerm + 0.02 * random.uniform();
    const left = exposure * lapseRate(random, issued / exposure, shareTerm, year - DEMO.firstYear);
    const [lapsed, surrendered, died] = [0.7 * left, 0.3 * left, 0.015 * exposure].map(Math.round);
    const lost = lapsed + surrendered + died;
    inForce = exposure - lost;
    const premiums = insurer === REINSURER ? 0 : 1200 * inForce;
    const counts = [issued, assumed, revived, lapsed, surrendered, lost, inForce, Math.round(shareTerm * inForce)];
    yield [90_000 + insurer, year, premiums, ...counts];
  }
}

/** Gompertz–Makeham mortality times a safety loading. The table takes its file's name. */
function mortalityCsv(loading: number): string {
  const rateAt = (age: number) => loading * (0.0002 + 0.000009 * Math.exp(0.105 * age));
  const rows = Array.from({ length: 100 }, (_, age) => [age, rateAt(age).toFixed(6)]);
  return csv("age,qx", rows);
}

export function lapseDemo(): DemoImport[] {
  const rows = Array.from({ length: DEMO.insurers }, (_, i) => [...policyCounts(i + 1)]).flat();
  const files = [
    simulatedFile("policy-counts.csv", csv(HEADER, rows)),
    simulatedFile("term-pricing.csv", mortalityCsv(4 / 3)),
    simulatedFile("term-expected.csv", mortalityCsv(1)),
  ];
  return [{ files }];
}
