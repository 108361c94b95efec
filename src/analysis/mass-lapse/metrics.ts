import { sumBy } from "../../math/sum.js";
import {
  isRate,
  type LapseRatio,
  lapseSize,
  ratioOf,
  ratioParts,
  type RatioParts,
} from "../../methods/mass-lapse/rates.js";
import { isUnavailable, unavailable, type Unavailable } from "../../methods/unavailable.js";
import { loadInsurers, mixedCurrencies } from "../facts/insurers.js";
import { metric } from "../metrics/describe-metric.js";
import type { Combined, Derived, Metric } from "../metrics/metric.js";
import type { Snapshot } from "../snapshot.js";
import { loadLapseFigures } from "./figures.js";
import { yieldChanges } from "./yield-change.js";

async function deriveRatio(snapshot: Snapshot, name: LapseRatio): Promise<Derived> {
  const [figures, insurers] = await Promise.all([loadLapseFigures(snapshot), loadInsurers(snapshot)]);
  const notARate = unavailable("OUT_OF_RANGE", "The reported lapse rate is outside 0 to 1.");
  const noCommonParts = unavailable(
    "NOT_AGGREGATED",
    `${name} combines from its parts, which some of these insurers do not report or measure in another way.`,
  );

  function of(insurerId: string, year: number): number | Unavailable {
    const read = figures.of(insurerId, year);
    const reported = read(name);
    if (reported === undefined) {
      const parts = ratioParts(name, read);
      return isUnavailable(parts) ? parts : ratioOf(name, parts);
    }
    return name === "lapseRate" ? (figures.inPercent(insurerId) ?? (isRate(reported) ? reported : notARate)) : reported;
  }

  function pooled(members: readonly string[], year: number): number | Unavailable {
    const parts = members
      .map((id) => figures.of(id, year))
      .flatMap((read) => (read(name) === undefined ? ratioParts(name, read) : []))
      .filter((part): part is RatioParts => !isUnavailable(part));
    if (parts.length < members.length || parts.some(({ measure }) => measure !== parts[0].measure))
      return noCommonParts;
    const { measure } = parts[0];
    const total = {
      measure,
      numerator: sumBy(parts, (p) => p.numerator),
      denominator: sumBy(parts, (p) => p.denominator),
    };
    return (measure === "amounts" && mixedCurrencies(insurers, members)) || ratioOf(name, total);
  }

  function combine(insurerIds: readonly string[], year: number): Combined {
    const members = insurerIds.filter((id) => !isUnavailable(of(id, year)));
    const value = members.length > 1 ? pooled(members, year) : of(members[0] ?? insurerIds[0], year);
    return { value, insurerCount: isUnavailable(value) ? 0 : members.length };
  }
  return { of, combine };
}

function ratio(name: LapseRatio, description: string): Metric {
  return { name, unit: "fraction", description, aggregate: "parts", derive: (snapshot) => deriveRatio(snapshot, name) };
}

export const MASS_LAPSE_METRICS: readonly Metric[] = [
  ratio(
    "lapseRate",
    "The share of the year's policies (in force at its end, or ended during it) that lapsed or were surrendered. " +
      "Without policy counts, it is early exits over the mean business in force.",
  ),
  ratio(
    "shareIssued",
    "The share of the year's policies that are new. Without policy counts, it is insurance issued over that in force.",
  ),
  ratio("shareTerm", "Term policies over all policies in force."),
  ratio("shareAssumed", "The share of the year's policies that were assumed by reinsurance."),
  ratio("shareRevived", "The share of the year's policies that were revived."),
  {
    name: "lapseSize",
    unit: null,
    description: "The year's policies in millions. Without policy counts, it is gross earned premiums in billions.",
    aggregate: "sum",
    async derive(snapshot) {
      const figures = await loadLapseFigures(snapshot);
      return { of: (id, year) => figures.of(id, year)("lapseSize") ?? lapseSize(figures.of(id, year)) };
    },
  },
  {
    name: "yieldChange",
    unit: "fraction",
    description: "The year's change in the 10-year government yield of the insurer's currency.",
    aggregate: { weightedBy: "lapseSize" },
    async derive(snapshot) {
      const [figures, changeOf] = await Promise.all([loadLapseFigures(snapshot), yieldChanges(snapshot)]);
      return { of: (id, year) => figures.of(id, year)("yieldChange") ?? changeOf(id, year) };
    },
  },
  metric("insurancePaidUp", "money", "sum", "Life insurance converted to paid-up in the year."),
  metric(
    "insuranceOtherExits",
    "money",
    "sum",
    "Life insurance ended early other than by surrender or conversion to paid-up.",
  ),
  metric("grossEarnedPremiums", "money", "sum", "Premiums earned before reinsurance."),
];
