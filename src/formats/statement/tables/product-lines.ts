import { grouped } from "../../../math/format.js";
import { sumBy } from "../../../math/sum.js";
import type { ProductLineRecord } from "../../records.js";
import { NotFound, type Context, UnusablePart, type Findings, orUnusable } from "../findings.js";
import { readTable } from "../read-table.js";
import {
  operationsByProduct,
  PAGE_UNTIL_2018,
  PRODUCT_PAGES,
  type ProductPage,
  rollForward,
} from "./product-tables.js";

const OLD_BLANK =
  "This statement, like all until 2018, does not divide reserves by product and gives no cash values. " +
  "Annuities are read as fixed, supplementary contracts as payout, and ordinary and group life as other life.";

/** One line for each product column of the Analysis of Increase in Reserves that holds an amount. */
export async function readProductLines(context: Context): Promise<Findings> {
  const { year, figures, warn, explain } = context;
  const pages = new Map<ProductPage, ProductLineRecord[] | UnusablePart>();
  for (const page of PRODUCT_PAGES) pages.set(page, await readPage(context, page).catch(orUnusable));
  if (Array.from(pages.values()).every((read) => read instanceof NotFound)) {
    if (year > 2018) throw new NotFound();
    pages.clear();
    pages.set(PAGE_UNTIL_2018, await readPage(context, PAGE_UNTIL_2018));
    warn(OLD_BLANK);
  }
  const productLines = Array.from(pages.values()).flatMap((read) => (read instanceof UnusablePart ? [] : read));
  const closing = sumBy(productLines, (line) => line.closing ?? 0);
  const filed = figures.lifeReserve?.value;
  const complete = filed !== undefined && Math.abs(closing - filed) <= 1e-4 * Math.abs(filed) + productLines.length;
  for (const [page, read] of pages) {
    // An insurer leaves out the page of a business that it does not write.
    if (read instanceof UnusablePart && !(read instanceof NotFound && complete)) {
      warn(`${rollForward(page).title} is left out: ${explain(read)}.`);
    }
  }
  if (filed !== undefined && !complete) {
    warn(`The product lines close at ${grouped(closing)}, but the balance sheet's life reserve is ${grouped(filed)}.`);
  }
  return { productLines };
}

async function readPage(context: Context, page: ProductPage): Promise<ProductLineRecord[]> {
  const reserves = await readTable(context, rollForward(page));
  const declared = operationsByProduct(page);
  const operations = await readTable(context, declared).catch(orUnusable);
  const lines = page.columns.flatMap(({ segment, product, title }) => {
    const column = reserves.columns.get(title);
    if (!column) return [];
    const surrenders =
      operations instanceof UnusablePart ? undefined : operations.columns.get(title)?.get("surrenderBenefits");
    const [decreases, transfers] = [column.get("decreases"), column.get("transfersToSeparateAccounts")];
    const released = column.get("tabularCost", "releasedByDeath", "releasedByTerminations", "payments");
    const amounts = {
      opening: column.get("opening")?.value ?? null,
      premiums: column.get("premiums")?.value ?? null,
      interest: column.get("interest")?.value ?? null,
      deductions: released?.value ?? (decreases && transfers ? decreases.value - transfers.value : null),
      surrenders: surrenders?.value ?? null,
      closing: column.get("closing")?.value ?? null,
      // One filing program prints 0 where another leaves a blank, and neither says that there is no cash value.
      cashSurrenderValue: column.get("cashSurrenderValue")?.value || null,
    };
    if (!Object.values(amounts).some(Boolean)) return [];
    return {
      segment,
      product,
      ...amounts,
      page: reserves.page,
      ...(surrenders && { surrendersPage: surrenders.page }),
    };
  });
  if (operations instanceof UnusablePart && lines.length > 0) {
    context.warn(`${declared.title} is left out, and with it the surrenders: ${context.explain(operations)}.`);
  }
  const unread = lines.some(({ opening, premiums, interest, deductions, closing }) =>
    [opening, premiums, interest, deductions, closing].includes(null),
  );
  if (unread) context.warn(`${rollForward(page).title}: a line is missing, so some amounts are left blank.`);
  return lines;
}
