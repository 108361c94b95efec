import { grouped } from "../../math/format.js";
import type { Figures } from "./figures.js";
import type { PageFinder } from "./finder.js";
import { FormColumn } from "./form-column.js";
import { findForm } from "./form.js";

// Lines are known by their captions: the blank has renumbered them many times since 2001.

const FIRST_PAGES = { at: 0 };
const SEPARATE_ACCOUNTS = /^(from)?separateaccount/;

export async function readAssets(finder: PageFinder): Promise<Figures> {
  const TOTAL = /^totals?(lines\d+and|(admitted)?assets(?!excl)|$)/;
  const form = await findForm(finder, "assets", /^bonds/, TOTAL, FIRST_PAGES);
  const column = new FormColumn(form, 3, /netadmitted/);
  const invested = column.line(/^subtotals?cashandinvested/);
  const general = column.line(/^total(admitted)?assetsexcl/);
  const separate = column.line(SEPARATE_ACCOUNTS, general);
  const total = column.line(TOTAL, general);
  column.check("the subtotal of invested assets", invested, column.above(invested));
  column.check("the total of assets", total, [general, separate]);
  const read = (caption: RegExp) => column.read(...column.withSublines(caption));
  return {
    bonds: read(/^bonds/),
    stocks: read(/^(preferred)?stocks/),
    mortgageLoans: read(/^mortgageloans/),
    realEstate: read(/^realestate/),
    cash: read(/^cash/),
    contractLoans: read(/^(contract|policy)loans/),
    assetsBook: column.read(general),
    separateAccountAssets: column.read(separate),
    assetsTotal: column.read(total),
  };
}

export async function readLiabilities(finder: PageFinder): Promise<Figures> {
  const LIFE_RESERVE = /^aggregatereserves?forlife/;
  // The blank calls capital and surplus "Totals of Lines 29, 30 and 37".
  const SURPLUS = /^totals?(of)?lines\d{4}and|^(total)?capitalandsurplus/;
  const form = await findForm(finder, "liabilities", LIFE_RESERVE, SURPLUS, FIRST_PAGES);
  const column = new FormColumn(form, 1, /currentyear/);
  const general = column.line(/^totalliabilitiesexcl/);
  const total = column.line(/^totalliabilities(lines|$|incl)/, general);
  const surplus = column.line(SURPLUS, general);
  column.check("the total without separate accounts", general, column.above(general));
  column.check("the total of liabilities", total, [general, column.line(SEPARATE_ACCOUNTS, general)]);
  column.check("the total with surplus", column.line(/^totals?(of)?lines\d\dand/, surplus), [total, surplus]);
  return {
    lifeReserve: column.read(column.line(LIFE_RESERVE)),
    healthReserve: column.read(column.line(/^aggregatereserves?foraccident/)),
    depositContracts: column.read(column.line(/^liabilityfordeposit/)),
    fundsWithheld: column.read(column.line(/^fundsheldunderreinsurance/), column.line(/^fundsheldundercoinsurance/)),
    liabilitiesBook: column.read(general),
    liabilitiesTotal: column.read(total),
    surplus: column.read(surplus),
  };
}

/** Filers round each page on its own. */
const ROUNDING = 10;

/** How the two sides of the balance sheet disagree, if they do. */
export function imbalance({ assetsTotal, liabilitiesTotal, surplus }: Figures): string | undefined {
  if (!assetsTotal || !liabilitiesTotal || !surplus) return undefined;
  const funds = liabilitiesTotal.value + surplus.value;
  if (Math.abs(assetsTotal.value - funds) <= ROUNDING) return undefined;
  return `assets are ${grouped(assetsTotal.value)}, but liabilities and surplus are ${grouped(funds)}`;
}
