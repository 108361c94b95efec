import { INTERCEPT } from "../../methods/regressions/index.js";
import { Refusal } from "../../runtime/refusal.js";
import { defineStudy, type PublishedCoefficient, type Study } from "../regressions/study.js";

const SOURCE = "Möhlmann (2017), Interest rate risk of life insurers – evidence from accounting data";

const NOTE =
  "German life insurers' supervisory data, which are not public. accountingGap has the opposite sign to durationGap.";
const CONSTANT_NOTE = `${NOTE} The constant depends on a unit of money that the paper does not state.`;

const SIZE = "log(liabilitiesBook)";
const ATTRIBUTES = ["premiumGrowth", "runOff", SIZE, "listedGroup", "mutual", "publicSector", "usesDerivatives"];
const ON_ATTRIBUTES = `accountingGap ~ ${ATTRIBUTES.join(" + ")}`;

const NEEDS = {
  accountingGap: "From the book and market values, rates and ages of both sides; or reported, in years.",
  premiumGrowth: "Planned yearly growth of premiums over the next four years, a fraction.",
  runOff: "1 if closed to new business, otherwise 0.",
  listedGroup: "1 if owned by a listed group, otherwise 0.",
  mutual: "1 for a mutual, otherwise 0.",
  publicSector: "1 if publicly owned, otherwise 0.",
  usesDerivatives: "1 if hedged with interest-rate derivatives in the past four years, otherwise 0.",
};

const year = { default: 2014, description: "The year of the cross-section." };
const years = {
  from: { default: 2014, description: "The panel's first year." },
  to: { default: 2015, description: "The panel's last year." },
};

/** For the attributes in order, and then the constant. */
function published(estimates: readonly number[], standardErrors: readonly number[]): PublishedCoefficient[] {
  return [...ATTRIBUTES, INTERCEPT].map((term, i) => ({
    term,
    estimate: estimates[i],
    standardError: standardErrors[i],
  }));
}

function choose<T>(parameter: string, given: string, choices: Record<string, T>): T {
  const chosen = new Map(Object.entries(choices)).get(given);
  if (chosen) return chosen;
  throw new Refusal(`The parameter ${parameter} is one of ${Object.keys(choices).join(", ")}, not "${given}".`);
}

const attributes = defineStudy({
  name: "accounting-gap-attributes",
  title: "The accounting gap by insurers' attributes, without outliers",
  source: SOURCE,
  needs: NEEDS,
  parameters: {
    year,
    deviations: {
      default: 2.5,
      description: "Gaps further from the year's mean, in standard deviations, are left out.",
    },
  },
  plan: ({ year, deviations }) => ({
    specification: {
      formula: ON_ATTRIBUTES,
      where: `year == ${year} & abs(accountingGap - mean(accountingGap, by = year)) <= ${deviations} * sd(accountingGap, by = year)`,
    },
    published: {
      coefficients: published(
        [-14.914, -3.111, -0.462, -0.563, 0.708, 0.407, -0.257, 13.5],
        [8.168, 1.316, 0.209, 0.809, 0.847, 1.135, 0.73, 2.97],
      ),
      observations: 80,
      note: CONSTANT_NOTE,
    },
  }),
});

const attributesRobust = defineStudy({
  name: "accounting-gap-attributes-robust",
  title: "The accounting gap by insurers' attributes, by robust regression",
  source: SOURCE,
  needs: NEEDS,
  parameters: { year },
  plan: ({ year }) => ({
    specification: { formula: ON_ATTRIBUTES, where: `year == ${year}`, estimator: "HUBER" },
    published: {
      coefficients: published(
        [-18.972, -3.483, -0.523, -0.62, 0.181, 0.402, -0.366, 14.567],
        [8.106, 1.205, 0.217, 0.862, 0.901, 1.21, 0.779, 3.063],
      ),
      observations: 83,
      note: `${CONSTANT_NOTE} It does not name its robust estimator; ours is Huber's.`,
    },
  }),
});

const fixedEffects = defineStudy({
  name: "accounting-gap-fixed-effects",
  title: "The accounting gap by growth and size, within insurers",
  source: SOURCE,
  needs: { accountingGap: NEEDS.accountingGap, premiumGrowth: NEEDS.premiumGrowth },
  parameters: years,
  plan: ({ from, to }) => ({
    specification: {
      formula: `accountingGap ~ premiumGrowth + ${SIZE} | insurer`,
      where: `year >= ${from} & year <= ${to}`,
    },
    published: {
      coefficients: [
        { term: "premiumGrowth", finding: "negative" },
        { term: SIZE, finding: "negative, weakly significant" },
      ],
      note: NOTE,
    },
  }),
});

const randomEffects = defineStudy({
  name: "accounting-gap-random-effects",
  title: "The accounting gap by insurers' attributes, with random effects",
  source: SOURCE,
  needs: NEEDS,
  parameters: years,
  plan: ({ from, to }) => ({
    specification: { formula: ON_ATTRIBUTES, where: `year >= ${from} & year <= ${to}`, estimator: "RANDOM_EFFECTS" },
    published: {
      coefficients: ["runOff", SIZE].map((term) => ({ term, finding: "significantly negative" })),
      note: NOTE,
    },
  }),
});

const MEDIAN = "median(accountingGap, by = year)";
const SAMPLES = {
  all: { filter: "", estimate: 0.086, standardError: 0.036, observations: 83 },
  narrow: { filter: ` & accountingGap <= ${MEDIAN}`, estimate: 0.591, standardError: 0.107, observations: 42 },
  wide: { filter: ` & accountingGap > ${MEDIAN}`, estimate: 0.135, standardError: 0.05, observations: 41 },
};

const matching = defineStudy({
  name: "duration-matching",
  title: "How far the assets' accounting duration follows the liabilities'",
  source: SOURCE,
  parameters: {
    year,
    sample: { default: "all", description: "all, narrow (gaps up to the year's median) or wide (above it)." },
  },
  plan({ year, sample }) {
    const { filter, observations, ...coefficient } = choose("sample", sample, SAMPLES);
    const term = "accountingLiabilityDuration";
    return {
      specification: {
        formula: `accountingAssetDuration ~ ${term}`,
        where: `year == ${year}${filter}`,
        estimator: "HUBER",
      },
      published: { coefficients: [{ term, ...coefficient }], observations, note: NOTE },
    };
  },
});

// The rank is among the year's insurers that have a gap too.
const OUTCOMES = {
  ratio: { outcome: "solvencyRatio", estimate: -0.063, standardError: 0.029 },
  rank: { outcome: "rank(solvencyRatio + 0 * accountingGap, by = year)", estimate: -1.4, standardError: 0.8 },
};

const solvency = defineStudy({
  name: "solvency-and-accounting-gap",
  title: "The solvency ratio by the accounting gap",
  source: SOURCE,
  needs: {
    accountingGap: NEEDS.accountingGap,
    solvencyRatio: "Without transitional measures, as a ratio: 1.5 is 150%.",
  },
  parameters: { year, outcome: { default: "ratio", description: "ratio, or rank (1 for the year's lowest ratio)." } },
  plan({ year, outcome: chosen }) {
    const { outcome, ...coefficient } = choose("outcome", chosen, OUTCOMES);
    return {
      specification: { formula: `${outcome} ~ accountingGap`, where: `year == ${year}`, estimator: "HUBER" },
      published: { coefficients: [{ term: "accountingGap", ...coefficient }], observations: 82, note: NOTE },
    };
  },
});

export const ACCOUNTING_STUDIES: readonly Study[] = [
  attributes,
  attributesRobust,
  fixedEffects,
  randomEffects,
  matching,
  solvency,
];
