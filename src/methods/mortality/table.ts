/** One rate for each age from `firstAge`. In a table of selection factors, "age" is the year since purchase, from 1. */
export interface MortalityTable {
  readonly name: string;
  readonly firstAge: number;
  readonly rates: readonly number[];
}

/** Outside its ages a table holds its nearest value. */
export function rateAtAge({ firstAge, rates }: MortalityTable, age: number): number {
  return rates[Math.min(Math.max(age - firstAge, 0), rates.length - 1)];
}
