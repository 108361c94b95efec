import type { Product, Segment } from "../../../methods/exposure/product-lines.js";
import { type ColumnRule, table } from "../table.js";

/** A column of the two analyses, with the product line that it gives. */
export interface ProductColumn {
  readonly segment: Segment;
  readonly product: Product;
  readonly title: string;
  readonly caption: RegExp;
}

/** A page of the Analysis of Increase in Reserves, and its twin in the Analysis of Operations. */
export interface ProductPage {
  /** Null for the one page of the blanks until 2018. */
  readonly title: string | null;
  /** What follows the analysis's name in the heading. */
  readonly subheading: string;
  /** From the second column on. The first is their total. */
  readonly columns: readonly ProductColumn[];
}

type Heading = readonly [product: Product, title: string, caption: RegExp];

const INDIVIDUAL_LIFE: readonly Heading[] = [
  ["industrial", "Industrial Life", /industrial/],
  ["wholeLife", "Whole Life", /whole/],
  ["term", "Term Life", /termlife|term$/],
  ["indexedLife", "Indexed Life", /indexed/],
  ["universalLife", "Universal Life", /^(?!.*(variable|secondary)).*universal/],
  ["universalLifeWithSecondaryGuarantees", "Universal Life with Secondary Guarantees", /secondary/],
  ["variableLife", "Variable Life", /variablelife/],
  ["variableUniversalLife", "Variable Universal Life", /variableuniversal/],
  ["creditLife", "Credit Life", /credit/],
  ["other", "Other Life", /other/],
  ["yrt", "YRT Mortality Risk Only", /yrt/],
];

const INDIVIDUAL_ONLY: readonly Product[] = ["industrial", "indexedLife", "universalLifeWithSecondaryGuarantees"];
const GROUP_LIFE = INDIVIDUAL_LIFE.filter(([product]) => !INDIVIDUAL_ONLY.includes(product));

const ANNUITIES: readonly Heading[] = [
  ["fixed", "Fixed Annuities", /fixed/],
  ["indexed", "Indexed Annuities", /indexed/],
  ["variableWithGuarantees", "Variable Annuities with Guarantees", /withguarantee/],
  ["variableWithoutGuarantees", "Variable Annuities without Guarantees", /withoutguarantee/],
  ["payout", "Life Contingent Payout", /payout|immediate/],
  ["other", "Other Annuities", /other/],
];

const columnsOf = (segment: Segment, headings: readonly Heading[]) =>
  headings.map(([product, title, caption]): ProductColumn => ({ segment, product, title, caption }));

export const PRODUCT_PAGES: readonly ProductPage[] = [
  { title: "Individual Life", subheading: "individuallife", columns: columnsOf("individualLife", INDIVIDUAL_LIFE) },
  { title: "Group Life", subheading: "grouplife", columns: columnsOf("groupLife", GROUP_LIFE) },
  {
    title: "Individual Annuities",
    subheading: "individualannuit",
    columns: columnsOf("individualAnnuities", ANNUITIES),
  },
  { title: "Group Annuities", subheading: "groupannuit", columns: columnsOf("groupAnnuities", ANNUITIES) },
];

export const PAGE_UNTIL_2018: ProductPage = {
  title: null,
  subheading: "(?!duringthe|byline|individual|group(life|annuit)|summary|accident)",
  columns: [
    ...columnsOf("individualLife", [
      ["industrial", "Industrial Life", /industrial/],
      ["other", "Ordinary Life", /^(?!.*(industrial|credit|group)).*life/],
    ]),
    ...columnsOf("individualAnnuities", [
      ["fixed", "Individual Annuities", /individualannuit/],
      ["payout", "Supplementary Contracts", /supplementary/],
    ]),
    ...columnsOf("individualLife", [["creditLife", "Credit Life", /creditlife/]]),
    ...columnsOf("groupLife", [["other", "Group Life", /^(?!.*(industrial|credit|ordinary)).*life/]]),
    ...columnsOf("groupAnnuities", [["fixed", "Group Annuities", /^(?!.*individual).*annuit/]]),
  ],
};

/** The columns by their titles, after `total`. */
function columnRules({ columns }: ProductPage): Record<string, ColumnRule> {
  const rules = columns.map(({ title, caption }, index) => [title, { title, caption, position: index + 2 }]);
  return { total: { position: 1, caption: /total/ }, ...Object.fromEntries(rules) };
}

const titled = (analysis: string, { title }: ProductPage) => (title ? `${analysis} (${title})` : analysis);

const OPENING = /^reserves?(at|asof)?dec.*(prior|previous)/;

export const rollForward = (page: ProductPage) =>
  table({
    title: titled("Analysis of Increase in Reserves", page),
    part: "rollForwards",
    heading: new RegExp(`^analysisof(the)?increaseinreserves(duringtheyear)?${page.subheading}`),
    search: { at: 0 },
    first: OPENING,
    last: page.title ? "cashSurrenderValue" : "closing",
    columns: columnRules(page),
    lines: {
      opening: OPENING,
      premiums: /^tabularnetpremiums/,
      interest: /^tabularinterest/,
      lessActualReleased: /^tabularlessactual/,
      otherIncreases: /^otherincreases/,
      increases: /^total(?!s?deductions)/,
      tabularCost: /^tabularcost/,
      releasedByDeath: /^reserves?releasedbydeath/,
      releasedByTerminations: /^reserves?releasedbyother/,
      payments: /^annuity.*payments/,
      transfersToSeparateAccounts: /^nettransfers/,
      decreases: { caption: /^total/, after: "tabularCost" },
      closing: /^reserves?(at|asof)?dec.*current/,
      cashSurrenderValue: /^(csv|cashsurrendervalue)?endingbalance|^csv/,
    },
    checks: [
      { what: "the total before deductions", total: "increases" },
      { what: "the total of deductions", total: "decreases", from: "tabularCost" },
      { what: "the closing reserve", total: "closing", plus: ["increases"], minus: ["decreases"] },
    ],
    across: {
      total: "total",
      lines: ["opening", "premiums", "interest", "decreases", "closing", "cashSurrenderValue"],
    },
  });

export const operationsByProduct = (page: ProductPage) =>
  table({
    title: titled("Analysis of Operations", page),
    part: "operationsByLine",
    heading: new RegExp(`^analysisofoperations(bylines?ofbusiness)?${page.subheading}`),
    first: /^premiums/,
    last: "benefits",
    columns: columnRules(page),
    lines: {
      premiums: /^premiums/,
      netInvestmentIncome: /^netinvestmentincome/,
      income: /^totals?lines1(to|through)/,
      deathBenefits: /^deathbene/,
      annuityBenefits: /^annuitybene/,
      surrenderBenefits: /^surrenderbene/,
      benefits: { caption: /^total(?!s?lines1(to|through))/, after: "surrenderBenefits" },
    },
    checks: [
      { what: "the total of income", total: "income" },
      { what: "the total of benefits", total: "benefits", from: "deathBenefits" },
    ],
    // Until 2018 the page had further columns, for health insurance.
    across: page.title ? { total: "total", lines: ["surrenderBenefits"] } : undefined,
  });
