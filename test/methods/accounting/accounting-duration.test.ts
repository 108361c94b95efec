import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { accountingDuration } from "../../../src/methods/accounting/accounting-duration.js";
import { assetAge, GUARANTEE_PERIODS, liabilityAge } from "../../../src/methods/accounting/ages.js";
import { impliedDuration } from "../../../src/methods/accounting/estimator.js";
import { accountingGroup } from "../../../src/methods/accounting/group.js";
import { ACCOUNTING_DERIVATIONS, ageDerivations, RESERVE_SHARE } from "../../../src/methods/accounting/inputs.js";
import { Figures } from "../../../src/methods/balance-sheet/figures.js";
import { between } from "../../support/arbitraries.js";
import { expectClose } from "../../support/close.js";
import { fixtureJson } from "../../support/fixtures.js";
import { expectCase } from "../../support/reference-cases.js";

const reference = fixtureJson("accounting-duration.json");
const INDUSTRY = reference.cases[0].inputs.figures;

const byNumber = (record) => new Map(Object.entries(record).map(([key, value]) => [Number(key), value]));

function estimate(stored, timePassing = "PUBLISHED", yields = {}) {
  const map = new Map(Object.entries(stored).filter(([, value]) => value !== undefined));
  const shares = [...map.keys()].filter((name) => RESERVE_SHARE.test(name));
  const derivations = [...ACCOUNTING_DERIVATIONS, ...ageDerivations(shares, 2014, byNumber(yields))];
  return accountingDuration(new Figures(map, derivations), timePassing);
}

const asMetrics = ({ assets, liabilities, gap, weightedGap, equityDuration }) => ({
  accountingAssetDuration: assets.duration ?? assets,
  accountingLiabilityDuration: liabilities.duration ?? liabilities,
  accountingGap: gap,
  accountingWeightedGap: weightedGap,
  accountingEquityDuration: equityDuration,
  warnings: [...(assets.warnings ?? []), ...(liabilities.warnings ?? [])],
});

const FUNCTIONS = {
  accountingDuration: ({ figures, timePassing }) => asMetrics(estimate(figures, timePassing)),
  sensitivities({ figures }) {
    const { assets, liabilities } = estimate(figures);
    return { asset: assets.sensitivities, liability: liabilities.sensitivities };
  },
  assetAge: ({ year, assetBookRate, yields }) => assetAge(year, assetBookRate, byNumber(yields)),
  liabilityAge: ({ year, shares }) => liabilityAge(year, byNumber(shares)),
  accountingGroup({ insurers }) {
    const estimates = insurers.map((insurer) => estimate(insurer));
    const pooled = accountingGroup(estimates, "POOLED", "PUBLISHED");
    if (pooled.reason) return pooled;
    return {
      ...pooled,
      POOLED: asMetrics(pooled.result),
      WEIGHTED: asMetrics(accountingGroup(estimates, "WEIGHTED", "PUBLISHED").result),
      accountingGap: pooled.gaps,
      histogram: Object.fromEntries(pooled.histogram.map(({ from, count }) => [from, count])),
    };
  },
};

describe("duration from book and market values", () => {
  it.each(reference.cases)("matches the reference: $name", (each) => {
    expectCase(FUNCTIONS[each.function](each.inputs), each.expected, each.tolerance);
  });

  it("uses the reference's guarantee periods", () => {
    expect(Object.fromEntries(GUARANTEE_PERIODS)).toEqual(reference.guaranteePeriods);
  });

  it.each(Object.entries(reference.knownPortfolios))("has the documented bias on a %s", (name, known) => {
    const [rates, ageing] = name.includes("bond")
      ? [{ bookRate: 0.037, marketRate: 0.008, age: 6 }, "FULL"]
      : [{ bookRate: 0.031, marketRate: 0.012, age: 13 }, "BASE"];
    expectClose(impliedDuration({ ...known, ...rates }, ageing), known.estimate, 1e-8);
    expectClose(impliedDuration({ ...known, ...rates }, "NONE"), known.estimateNone, 1e-8);
  });

  it("finds a zero bond's modified duration from a small shift and revaluation", () => {
    const property = fc.property(between(1, 40), between(-0.01, 0.09), (years, bookRate) => {
      const marketRate = bookRate + 1e-7;
      const side = { book: (1 + bookRate) ** -years, market: (1 + marketRate) ** -years, bookRate, marketRate, age: 0 };
      for (const ageing of ["FULL", "BASE", "NONE"]) {
        expectClose(impliedDuration(side, ageing), years / (1 + bookRate), 1e-5);
      }
    });
    fc.assert(property, { seed: 7 });
  });

  it("gives a group of one insurer that insurer's result", () => {
    const property = fc.property(between(850, 1400), fc.constantFrom("POOLED", "WEIGHTED"), (assetsMarket, pooling) => {
      const insurer = estimate({ ...INDUSTRY, assetsMarket });
      const group = accountingGroup([insurer], pooling, "PUBLISHED");
      expectCase(asMetrics(group.result), asMetrics(insurer), 1e-12);
      expect(group.gaps.sd).toBeNull();
    });
    fc.assert(property, { seed: 7 });
  });

  it("derives both ages where they are not stored", () => {
    const stored = {
      ...INDUSTRY,
      assetAge: undefined,
      liabilityAge: undefined,
      reserveShare400: 3,
      reserveShare175: 1,
    };
    const { assets, liabilities } = estimate(stored, "PUBLISHED", { 2014: 0.017, 2010: 0.057 });
    expectClose(assets.age, 2);
    expectClose(liabilities.age, (3 * 17.5 + 1.5) / 4);
    expect(estimate(stored, "PUBLISHED", { 2013: 0.017, 2010: 0.057 }).assets.reason).toBe("MISSING_INPUT");
    expect(estimate({ ...stored, reserveShare410: 1 }).liabilities.message).toContain("reserveShare410");
  });

  it("leaves a sensitivity null where the moved input is invalid", () => {
    const { sensitivities } = estimate({ ...INDUSTRY, assetAge: 0.5, assetMarketRate: 0.036 }).assets;
    expect(sensitivities).toMatchObject({ ageDown: null, marketRateUp: null, ageUp: expect.any(Number) });
  });
});
