import { type MortalityTable, rateAtAge } from "./table.js";

export type Sex = "M" | "F";

/** Whoever reaches this age dies within the year. */
export const LAST_AGE = 120;

/** Stored tables for one sex. */
export interface TableBasis {
  readonly table: MortalityTable;
  /** q(x, y) = q(x)·(1 − scale(x))^(y − baseYear). */
  readonly improvement?: { readonly scale: MortalityTable; readonly baseYear: number };
  /** Multiplies q in the first years after purchase. */
  readonly selection?: MortalityTable;
}

/** A sex that is left out follows the built-in law. */
export type Mortality = Readonly<Partial<Record<Sex, TableBasis>>>;

export const BUILT_IN_MORTALITY: Mortality = {};

/** A buyer, in the calendar year of the purchase. */
export interface Life {
  readonly sex: Sex;
  readonly age: number;
  readonly year: number;
}

// A Gompertz–Makeham law fitted to the 2012 IAM Basic table with Scale G2.
const LAW = {
  M: { a: 0.00247, b: 0.0057, c: 0.1236, improvement: 0.015 },
  F: { a: 0.00114, b: 0.00479, c: 0.1211, improvement: 0.013 },
};
const LAW_YEAR = 2012;

function builtInRate(sex: Sex, age: number, year: number): number {
  const { a, b, c, improvement } = LAW[sex];
  const taper = Math.min(Math.max((105 - age) / 25, 0), 1);
  return (1 - Math.exp(-a - b * Math.exp(c * (age - 65)))) * (1 - improvement * taper) ** (year - LAW_YEAR);
}

function tableRate({ table, improvement, selection }: TableBasis, age: number, year: number, elapsed: number): number {
  const improved = improvement ? (1 - rateAtAge(improvement.scale, age)) ** (year - improvement.baseYear) : 1;
  const selected = selection?.rates[elapsed + 1 - selection.firstAge] ?? 1;
  return rateAtAge(table, age) * improved * selected;
}

/** The chance that a buyer who has lived `elapsed` whole years since the purchase dies within the next. */
export function deathRate(mortality: Mortality, { sex, age, year }: Life, elapsed = 0): number {
  if (age + elapsed >= LAST_AGE) return 1;
  const basis = mortality[sex];
  const rate = basis
    ? tableRate(basis, age + elapsed, year + elapsed, elapsed)
    : builtInRate(sex, age + elapsed, year + elapsed);
  // Improvement run backwards from its base year can pass 1.
  return Math.min(rate, 1);
}

/**
 * The chance of being alive at the end of each month, from month 0 until it is zero. Deaths are spread evenly within
 * a year. The buyer is known to have lived the first `yearsLived` years.
 */
export function monthlySurvival(mortality: Mortality, life: Life, yearsLived = 0): Float64Array {
  const years = LAST_AGE + 1 - life.age;
  const survival = new Float64Array(12 * years + 1).fill(1);
  for (let year = yearsLived; year < years; year++) {
    const alive = survival[12 * year];
    const rate = deathRate(mortality, life, year);
    for (let month = 1; month <= 12; month++) survival[12 * year + month] = alive * (1 - rate * (month / 12));
  }
  return survival;
}

function describeBasis(basis: TableBasis | undefined): string {
  if (!basis) return "built-in (a fit to 2012 IAM Basic with Scale G2)";
  const { table, improvement, selection } = basis;
  const improved = improvement ? ` improved by ${improvement.scale.name} from ${improvement.baseYear}` : "";
  return `${table.name}${improved}${selection ? ` with selection factors ${selection.name}` : ""}`;
}

export function describeMortality(mortality: Mortality): string {
  const [men, women] = [describeBasis(mortality.M), describeBasis(mortality.F)];
  return men === women ? men : `men: ${men}; women: ${women}`;
}
