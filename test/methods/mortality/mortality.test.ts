import { describe, expect, it } from "vitest";
import { deathRate, describeMortality, monthlySurvival } from "../../../src/methods/mortality/mortality.js";
import { rateAtAge } from "../../../src/methods/mortality/table.js";
import { expectClose } from "../../support/close.js";

const table = { name: "T", firstAge: 60, rates: [0.1, 0.2, 0.4] };
const scale = { name: "G", firstAge: 60, rates: [0.5] };
const man = { sex: "M", age: 60, year: 2020 } as const;

describe("mortality", () => {
  it("holds a table's nearest value outside its ages", () => {
    expect([10, 60, 61, 62, 110].map((age) => rateAtAge(table, age))).toEqual([0.1, 0.1, 0.2, 0.4, 0.4]);
  });

  it("improves a table along the buyer's own years, and never past certain death", () => {
    const mortality = { M: { table, improvement: { scale, baseYear: 2019 } } };
    expect([0, 1].map((elapsed) => deathRate(mortality, man, elapsed))).toEqual([0.05, 0.05]);
    expect(deathRate(mortality, { ...man, year: 2000 })).toBe(1);
  });

  it("applies selection factors only in the years that they cover", () => {
    const mortality = { M: { table, selection: { name: "S", firstAge: 1, rates: [0.5, 0.25] } } };
    expect([0, 1, 2].map((elapsed) => deathRate(mortality, man, elapsed))).toEqual([0.05, 0.05, 0.4]);
  });

  it("spreads deaths evenly within a year and leaves nobody after age 120", () => {
    const survival = monthlySurvival({ M: { table } }, man);
    expectClose(survival[6], 0.95);
    expectClose(survival[18], 0.9 * 0.9);
    expect(survival.at(-2)).toBeGreaterThan(0);
    expect([survival.length, survival.at(-1)]).toEqual([61 * 12 + 1, 0]);
  });

  it("conditions on the years already lived", () => {
    const survival = monthlySurvival({ M: { table } }, man, 1);
    expect([survival[12], survival[24]]).toEqual([1, 0.8]);
  });

  it("uses the built-in law for a sex without a table, and says so", () => {
    const woman = { sex: "F", age: 65, year: 2012 } as const;
    expectClose(deathRate({ M: { table } }, woman), 1 - Math.exp(-0.00114 - 0.00479));
    expect(describeMortality({ M: { table, improvement: { scale, baseYear: 2019 } } })).toMatch(
      /^men: T improved by G from 2019; women: built-in/,
    );
  });
});
