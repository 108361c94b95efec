import { defineStudy, type PublishedCoefficient, type Study } from "../regressions/study.js";

const SOURCE = "N. Grochola, H. Gründl and C. Kubitza (2023), Life Insurance Convexity, ECB Working Paper 2829";

const MACRO_CONTROLS = {
  inflation: "inflation",
  gdpGrowth: "GDP growth",
  investmentGrowth: "investment growth",
  bankingCrisis: "banking crises, as 1 or 0",
  newContracts: "the number of new contracts nationwide",
  termLifeShare: "term life's share of new contracts",
};

const NEEDS = {
  surrenderRate:
    "a fraction; or insuranceInForce, insuranceIssued, earlySurrenderRate and lateSurrenderRate to derive it from",
  newBusinessShare: "a fraction; or insuranceIssued and insuranceInForce to derive it from",
  BUND: "the German government curve, at least monthly",
  newGuarantee: "a yearly series of the guarantee on new contracts, stored as rates",
  usImportShare: "a yearly series of US imports from Germany over the two countries' trade, a fraction",
  UST: "the US Treasury curve, at least monthly",
  "FED-pc1": "Jarociński and Karadi's US monetary-policy surprises, in percentage points",
  "FED-MP_median": "their pure-policy part",
  "FED-CBI_median": "their information part",
  ...Object.fromEntries(Object.entries(MACRO_CONTROLS).map(([name, what]) => [name, `a yearly series of ${what}`])),
};

const inPoints = (expression: string, what: string) => ({
  default: `100 * ${expression}`,
  description: `An expression for ${what}, in percentage points.`,
});

const PARAMETERS = {
  surrender: inPoints("surrenderRate", "the surrender rate"),
  newShare: inPoints("newBusinessShare", "new business over last year's business in force"),
  rate10: inPoints('monthEndMean("BUND", 10)', "the 10-year rate"),
  guarantee: inPoints('yearEnd("newGuarantee")', "the guarantee on new contracts"),
  controls: {
    default: Object.keys(MACRO_CONTROLS)
      .map((name) => (name === "newContracts" ? `log(yearMean("${name}"))` : `yearMean("${name}")`))
      .join(" + "),
    description: "The macroeconomic controls, joined by +. Each is lagged; 1 leaves them out.",
  },
};

type Values = Record<keyof typeof PARAMETERS, string>;

/** Each capital letter is a lag of one year. */
function definitions(given: Values): Record<string, string> {
  return {
    // By currency, so that US insurers in the same store move neither the limits nor the median.
    surrender: `winsor(${given.surrender}, 0.02, by = currency)`,
    rate10: given.rate10,
    up: "d(rate10) > 0",
    N: `l(winsor(${given.newShare}, 0.02, by = currency))`,
    R: "l(rate10)",
    G: `l(${given.guarantee})`,
    Z: 'l(runningSum("FED-pc1", from = 1990))',
    P: 'l(runningSum("FED-MP_median", from = 1990))',
    Q: 'l(runningSum("FED-CBI_median", from = 1990))',
    T: 'l(100 * monthEndMean("UST", 10))',
    M: 'l(100 * yearMean("usImportShare"))',
  };
}

/** Writes out `C`, the new-business share and the lagged controls, and `dC`, their changes. */
function withControls(formula: string, controls: string): string {
  const lagged = controls.trim() === "1" ? [] : controls.split(/\+(?![^(]*\))/).map((term) => `l(${term.trim()})`);
  return formula.replace(/\b(d?)C\b/, (_, differenced) =>
    ["N", ...lagged].map((term) => (differenced ? `d(${term})` : term)).join(" + "),
  );
}

interface Row {
  readonly name: string;
  readonly title: string;
  readonly formula: string;
  /** Each term's estimate and t statistic. */
  readonly published: Readonly<Record<string, readonly [number, number]>>;
  /** Only insurer-years with more than the median share of new business. */
  readonly young?: true;
  readonly firstStage?: readonly [coefficient: number, f: number];
}

const ROWS: readonly Row[] = [
  {
    name: "surrender-and-rates",
    title: "Surrender rates on the 10-year rate",
    formula: "surrender ~ R + C | insurer",
    published: { R: [0.25, 5.89] },
  },
  {
    name: "surrender-and-guarantees",
    title: "Surrender rates on the 10-year rate and the guarantee, in young books",
    formula: "surrender ~ R + R:G + G + C | insurer",
    published: { R: [0.82, 3.07], "R:G": [-0.26, -3.02], G: [1.08, 4.09] },
    young: true,
  },
  {
    name: "surrender-and-new-business",
    title: "Surrender rates on the rate, the guarantee and new business, within years",
    formula: "surrender ~ R:G:N + R:N + G:N + N | insurer + year",
    published: { "R:G:N": [-0.02, -3.56] },
  },
  {
    name: "surrender-and-rates-iv",
    title: "Surrender rates on the 10-year rate, instrumented by US policy surprises",
    formula: "surrender ~ C | insurer | R ~ Z",
    published: { R: [0.23, 4.25] },
    firstStage: [1.77, 6690],
  },
  {
    name: "surrender-and-guarantees-iv",
    title: "Surrender rates on the instrumented rate and the guarantee, in young books",
    formula: "surrender ~ G + C | insurer | R + R:G ~ Z + Z:G",
    published: { R: [1.01, 2.67], "R:G": [-0.36, -3.25], G: [1.53, 4.15] },
    young: true,
    firstStage: [2.19, 191],
  },
  {
    name: "surrender-and-new-business-iv",
    title: "Surrender rates on the instrumented rate, the guarantee and new business, within years",
    formula: "surrender ~ G:N + N | insurer + year | R:G:N + R:N ~ Z:G:N + Z:N",
    published: { "R:G:N": [-0.02, -2.92] },
    firstStage: [0.47, 212],
  },
  {
    name: "surrender-pure-policy-iv",
    title: "Surrender rates on the 10-year rate, instrumented by pure US policy shocks",
    formula: "surrender ~ Q + M + C | insurer | R ~ P",
    published: { R: [0.236, 3.36] },
    firstStage: [2.25, 4314],
  },
  {
    name: "surrender-us-yield-iv",
    title: "Surrender rates on the 10-year rate, instrumented by the US yield",
    formula: "surrender ~ M + C | insurer | R ~ T",
    published: { R: [0.293, 5.57] },
    firstStage: [0.96, 5680],
  },
  {
    name: "surrender-and-surprises",
    title: "Surrender rates on US policy surprises",
    formula: "surrender ~ Z + M + C | insurer",
    published: { Z: [0.334, 3.96] },
  },
  {
    name: "surrender-rates-and-surprises",
    title: "Surrender rates on both the 10-year rate and US policy surprises",
    formula: "surrender ~ R + Z + C | insurer",
    published: { R: [0.33, 5.96], Z: [-0.185, -1.4] },
  },
  {
    name: "surrender-changes",
    title: "Changes in surrender rates on changes in the 10-year rate",
    formula: "d(surrender) ~ d(rate10) + dC | insurer",
    published: { "d(rate10)": [0.166, 4.55] },
  },
  {
    name: "surrender-changes-by-direction",
    title: "Changes in surrender rates on rises and falls in the 10-year rate",
    formula: "d(surrender) ~ d(rate10) + up:d(rate10) + up + dC | insurer",
    published: { "d(rate10)": [0.149, 2.2], "up:d(rate10)": [0.503, 2.57], up: [-0.147, -1.6] },
  },
];

function publishedOf({ formula, published, young, firstStage }: Row) {
  const coefficients = Object.entries(published).map(([term, [estimate, statistic]]): PublishedCoefficient => ({
    term,
    estimate,
    statistic,
  }));
  const instrument = firstStage ? ` First stage: ${firstStage[0]}, F ${firstStage[1]}.` : "";
  return {
    coefficients,
    observations: young ? 1111 : formula.startsWith("d(") ? 2048 : 2234,
    note: `159 German insurers, 1996–2019, from supervisory data; in percentage points.${instrument}`,
  };
}

/** A row's formula, with just the definitions that it leads to. */
function specificationOf({ formula: short, young }: Row, given: Values) {
  const formula = withControls(short, given.controls);
  let used: [string, string][] = [];
  for (const [name, expression] of Object.entries(definitions(given)).reverse()) {
    const texts = [formula, ...used.map(([, text]) => text)];
    if (texts.some((text) => new RegExp(`\\b${name}\\b`).test(text))) used = [[name, expression], ...used];
  }
  const where = young && "N > median(N, by = currency)";
  return { formula, where, cluster: ["insurer"], define: Object.fromEntries(used) };
}

function needsOf(row: Row): Record<string, string> {
  const defaults = Object.entries(PARAMETERS).map(([name, { default: value }]) => [name, value]);
  const text = JSON.stringify(specificationOf(row, Object.fromEntries(defaults) as Values));
  return Object.fromEntries(Object.entries(NEEDS).filter(([name]) => text.includes(name)));
}

export const SURRENDER_STUDIES: readonly Study[] = ROWS.map((row) =>
  defineStudy({
    name: row.name,
    title: row.title,
    source: SOURCE,
    needs: needsOf(row),
    parameters: PARAMETERS,
    plan: (given) => ({ specification: specificationOf(row, given), published: publishedOf(row) }),
  }),
);
