import { INTERCEPT } from "../../methods/regressions/index.js";
import { defineStudy, type Published, type Study } from "../regressions/study.js";

const REGRESSORS = ["assetBookRate", "log(premiumReserve)", "regulatedShare", "stockCompany", "publicSector"];

/** For the regressors in order, and then the constant. The paper's percentages are fractions here. */
const PUBLISHED = new Map([
  [
    2005,
    {
      observations: 56,
      r2: 0.139,
      estimates: [0.376, 0.0000652, -0.0191, -0.00702, 0.00111, 0.02077],
      statistics: [1.34, 0.04, -1.51, -1.57, 0.17, 0.97],
    },
  ],
  [
    2007,
    {
      observations: 57,
      r2: 0.0678,
      estimates: [0.0144, 0.000656, -0.00498, -0.00606, 0.00312, 0.01703],
      statistics: [0.06, 0.55, -0.56, -1.8, 0.59, 1.2],
    },
  ],
  [
    2009,
    {
      observations: 59,
      r2: 0.133,
      estimates: [0.405, 0.00045, -0.00499, -0.00456, -0.0034, 0.00152],
      statistics: [1.01, 0.52, -0.72, -1.67, -0.93, 0.07],
    },
  ],
  [
    2011,
    {
      observations: 60,
      r2: 0.0905,
      estimates: [0.345, -0.00124, 0.00546, -0.00342, -0.00223, 0.01783],
      statistics: [0.75, -1.11, 0.69, -1.13, -0.48, 0.86],
    },
  ],
  [
    2013,
    {
      observations: 60,
      r2: 0.217,
      estimates: [0.788, -0.00133, 0.00434, -0.00325, -0.00259, 0.00706],
      statistics: [2.28, -1.48, 0.66, -1.22, -0.67, 0.46],
    },
  ],
]);

function publishedIn(year: number): Published {
  const found = PUBLISHED.get(year);
  if (!found) return { coefficients: [], note: `The paper has ${[...PUBLISHED.keys()].join(", ")} only.` };
  const { estimates, statistics, ...fit } = found;
  return {
    ...fit,
    coefficients: [...REGRESSORS, INTERCEPT].map((term, i) => ({
      term,
      estimate: estimates[i],
      statistic: statistics[i],
    })),
    note: "German life insurers with a premium reserve above €1 billion, from supervisory data. The constant depends on the unit of money.",
  };
}

const criticalShockAttributes = defineStudy({
  name: "critical-shock-attributes",
  title: "The critical shock by insurers' attributes, in one year",
  source:
    "Feodoria and Förstemann (2015), Lethal lapses – how a positive interest rate shock might stress German life insurers",
  needs: {
    criticalShock: "From the balance sheet and assetDuration; or reported, as a fraction.",
    assetBookRate: "From currentIncome and assetsBook; or reported, as a fraction.",
    premiumReserve: "The Deckungsrückstellung, in money.",
    regulatedShare: "The fraction of contracts written before 1994.",
    stockCompany: "1 for a stock company, otherwise 0.",
    publicSector: "1 if publicly owned, otherwise 0.",
  },
  parameters: {
    year: { default: 2013, description: "The year of the cross-section." },
    minReserve: {
      default: 0,
      description: "Only insurers with a premiumReserve above this. The paper takes 1000000000 euros.",
    },
  },
  plan: ({ year, minReserve }) => ({
    specification: {
      formula: `criticalShock ~ ${REGRESSORS.join(" + ")}`,
      where: `year == ${year} & premiumReserve > ${minReserve}`,
    },
    published: publishedIn(year),
  }),
});

export const CRITICAL_RATE_STUDIES: readonly Study[] = [criticalShockAttributes];
