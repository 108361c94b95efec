import { sumBy } from "../../src/math/sum.js";
import type { Product, ProductLine, Segment } from "../../src/methods/exposure/product-lines.js";
import type { StatementData } from "./data.js";
import { type Item, numbered } from "./lines.js";
import type { Table } from "./printer.js";

type Column = readonly [segment: Segment, product: Product, caption: string];

interface ProductPage {
  readonly suffix: string;
  readonly columns: readonly Column[];
  readonly spanning?: Table["spanning"];
}

const page = (segment: Segment, name: string, captions: Partial<Record<Product, string>>): ProductPage => ({
  suffix: ` - ${name} (a)`,
  columns: Object.entries(captions).map(([product, caption]) => [segment, product as Product, caption]),
  ...(captions.fixed && { spanning: ["Deferred", 1, 4] }),
});

const ANNUITIES = {
  fixed: "Fixed Annuities",
  indexed: "Indexed Annuities",
  variableWithGuarantees: "Variable Annuities with Guarantees",
  variableWithoutGuarantees: "Variable Annuities without Guarantees",
  payout: "Life Contingent Payout (Immediate and Annuitizations)",
  other: "Other Annuities",
};

const VARIABLE_LIFE = { variableLife: "Variable Life", variableUniversalLife: "Variable Universal Life" };

const PAGES = [
  page("individualLife", "INDIVIDUAL LIFE INSURANCE", {
    ...{ industrial: "Industrial Life", wholeLife: "Whole Life", term: "Term Life", indexedLife: "Indexed Life" },
    universalLife: "Universal Life",
    universalLifeWithSecondaryGuarantees: "Universal Life With Secondary Guarantees",
    ...{ ...VARIABLE_LIFE, creditLife: "Credit Life", other: "Other Individual Life", yrt: "YRT Mortality Risk Only" },
  }),
  page("groupLife", "GROUP LIFE INSURANCE", {
    ...{ wholeLife: "Whole Life", term: "Term Life", universalLife: "Universal Life" },
    ...{ ...VARIABLE_LIFE, creditLife: "Credit Life", other: "Other Group Life", yrt: "YRT Mortality Risk Only" },
  }),
  page("individualAnnuities", "INDIVIDUAL ANNUITIES", ANNUITIES),
  page("groupAnnuities", "GROUP ANNUITIES", ANNUITIES),
];

const PAGE_UNTIL_2018: ProductPage = {
  suffix: "",
  spanning: ["Ordinary", 2, 4],
  columns: [
    ["individualLife", "industrial", "Industrial Life"],
    ["individualLife", "other", "Life Insurance"],
    ["individualAnnuities", "fixed", "Individual Annuities"],
    ["individualAnnuities", "payout", "Supplementary Contracts"],
    ["individualLife", "creditLife", "Credit Life (Group and Individual)"],
    ["groupLife", "other", "Life Insurance"],
    ["groupAnnuities", "fixed", "Annuities"],
  ],
};

type Amounts = Record<Exclude<keyof ProductLine, "segment" | "product">, number>;
type Entry = readonly [caption: string, amount?: (line: Amounts) => number];

/** One table for each page of the year's blank, with a column of totals. */
function analysis({ year, productLines }: StatementData, title: string, entries: readonly Entry[]): Table[] {
  return (year > 2018 ? PAGES : [PAGE_UNTIL_2018]).map(({ suffix, columns, spanning }) => {
    const lines = columns.map(([segment, product]) =>
      productLines.find((line) => line.segment === segment && line.product === product),
    );
    const items = entries.map(([caption, amount]): Item => {
      const cells = lines.map((line) => (line && amount ? amount(blanksAsZeros(line)) : 0));
      return [caption, sumBy(cells, (cell) => cell), ...cells];
    });
    const captions = ["Total", ...columns.map(([, , caption]) => caption)];
    return { title: title + suffix, columns: captions, spanning, lines: numbered(items) };
  });
}

function blanksAsZeros(line: ProductLine): Amounts {
  const { opening, premiums, interest, deductions, surrenders, closing, cashSurrenderValue } = line;
  return {
    ...{ opening: opening ?? 0, premiums: premiums ?? 0, interest: interest ?? 0, deductions: deductions ?? 0 },
    ...{ surrenders: surrenders ?? 0, closing: closing ?? 0, cashSurrenderValue: cashSurrenderValue ?? 0 },
  };
}

export function operationsByProduct(data: StatementData): Table[] {
  return analysis(data, "ANALYSIS OF OPERATIONS BY LINES OF BUSINESS", [
    ["Premiums for life contracts", (line) => line.premiums],
    ["Net investment income", (line) => line.interest],
    ["Totals (Lines 1 to 2)", (line) => line.premiums + line.interest],
    ["Death benefits", (line) => line.deductions - line.surrenders],
    ["Annuity benefits"],
    ["Surrender benefits and withdrawals for life contracts", (line) => line.surrenders],
    ["Totals (Lines 4 to 6)", (line) => line.deductions],
  ]);
}

export function rollForwards(data: StatementData): Table[] {
  const quarter = (line: Amounts) => Math.round(line.deductions / 4);
  const transfers = (line: Amounts) => -Math.round(line.premiums / 50);
  const decreases = (line: Amounts) => line.deductions + transfers(line);
  const increases = (line: Amounts) => line.closing + decreases(line);
  const since = (year: number, entry: Entry) => (data.year >= year ? [entry] : []);
  const of = data.year > 2018 ? " of" : ",";
  return analysis(data, "ANALYSIS OF INCREASE IN RESERVES DURING THE YEAR", [
    [`Reserve December 31${of} prior year`, (line) => line.opening],
    ["Tabular net premiums or considerations", (line) => line.premiums],
    ["Present value of disability claims incurred"],
    ["Tabular interest", (line) => line.interest],
    ["Tabular less actual reserve released"],
    ["Increase in reserve on account of change in valuation basis"],
    ...since(2017, [" Change in excess of VM-20 deterministic/stochastic reserve over net premium reserve"]),
    ["Other increases (net)", (line) => increases(line) - line.opening - line.premiums - line.interest],
    ["Totals (Lines 1 to 7)", increases],
    ["Tabular cost", quarter],
    ["Reserves released by death", quarter],
    ["Reserves released by other terminations (net)", (line) => line.deductions - 3 * quarter(line)],
    ["Annuity, supplementary contract and disability payments involving life contingencies", quarter],
    ["Net transfers to or (from) Separate Accounts", transfers],
    ["Total Deductions (Lines 9 to 13)", decreases],
    [`Reserve December 31${of} current year`, (line) => line.closing],
    ...since(2019, ["CSV Ending balance December 31, current year", (line) => line.cashSurrenderValue]),
    ...since(2019, ["Amount Available for Policy Loans Based upon Line 16 CSV"]),
  ]);
}
