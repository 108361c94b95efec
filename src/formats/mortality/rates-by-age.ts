import { Refusal } from "../../runtime/refusal.js";
import { quoted } from "../reading.js";
import type { MortalityTableRecord } from "../records.js";

type Heading = Omit<MortalityTableRecord, "firstAge" | "rates">;

/** Reports a fault in the age or in the rate, wherever those stood. */
type Report = (part: "age" | "rate", cause: string) => unknown;

const OLDEST_AGE = 130;

const RANGES = {
  MORTALITY: { low: 0, high: 1, meaning: "a probability from 0 to 1" },
  IMPROVEMENT: { low: -0.2, high: 0.2, meaning: "a yearly improvement from -0.2 to 0.2" },
  SELECTION: { low: 0, high: 2, meaning: "a factor from 0 to 2" },
};

/** Collects one table's rates, in any order of age, and checks them. */
export class RatesByAge {
  private readonly rates = new Map<number, number>();

  constructor(private readonly heading: Heading) {}

  add(age: number, rate: number, report: Report): void {
    const { low, high, meaning } = RANGES[this.heading.kind];
    if (!(rate >= low && rate <= high)) report("rate", `is not ${meaning}`);
    if (!Number.isInteger(age) || age < 0 || age > OLDEST_AGE)
      report("age", `is not a whole age from 0 to ${OLDEST_AGE}`);
    else if ((this.rates.get(age) ?? rate) !== rate) report("age", "comes twice, with different rates");
    else this.rates.set(age, rate);
  }

  /** None if no rate was added. A gap in the ages is refused, once there is nothing else to report. */
  records(problems: readonly string[]): MortalityTableRecord[] {
    if (this.rates.size === 0 || problems.length > 0) return [];
    const sorted = [...this.rates].sort(([a], [b]) => a - b);
    const firstAge = sorted[0][0];
    const gap = sorted.findIndex(([age], i) => age !== firstAge + i);
    if (gap >= 0)
      throw new Refusal(
        `The table ${quoted(this.heading.name)} has no rate for age ${firstAge + gap}. Give one for every age from its first to its last.`,
      );
    return [{ ...this.heading, firstAge, rates: sorted.map(([, rate]) => rate) }];
  }
}
