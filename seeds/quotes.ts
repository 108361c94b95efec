import type { CurveRecord } from "../src/formats/records.js";
import { yearOf } from "../src/math/dates.js";
import { groupBy } from "../src/math/group.js";
import { Random } from "../src/math/random.js";
import { offersIn } from "../src/methods/annuities/offer.js";
import type { Quote } from "../src/methods/annuities/terms.js";
import { valuerOn } from "../src/methods/annuities/value.js";
import { BUILT_IN_MORTALITY, deathRate, LAST_AGE, type Sex } from "../src/methods/mortality/mortality.js";
import { type ZeroCurve, zeroRate } from "../src/methods/curves/zero-curve.js";
import { csv } from "./csv.js";
import { simulateCurves } from "./curves.js";

interface QuoteSimulation {
  /** Quotes follow the curves that `simulateCurves` gives for the same seed. */
  readonly seed: number;
  readonly insurers: number;
  readonly firstYear: number;
  readonly lastYear: number;
}

/** How much less of the Treasury rate an insurer passes on, for each unit of market concentration. */
export const TRUE_CONCENTRATION_EFFECT = 0.35;

const PREMIUM = 100_000;
const PRICE_NOISE = 0.005;
const RATINGS = ["A++", "A+", "A"];
/** Apart from the streams of the other simulations. */
const [SELLER_STREAMS, PRICE_STREAM, YIELD_STREAM] = [2 ** 20, -2, -3];

const LEVEL = {
  deferralYears: 0,
  increase: 0,
  secondSex: null,
  secondAge: null,
  survivorShare: null,
  premium: 1,
  monthlyIncome: 1,
};

/** The 48 products of a shoppers' guide. */
const MENU: readonly Quote[] = [
  ...[5, 10, 15, 20, 25, 30].map((certainYears): Quote => ({
    ...LEVEL,
    product: "PERIOD_CERTAIN",
    sex: null,
    age: null,
    certainYears,
  })),
  ...(["M", "F"] as const).flatMap((sex) =>
    [55, 60, 65, 70, 75, 80, 85].flatMap((age) =>
      [0, 10, 20].map((certainYears): Quote => ({ ...LEVEL, product: "LIFE", sex, age, certainYears })),
    ),
  ),
];

export function simulateSellers({ seed, insurers }: QuoteSimulation) {
  return Array.from({ length: insurers }, (_, i) => {
    const random = new Random(seed, SELLER_STREAMS + i);
    const concentration = Number(random.between(0.04, 0.25).toFixed(3));
    return {
      id: String(90_001 + i),
      concentration,
      rating: RATINGS[i % RATINGS.length],
      premiums: 2e8 * Math.exp(random.normal()),
    };
  });
}

/** The curve that a seller prices on: 2%, plus about half of the Treasury rate. */
export function trueAnnuityCurve({ tenors, zeroRates }: ZeroCurve, concentration: number): ZeroCurve {
  return {
    tenors,
    zeroRates: zeroRates.map((rate) => 0.02 + (0.55 - TRUE_CONCENTRATION_EFFECT * concentration) * rate),
  };
}

/** A plain table of simulated quotes for the end of each June and December. */
export function quotesCsv(simulation: QuoteSimulation): string {
  const sellers = simulateSellers(simulation);
  const random = new Random(simulation.seed, PRICE_STREAM);
  const surveys = simulateCurves(simulation).filter(({ date }) => /-(?:06|12)-/.test(date));
  const rows: (string | number | null)[][] = [];
  for (const [year, curves] of groupBy(surveys, ({ date }) => yearOf(date))) {
    const offers = MENU.map(offersIn(year, BUILT_IN_MORTALITY));
    for (const treasury of curves) {
      for (const { id, concentration } of sellers) {
        const valueOf = valuerOn(trueAnnuityCurve(treasury, concentration));
        MENU.forEach(({ product, sex, age, certainYears }, i) => {
          const income = (PREMIUM / valueOf(offers[i].payments).value) * (1 + PRICE_NOISE * random.normal());
          rows.push([id, treasury.date, product, sex, age, certainYears, PREMIUM, income.toFixed(2)]);
        });
      }
    }
  }
  return csv("insurer_id,date,product,sex,age,certain_years,premium,monthly_income", rows);
}

/** The sellers' simulated figures, from the year before their first quotes. */
export function annuityFiguresCsv(simulation: QuoteSimulation): string {
  const rows: (string | number | null)[][] = [];
  for (const { id, premiums, concentration, rating } of simulateSellers(simulation)) {
    for (let year = simulation.firstYear - 1; year <= simulation.lastYear; year++) {
      rows.push([id, year, Math.round(premiums * 1.03 ** (year - 2010)), concentration, rating]);
    }
  }
  return csv("insurer_id,year,annuityPremiums,marketConcentration,rating", rows);
}

/** Simulated monthly corporate yields under FRED's names and layout: a spread over the 20-year Treasury rate. */
export function corporateYieldsCsv(seed: number, curves: readonly CurveRecord[]): string {
  const random = new Random(seed, YIELD_STREAM);
  let stress = 0;
  const rows: (string | number | null)[][] = [];
  for (const curve of curves) {
    stress = 0.9 * stress + 0.1 * random.normal();
    const yields = [0.7, 1.7].map((spread) => (100 * zeroRate(curve, 20) + spread * Math.exp(stress)).toFixed(2));
    rows.push([`${curve.date.slice(0, 8)}01`, ...yields]);
  }
  return csv("observation_date,AAA,BAA", rows);
}

/** A simulated statutory table: nine tenths of the built-in mortality of 2012, with no improvement. */
export function statutoryTableCsv(): string {
  const rate = (sex: Sex, age: number) => (0.9 * deathRate(BUILT_IN_MORTALITY, { sex, age, year: 2012 })).toFixed(6);
  const rows = Array.from({ length: LAST_AGE }, (_, age) => [age, rate("M", age), rate("F", age)]);
  return csv("age,male,female", rows);
}
