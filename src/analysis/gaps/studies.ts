import { isIsoDate } from "../../math/dates.js";
import { Refusal } from "../../runtime/refusal.js";
import { defineStudy, type Published, type Study, type StudyPlan } from "../regressions/study.js";

const SOURCE = "Huber (2022), Regulation-Induced Interest Rate Risk Exposure";

const GAP_NEEDS = {
  durationGap: "From Exhibit 5, a yield curve, assetsBook and a source of asset duration; or reported, in years.",
  assetsBook: "Admitted assets without separate accounts, in money.",
  leverage: "From assetsBook and surplus, both in money.",
};

const controls = { default: "leverage + log(assetsBook)", description: "Further terms of the formula." };
const baseYear = { default: 2008, description: "The year whose book sets each insurer's exposure." };

const NOTE = "US life insurers, on a licensed panel.";

function clustered(formula: string, published: Published): StudyPlan {
  return {
    specification: { formula, cluster: ["insurer"] },
    assumptions: { basis: "NET" },
    published: { note: NOTE, ...published },
  };
}

/** A difference in differences: the gap from a break on, by what each insurer's book was like in a base year. */
function afterBreak(
  { exposure, firstYear, ...named }: Pick<Study, "name" | "title"> & { exposure: string; firstYear: number },
  { observations, ...coefficient }: { estimate: number; standardError?: number; observations?: number },
): Study {
  return defineStudy({
    ...named,
    source: SOURCE,
    needs: GAP_NEEDS,
    parameters: {
      baseYear,
      breakYear: { default: firstYear, description: "The first year after the break." },
      controls,
    },
    plan({ baseYear, breakYear, controls }) {
      const term = `at(${exposure}, ${baseYear}):(year >= ${breakYear})`;
      const published = { coefficients: [{ term, ...coefficient }], observations };
      return clustered(`durationGap ~ ${term} + ${controls} | insurer + year`, published);
    },
  });
}

const gapAndRegulation = afterBreak(
  {
    name: "gap-and-regulation",
    title: "The duration gap after the crisis, by how far reserve rates follow the market",
    exposure: "reserveRateBeta",
    firstYear: 2012,
  },
  { estimate: 18.362, standardError: 5.628, observations: 3839 },
);

const gapAndLifeShare = afterBreak(
  {
    name: "gap-and-life-share",
    title: "The duration gap after the crisis, by the share of life insurance",
    exposure: "lifeShare",
    firstYear: 2011,
  },
  { estimate: -3.67 },
);

const PUBLISHED_BY_EFFECTS = new Map([
  ["year", -6.26],
  ["insurer+year", -4.577],
  ["year+insurer", -4.577],
]);

const gapAtConstantRates = defineStudy({
  name: "gap-at-constant-rates",
  title: "The duration gap on one fixed curve, by the share of life insurance",
  source: SOURCE,
  needs: GAP_NEEDS,
  parameters: {
    curveDate: { default: "2004-12-31", description: "Every year is valued on this day's curve." },
    effects: { default: "year", description: "The fixed effects: year, or insurer + year." },
    controls,
  },
  plan({ curveDate, effects, controls }) {
    if (!isIsoDate(curveDate)) throw new Refusal(`curveDate must be a date such as 2004-12-31, not "${curveDate}".`);
    const estimate = PUBLISHED_BY_EFFECTS.get(effects.replaceAll(" ", ""));
    const plan = clustered(`durationGap ~ lifeShare + ${controls} | ${effects}`, {
      coefficients: estimate === undefined ? [] : [{ term: "lifeShare", estimate }],
    });
    return { ...plan, assumptions: { ...plan.assumptions, curveDate } };
  },
});

const spreadAndProfit = defineStudy({
  name: "spread-and-profit",
  title: "Later operating gains, by the spread earned on new annuities",
  source: SOURCE,
  needs: {
    netGainRatio: "From netGain (Summary of Operations, line 33) and assetsBook, both in money.",
    annuitySpread: "From annuity quotes and a yield curve; or reported, as a fraction.",
  },
  parameters: {
    horizon: { default: 1, description: "How many years later the gain is taken." },
    controls: { ...controls, default: "1" },
  },
  plan: ({ horizon, controls }) =>
    clustered(`f(netGainRatio, ${horizon}) ~ annuitySpread${controls === "1" ? "" : ` + ${controls}`}`, {
      coefficients: [{ term: "annuitySpread", finding: "positive" }],
    }),
});

export const GAP_STUDIES: readonly Study[] = [gapAndRegulation, gapAndLifeShare, gapAtConstantRates, spreadAndProfit];
