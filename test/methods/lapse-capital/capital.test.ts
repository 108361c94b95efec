import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { lapseCapital, type Scenario, STANDARD_SHOCKS } from "../../../src/methods/lapse-capital/capital.js";
import { netPremium, provision, steadyBook } from "../../../src/methods/lapse-capital/term-policy.js";
import { expectClose } from "../../support/close.js";
import { casesOf, expectCase } from "../mass-lapse/reference.js";

const flat = (term: number, value: number) => new Array<number>(term).fill(value);
const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });

const policies = fc.integer({ min: 1, max: 30 }).chain((term) => {
  const list = (min: number, max: number) => fc.array(between(min, max), { minLength: term, maxLength: term });
  return fc.record({
    sumInsured: between(1e3, 1e6),
    pricingRate: between(-0.01, 0.06),
    pricingMortality: list(1e-4, 0.05),
    bestEstimateMortality: list(1e-4, 0.05),
    lapseRates: list(0, 1),
    spotRates: list(-0.01, 0.06),
  });
});

describe("lapse capital", () => {
  it.each(casesOf("capital"))("$name", (c) => {
    const book = c.input.policies ?? steadyBook(c.input, c.input.newPolicies);
    const result = lapseCapital(c.input, book, { ...STANDARD_SHOCKS, ...c.input });
    const changes = (scenario: Scenario) => result.cohorts.map((cohort) => cohort.provisionChange[scenario]);
    const actual = {
      ...result,
      policies: book,
      provision: result.cohorts.map((cohort) => cohort.provision),
      provisionChange: { mass: changes("mass"), up: changes("up"), down: changes("down") },
      capital: result.charges,
      lapseCapital: result.capital,
    };
    expectCase(actual, c);
  });

  it("charges S·q·v a year where mortality is constant", () => {
    const { input } = casesOf("capital")[0];
    expectClose(netPremium({ ...input, pricingMortality: flat(20, 0.002) }), (150_000 * 0.002) / 1.0125);
  });

  it("has no provision at issue on the pricing basis", () => {
    const property = fc.property(policies, (drawn) => {
      const term = drawn.lapseRates.length;
      const basis = { bestEstimateMortality: drawn.pricingMortality, spotRates: flat(term, drawn.pricingRate) };
      const policy = { ...drawn, ...basis, lapseRates: flat(term, 0) };
      expectClose(provision(policy, netPremium(policy), 0) / policy.sumInsured, 0, 1e-12);
    });
    fc.assert(property, { seed: 8 });
  });

  it("needs no capital without a shock", () => {
    const none = { massShock: 0, massMode: "INSTANT", upShock: 0, downShock: 0, downLimit: 0.2 } as const;
    const property = fc.property(policies, (policy) => {
      expect(lapseCapital(policy, steadyBook(policy, 100), none)).toMatchObject({ capital: 0, binding: null });
    });
    fc.assert(property, { seed: 8 });
  });

  it("grows in proportion to the sum insured and the book", () => {
    const property = fc.property(policies, (policy) => {
      const { capital } = lapseCapital(policy, steadyBook(policy, 100), STANDARD_SHOCKS);
      const doubled = { ...policy, sumInsured: 2 * policy.sumInsured };
      expectClose(lapseCapital(doubled, steadyBook(policy, 400), STANDARD_SHOCKS).capital, 8 * capital);
    });
    fc.assert(property, { seed: 8 });
  });
});
