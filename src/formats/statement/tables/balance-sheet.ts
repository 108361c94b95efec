import { grouped } from "../../../math/format.js";
import type { Context, PrintedFigures, Findings } from "../findings.js";
import { readTable, type TableRead } from "../read-table.js";
import type { TableColumn } from "../table-column.js";
import { table } from "../table.js";

const SEPARATE_ACCOUNTS = /^(from)?separateaccount/;
const PRIOR = { caption: /prior/, title: "the prior year" };

const ASSETS = table({
  title: "Assets",
  part: "assets",
  search: { at: 0 },
  first: /^bonds/,
  last: "assetsTotal",
  columns: { current: { position: 3, caption: /netadmitted/ }, prior: { position: 4, ...PRIOR } },
  lines: {
    bonds: { caption: /^bonds/, sublines: true },
    stocks: { caption: /^(preferred)?stocks/, sublines: true },
    commonStocks: /^commonstocks/,
    mortgageLoans: { caption: /^mortgageloans/, sublines: true },
    realEstate: { caption: /^realestate/, sublines: true },
    cash: { caption: /^cash/, sublines: true },
    contractLoans: { caption: /^(contract|policy)loans/, sublines: true },
    derivativeAssets: { caption: /^derivatives/, optional: true },
    otherInvestedAssets: /^otherinvestedassets/,
    investedAssets: /^subtotals?cashandinvested/,
    fundsHeldByCedents: /^fundsheldbyordeposited/,
    assetsBook: /^total(admitted)?assetsexcl/,
    separateAccountAssets: { caption: SEPARATE_ACCOUNTS, after: "assetsBook" },
    assetsTotal: { caption: /^totals?(lines\d+and|(admitted)?assets(?!excl)|$)/, after: "assetsBook" },
  },
  checks: [
    { what: "the subtotal of invested assets", total: "investedAssets" },
    { what: "the total without separate accounts", total: "assetsBook", from: "investedAssets" },
    { what: "the total of assets", total: "assetsTotal", plus: ["assetsBook", "separateAccountAssets"] },
  ],
});

const LIFE_RESERVE = /^aggregatereserves?forlife/;

const LIABILITIES = table({
  title: "Liabilities, Surplus and Other Funds",
  part: "liabilities",
  search: { at: 0 },
  first: LIFE_RESERVE,
  last: "surplus",
  columns: { current: { position: 1, caption: /currentyear/ }, prior: { position: 2, ...PRIOR } },
  lines: {
    lifeReserve: LIFE_RESERVE,
    modcoReserve: { caption: /^aggregatereserves?forlife.*modco/, inset: /.*including(.*?)modco/i, optional: true },
    healthReserve: /^aggregatereserves?foraccident/,
    depositContracts: /^liabilityfordeposit/,
    interestMaintenanceReserve: /^interestmaintenancereserve/,
    assetValuationReserve: /^assetvaluationreserve/,
    heldUnderTreaties: { caption: /^fundsheldunderreinsurance/, optional: true },
    heldUnderCoinsurance: { caption: /^fundsheldundercoinsurance/, optional: true },
    liabilitiesBook: /^totalliabilitiesexcl/,
    separateAccounts: { caption: SEPARATE_ACCOUNTS, after: "liabilitiesBook" },
    liabilitiesTotal: { caption: /^totalliabilities(lines|$|incl)/, after: "liabilitiesBook" },
    // The blank calls capital and surplus "Totals of Lines 29, 30 and 37".
    surplus: { caption: /^totals?(of)?lines\d{4}and|^(total)?capitalandsurplus/, after: "liabilitiesBook" },
    total: { caption: /^totals?(of)?lines\d\dand/, after: "surplus" },
  },
  checks: [
    { what: "the total without separate accounts", total: "liabilitiesBook" },
    { what: "the total of liabilities", total: "liabilitiesTotal", plus: ["liabilitiesBook", "separateAccounts"] },
    { what: "the total with surplus", total: "total", plus: ["liabilitiesTotal", "surplus"] },
  ],
});

export async function readAssets(context: Context): Promise<Findings> {
  return bothYears(context, await readTable(context, ASSETS), "assetsBook", (column) => ({
    ...column.figures("bonds", "stocks", "commonStocks", "mortgageLoans", "realEstate", "cash", "contractLoans"),
    ...column.figures("derivativeAssets", "otherInvestedAssets", "investedAssets", "fundsHeldByCedents"),
    ...column.figures("assetsBook", "separateAccountAssets", "assetsTotal"),
  }));
}

export async function readLiabilities(context: Context): Promise<Findings> {
  const read = await readTable(context, LIABILITIES);
  const { figures, earlier } = bothYears(context, read, "liabilitiesBook", (column) => ({
    ...column.figures("lifeReserve", "healthReserve", "depositContracts"),
    ...column.figures("interestMaintenanceReserve", "assetValuationReserve"),
    fundsWithheld: column.get("heldUnderTreaties", "heldUnderCoinsurance"),
    ...column.figures("liabilitiesBook", "liabilitiesTotal", "surplus"),
  }));
  return { figures: { ...figures, ...read.column("current").figures("modcoReserve") }, earlier };
}

/** In a company's first statement, the prior year's `total` is blank or zero. */
function bothYears<Line extends string>(
  { year }: Context,
  read: TableRead<Line, "current" | "prior">,
  total: NoInfer<Line>,
  figuresOf: (column: TableColumn<Line>) => PrintedFigures,
): Findings {
  const prior = read.columns.get("prior");
  return {
    figures: figuresOf(read.column("current")),
    earlier: new Map(prior?.get(total)?.value ? [[year - 1, figuresOf(prior)]] : []),
  };
}

/** Filers round each page on its own. */
const ROUNDING = 10;

/** How the two sides of the balance sheet disagree, if they do. */
export function imbalance({ assetsTotal, liabilitiesTotal, surplus }: PrintedFigures): string | undefined {
  if (!assetsTotal || !liabilitiesTotal || !surplus) return undefined;
  const funds = liabilitiesTotal.value + surplus.value;
  if (Math.abs(assetsTotal.value - funds) <= ROUNDING) return undefined;
  return `assets are ${grouped(assetsTotal.value)}, but liabilities and surplus are ${grouped(funds)}`;
}
