import { grouped } from "../../math/format.js";
import { sumBy } from "../../math/sum.js";
import { UnusablePart, type Figures } from "./figures.js";
import type { PageFinder } from "./finder.js";
import { checkTotal } from "./form-column.js";
import { findForm } from "./form.js";

const ALL_BONDS = /^totalbonds(currentyear|$)/;
const BUCKETS = ["bondsUpTo1", "bonds1To5", "bonds5To10", "bonds10To20", "bondsOver20"] as const;

/** Schedule D, Part 1A: the total line of the block "Total Bonds Current Year". */
export async function readBondMaturities(finder: PageFinder, { bonds }: Figures): Promise<Figures> {
  const { columns, lines } = await findForm(finder, "maturities", ALL_BONDS, /^totals?$/);
  const heading = lines.find(({ caption }) => ALL_BONDS.test(caption));
  const block = heading ? lines.slice(lines.indexOf(heading)).filter(({ item }) => item === heading.item) : [];
  const line = block.find(({ caption, amounts }) => /^total(?!.*prior)/.test(caption) && amounts.size > 0);
  if (!line) throw new UnusablePart("it has no total of this year's bonds");
  // Older blanks have no column for bonds without a maturity date.
  const hasUndated = columns.some(({ caption }) => caption.includes("nomaturity"));
  const names = [...BUCKETS, ...(hasUndated ? (["bondsNoMaturity"] as const) : [])];
  const amountAt = (index: number) => line.amounts.get(columns[index]?.number) ?? 0;
  const buckets = names.map((name, index) => [name, { value: amountAt(index), page: line.page }] as const);
  const total = amountAt(names.length);
  const found = sumBy(buckets, ([, { value }]) => value);
  checkTotal("the total of bonds", total, found, names.length);
  // The schedule adds short-term bonds to the balance sheet's, so it is never much the smaller.
  if (bonds && total < 0.9 * bonds.value) {
    throw new UnusablePart(
      `its total is ${grouped(total)}, but the balance sheet has bonds of ${grouped(bonds.value)}`,
    );
  }
  return { ...Object.fromEntries(buckets), bondsByMaturityTotal: { value: total, page: line.page } };
}
