import { LAST_AGE, type Sex } from "../mortality/mortality.js";

export const PRODUCTS = ["PERIOD_CERTAIN", "LIFE", "JOINT", "CASH_REFUND"] as const;

export type Product = (typeof PRODUCTS)[number];

/** What an annuity promises, apart from its size. */
export interface AnnuityTerms {
  readonly product: Product;
  readonly sex: Sex | null;
  readonly age: number | null;
  /** Counted from the end of the deferral. */
  readonly certainYears: number;
  readonly deferralYears: number;
  /** The income's growth after every twelve payments. */
  readonly increase: number;
  readonly secondSex: Sex | null;
  readonly secondAge: number | null;
  /** The share of the income that continues after the first of two deaths; null is all of it. */
  readonly survivorShare: number | null;
}

export interface Quote extends AnnuityTerms {
  readonly premium: number;
  readonly monthlyIncome: number;
}

export interface Buyer {
  readonly sex: Sex;
  readonly age: number;
}

/** The years of purchase for which mortality is projected. */
export const [FIRST_YEAR, LAST_YEAR] = [1900, 2100];

/** No payment falls later than this after the purchase. */
export const MAX_YEARS = LAST_AGE + 1;
const MAX_INCREASE = 0.25;
const [SMALLEST_AMOUNT, LARGEST_AMOUNT] = [1e-15, 1e15];

/** The lives that payments depend on: none, one or two. */
export function buyersOf({ product, sex, age, secondSex, secondAge }: AnnuityTerms): Buyer[] {
  if (product === "PERIOD_CERTAIN" || sex === null || age === null) return [];
  const joint = product === "JOINT" && secondSex !== null && secondAge !== null;
  return [{ sex, age }, ...(joint ? [{ sex: secondSex, age: secondAge }] : [])];
}

/** A field that makes an annuity impossible. `cause` reads on from the field's name or value. */
interface Fault {
  readonly field: keyof Quote;
  readonly cause: string;
}

type Rule = readonly [field: keyof Quote, broken: boolean, cause: string];

const isAge = (age: number) => Number.isInteger(age) && age >= 0 && age < LAST_AGE;
const isPeriod = (years: number) => years >= 0 && Math.abs(12 * years - Math.round(12 * years)) < 0.01;

function lifeRules({ product, sex, age, secondSex, secondAge, survivorShare }: AnnuityTerms): Rule[] {
  const [onLife, joint] = [product !== "PERIOD_CERTAIN", product === "JOINT"];
  const needed = `is needed for a ${product} annuity`;
  const impossibleAge = `must be a whole age from 0 to ${LAST_AGE - 1}`;
  const jointOnly = `belongs to a JOINT annuity, and this one is ${product}`;
  return [
    ["sex", onLife && sex === null, needed],
    ["age", onLife && age === null, needed],
    ["age", age !== null && !isAge(age), impossibleAge],
    ["secondSex", joint && secondSex === null, needed],
    ["secondAge", joint && secondAge === null, needed],
    ["secondAge", joint && secondAge !== null && !isAge(secondAge), impossibleAge],
    ["secondAge", onLife && !joint && secondAge !== null, jointOnly],
    ["survivorShare", survivorShare !== null && !(survivorShare >= 0 && survivorShare <= 1), "must be from 0 to 1"],
  ];
}

function amountRules(field: keyof Quote, amount: number): Rule[] {
  return [
    [field, !(amount > 0), "must be above zero"],
    [field, amount > 0 && amount < SMALLEST_AMOUNT, "is too small to be an amount"],
    [field, amount >= LARGEST_AMOUNT, "is too large to be an amount"],
  ];
}

function paymentRules(quote: Quote): Rule[] {
  const { product, certainYears, deferralYears, increase, premium, monthlyIncome } = quote;
  const period = "must be zero or more years, in whole months";
  const ages = buyersOf(quote).map(({ age }) => age);
  const startsTooLate = ages.length > 0 && ages.every((age) => isAge(age) && age + deferralYears >= LAST_AGE);
  return [
    ["certainYears", !isPeriod(certainYears), period],
    [
      "certainYears",
      product === "PERIOD_CERTAIN" && certainYears === 0,
      "must be above zero for a PERIOD_CERTAIN annuity",
    ],
    ["certainYears", certainYears + deferralYears > MAX_YEARS, `must end within ${MAX_YEARS} years of the purchase`],
    ["deferralYears", !isPeriod(deferralYears), period],
    ["deferralYears", startsTooLate, `must end before age ${LAST_AGE}`],
    [
      "increase",
      !(Math.abs(increase) <= MAX_INCREASE),
      `must be a yearly fraction within ±${MAX_INCREASE}, such as 0.03`,
    ],
    ...amountRules("premium", premium),
    ...amountRules("monthlyIncome", monthlyIncome),
  ];
}

/** Everything that is impossible in a quote. The other methods take only quotes without faults. */
export function faultsOf(quote: Quote): Fault[] {
  return [...lifeRules(quote), ...paymentRules(quote)]
    .filter(([, broken]) => broken)
    .map(([field, , cause]) => ({ field, cause }));
}
