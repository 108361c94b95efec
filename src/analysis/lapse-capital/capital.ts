import type { IsoDate } from "../../math/dates.js";
import { count } from "../../math/format.js";
import { mean } from "../../math/sum.js";
import { zeroRate } from "../../methods/curves/zero-curve.js";
import {
  lapseCapital,
  type LapseCapital,
  type LapseShocks,
  STANDARD_SHOCKS,
} from "../../methods/lapse-capital/capital.js";
import { EXAMPLE } from "../../methods/lapse-capital/example.js";
import { steadyBook, type TermPolicy } from "../../methods/lapse-capital/term-policy.js";
import { atMostOne, between } from "../../methods/ranges.js";
import { isUnavailable, unavailable, type Unavailable, valueOrNull } from "../../methods/unavailable.js";
import { Refusal } from "../../runtime/refusal.js";
import { didYouMean } from "../../runtime/suggest.js";
import { curvesOn } from "../curves/curve-history.js";
import { storedCurves } from "../curves/stored-curves.js";
import { noEffect } from "../estimates/unused-settings.js";
import { loadMortalityTables } from "../facts/mortality.js";
import type { Snapshot } from "../snapshot.js";
import { fittedShock, type FittedShock } from "./fitted-shock.js";

export const MOST_POLICY_YEARS = 120;
const LARGEST_AMOUNT = 1e15;
const LARGEST_RATE = 0.25;

interface CapitalInputs extends TermPolicy, LapseShocks {
  readonly term: number;
  readonly age: number;
  readonly pricingTables: readonly string[];
  readonly bestEstimateTables: readonly string[];
  readonly curve: string;
  readonly curveDate: IsoDate;
  readonly newPolicies: number;
  readonly policies: readonly number[];
  readonly massShockFrom: FittedShock;
}

/** Absent and null both mean the default. */
export type CapitalChoice = { readonly [K in keyof CapitalInputs]?: CapitalInputs[K] | null };

export interface CapitalResult extends Partial<LapseCapital> {
  readonly policy?: TermPolicy;
  readonly massShock: number | null;
  readonly curveDate?: IsoDate;
  readonly warnings: readonly string[];
  readonly unavailable: Unavailable | null;
}

export async function computeLapseCapital(snapshot: Snapshot, choice: CapitalChoice): Promise<CapitalResult> {
  atMostOne(choice, "pricingMortality", "pricingTables");
  atMostOne(choice, "bestEstimateMortality", "bestEstimateTables");
  atMostOne(choice, "spotRates", "curve");
  atMostOne(choice, "spotRates", "curveDate");
  atMostOne(choice, "policies", "newPolicies");
  atMostOne(choice, "massShock", "massShockFrom");
  const term = between("term", choice.term ?? (choice.lapseRates ?? EXAMPLE.lapseRates).length, 1, MOST_POLICY_YEARS);
  const contract = contractOf(choice, term);
  const book = choice.policies && yearly("policies", choice.policies, term, 0, LARGEST_AMOUNT);
  const newPolicies = between("newPolicies", choice.newPolicies ?? EXAMPLE.newPolicies, 0, LARGEST_AMOUNT);
  const shocks = shocksOf(choice);

  const [pricingMortality, bestEstimateMortality, spot, fitted] = await Promise.all([
    mortalityOf(snapshot, choice, "pricing", term),
    mortalityOf(snapshot, choice, "bestEstimate", term),
    spotRatesOf(snapshot, choice, term),
    choice.massShockFrom ? fittedShock(snapshot, choice.massShockFrom) : { shock: shocks.massShock, warnings: [] },
  ]);
  const massShock = valueOrNull(fitted.shock);
  const unused = unusedChoices(choice, contract.lapseRates, shocks);
  const warnings = [...exampleWarning(choice), ...unused, ...fitted.warnings, ...(valueOrNull(spot)?.warnings ?? [])];
  const failed = (why: Unavailable) => ({ massShock, warnings, unavailable: why });
  if (isUnavailable(pricingMortality)) return failed(pricingMortality);
  if (isUnavailable(bestEstimateMortality)) return failed(bestEstimateMortality);
  if (isUnavailable(spot)) return failed(spot);
  if (isUnavailable(fitted.shock)) return failed(fitted.shock);

  const policy = { ...contract, pricingMortality, bestEstimateMortality, spotRates: spot.rates };
  const capital = lapseCapital(policy, book ?? steadyBook(policy, newPolicies), { ...shocks, massShock: fitted.shock });
  return { ...capital, policy, massShock, curveDate: spot.date, warnings, unavailable: null };
}

/** The first `term` entries of a list by policy year, each within its range. */
function yearly(name: string, list: readonly number[], term: number, low: number, high: number): number[] {
  if (list.length < term) {
    throw new Refusal(
      `${name} has ${count(list.length, "entry", "entries")}; a term of ${count(term, "year")} needs ${term}.`,
    );
  }
  return list.slice(0, term).map((value, year) => between(`${name}[${year}]`, value, low, high));
}

function contractOf(choice: CapitalChoice, term: number) {
  return {
    sumInsured: between("sumInsured", choice.sumInsured ?? EXAMPLE.sumInsured, 0, LARGEST_AMOUNT),
    pricingRate: between("pricingRate", choice.pricingRate ?? EXAMPLE.pricingRate, -LARGEST_RATE, LARGEST_RATE),
    lapseRates: yearly("lapseRates", choice.lapseRates ?? EXAMPLE.lapseRates, term, 0, 1),
  };
}

function shocksOf(choice: CapitalChoice): LapseShocks {
  const shock = (name: Exclude<keyof LapseShocks, "massMode">, high = 1) =>
    between(name, choice[name] ?? STANDARD_SHOCKS[name], 0, high);
  return {
    massShock: shock("massShock"),
    massMode: choice.massMode ?? STANDARD_SHOCKS.massMode,
    upShock: shock("upShock", 10),
    downShock: shock("downShock"),
    downLimit: shock("downLimit"),
  };
}

/** A result that rests on the published example's policy must not pass for the caller's own. */
function exampleWarning(choice: CapitalChoice): string[] {
  const { sumInsured, pricingRate, lapseRates } = choice;
  const given = {
    sumInsured,
    pricingRate,
    lapseRates,
    age: choice.age ?? (choice.pricingMortality && choice.bestEstimateMortality),
    pricingTables: choice.pricingTables ?? choice.pricingMortality,
    bestEstimateTables: choice.bestEstimateTables ?? choice.bestEstimateMortality,
    newPolicies: choice.newPolicies ?? choice.policies,
  };
  const names = Object.entries(given).flatMap(([name, value]) => ((value ?? null) === null ? name : []));
  return names.length === 0
    ? []
    : [`These inputs were not given, so they come from the published example: ${names.join(", ")}.`];
}

function unusedChoices(choice: CapitalChoice, lapseRates: readonly number[], shocks: LapseShocks): string[] {
  const { age, pricingMortality, bestEstimateMortality, policies } = choice;
  const { downShock, downLimit } = shocks;
  const neverBinds = Math.max(...lapseRates) * downShock <= Math.min(downLimit, STANDARD_SHOCKS.downLimit);
  return noEffect({
    age: typeof age === "number" && pricingMortality && bestEstimateMortality && "both mortalities are given as lists",
    downShock: downShock !== STANDARD_SHOCKS.downShock && downLimit === 0 && "downLimit is 0",
    downLimit: downLimit !== STANDARD_SHOCKS.downLimit && neverBinds && "no lapse rate falls that far",
    [`The rest of policies, after its first ${lapseRates.length},`]:
      policies?.slice(lapseRates.length).some(Boolean) && "those policies are past the term",
  });
}

/** The list given, or the mean of stored tables from the age at issue on. */
async function mortalityOf(
  snapshot: Snapshot,
  choice: CapitalChoice,
  basis: "pricing" | "bestEstimate",
  term: number,
): Promise<number[] | Unavailable> {
  const given = choice[`${basis}Mortality`];
  if (given) return yearly(`${basis}Mortality`, given, term, 0, 1);
  const age = between("age", choice.age ?? EXAMPLE.age, 0, MOST_POLICY_YEARS);
  const names = choice[`${basis}Tables`] ?? EXAMPLE[`${basis}Tables`];
  between(`The number of ${basis}Tables`, names.length, 1, 10);

  const stored = await loadMortalityTables(snapshot);
  const columns: number[][] = [];
  for (const name of names) {
    const table = stored.get(name);
    if (!table) {
      const advice = `Import it, or give ${basis}Mortality.${didYouMean(name, stored.keys())}`;
      return unavailable("NO_MORTALITY_TABLE", `The mortality table "${name}" is not stored. ${advice}`);
    }
    if (table.kind !== "MORTALITY") throw new Refusal(`"${name}" in ${basis}Tables does not hold death probabilities.`);
    const lastAge = table.firstAge + table.rates.length - 1;
    if (age < table.firstAge || age + term - 1 > lastAge) {
      const ages = `ages ${table.firstAge} to ${lastAge}, and the policy needs ${age} to ${age + term - 1}`;
      return unavailable("OUT_OF_RANGE", `The table "${name}" has ${ages}.`);
    }
    columns.push(table.rates.slice(age - table.firstAge));
  }
  return Array.from({ length: term }, (_, year) => mean(columns.map((rates) => rates[year])));
}

/** The list given, or a stored curve turned back to annual compounding. */
async function spotRatesOf(
  snapshot: Snapshot,
  choice: CapitalChoice,
  term: number,
): Promise<{ rates: number[]; date?: IsoDate; warnings: string[] } | Unavailable> {
  if (choice.spotRates)
    return { rates: yearly("spotRates", choice.spotRates, term, -LARGEST_RATE, LARGEST_RATE), warnings: [] };
  const history = await storedCurves(snapshot, choice.curve ?? EXAMPLE.curve);
  const date = choice.curveDate ?? history.dates.at(-1);
  if (!date)
    return unavailable("NO_CURVE", `No ${history.name} yield curve is stored. ${history.advice} Or give spotRates.`);
  const [curve] = await curvesOn(history, [date]);
  if (isUnavailable(curve)) return curve;
  const longest = Math.max(...curve.tenors);
  return {
    rates: Array.from({ length: term }, (_, year) => Math.expm1(zeroRate(curve, year + 1))),
    date: curve.date,
    warnings:
      longest < term ? [`The ${curve.name} curve ends at ${count(longest, "year")} and is held flat beyond.`] : [],
  };
}
