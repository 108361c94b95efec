import { sumBy } from "../../math/sum.js";
import { netPremium, provision, type TermPolicy } from "./term-policy.js";

// Biagini, Huber, Jaspersen and Mazzon (2020), and Article 142 of Delegated Regulation (EU) 2015/35.

/** REPLACE makes the shock the coming year's lapse rate. INSTANT takes that share of the policies away at once. */
export type MassMode = "REPLACE" | "INSTANT";

export interface LapseShocks {
  readonly massShock: number;
  readonly massMode: MassMode;
  /** The relative rise of every lapse rate, to at most 1. */
  readonly upShock: number;
  /** The relative fall of every lapse rate, by at most `downLimit`. */
  readonly downShock: number;
  readonly downLimit: number;
}

export const STANDARD_SHOCKS: LapseShocks = {
  massShock: 0.4,
  massMode: "REPLACE",
  upShock: 0.5,
  downShock: 0.5,
  downLimit: 0.2,
};

const SCENARIOS = ["mass", "up", "down"] as const;
export type Scenario = (typeof SCENARIOS)[number];
export type ByScenario = Readonly<Record<Scenario, number>>;

export interface PolicyCohort {
  /** Years since issue. */
  readonly duration: number;
  readonly policies: number;
  /** Per policy, as is its change under each shock. */
  readonly provision: number;
  readonly provisionChange: ByScenario;
}

export interface LapseCapital {
  readonly premium: number;
  readonly cohorts: readonly PolicyCohort[];
  readonly charges: ByScenario;
  /** The largest charge. */
  readonly capital: number;
  /** Null where no shock causes a loss. */
  readonly binding: Scenario | null;
}

/** @param policies The number in force at each duration. */
export function lapseCapital(policy: TermPolicy, policies: readonly number[], shocks: LapseShocks): LapseCapital {
  const premium = netPremium(policy);
  const cohorts = policies.map((count, duration) => ({
    duration,
    policies: count,
    ...stressedProvision(policy, premium, duration, shocks),
  }));
  // A cohort that gains from a shock offsets no other's loss.
  const charge = (scenario: Scenario) =>
    sumBy(cohorts, (cohort) => cohort.policies * Math.max(cohort.provisionChange[scenario], 0));
  const charges = { mass: charge("mass"), up: charge("up"), down: charge("down") };
  const largest = SCENARIOS.reduce((a, b) => (charges[b] > charges[a] ? b : a));
  return { premium, cohorts, charges, capital: charges[largest], binding: charges[largest] > 0 ? largest : null };
}

function stressedProvision(policy: TermPolicy, premium: number, duration: number, shocks: LapseShocks) {
  const base = provision(policy, premium, duration);
  const change = (stress: (rate: number, year: number) => number) =>
    provision({ ...policy, lapseRates: policy.lapseRates.map(stress) }, premium, duration) - base;
  const provisionChange = {
    mass:
      shocks.massMode === "INSTANT"
        ? -shocks.massShock * base
        : change((rate, year) => (year === duration ? shocks.massShock : rate)),
    up: change((rate) => Math.min(rate * (1 + shocks.upShock), 1)),
    down: change((rate) => rate - Math.min(rate * shocks.downShock, shocks.downLimit)),
  };
  return { provision: base, provisionChange };
}
