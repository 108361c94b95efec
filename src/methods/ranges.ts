import { grouped } from "../math/format.js";
import { Refusal } from "../runtime/refusal.js";

// Each gives the value back, or refuses it by name.

export function between(name: string, value: number, low: number, high: number): number {
  if (value >= low && value <= high) return value;
  const advice = high <= 1 && value > 1 ? " Rates and shares are fractions: write 40% as 0.4." : "";
  throw new Refusal(`${name} is ${value}; it must be from ${grouped(low)} to ${grouped(high)}.${advice}`);
}

export function probability(name: string, value: number): number {
  if (value > 0 && value < 1) return value;
  throw new Refusal(`${name} is ${value}; it must be above 0 and below 1. Write 99.5% as 0.995.`);
}

/** Refuses two arguments that each say the same thing. */
export function atMostOne<Args>(args: Args, first: keyof Args & string, second: keyof Args & string): void {
  if ((args[first] ?? null) === null || (args[second] ?? null) === null) return;
  throw new Refusal(`Give ${first} or ${second}, not both.`);
}
