import { grouped } from "../../../math/format.js";
import {
  NotFound,
  type Context,
  UnusablePart,
  type PrintedFigure,
  type PrintedFigures,
  type Findings,
  orUnusable,
} from "../findings.js";
import { readTable } from "../read-table.js";
import { type ColumnRule, table } from "../table.js";

const CURRENT_YEAR = /^totalbonds(currentyear|$)/;

/** Schedule D, Part 1A: the total line of one year's block. Each year has its own column of totals. */
const maturities = (block: RegExp, total: ColumnRule) =>
  table({
    title: "Schedule D, Part 1A",
    part: "maturities",
    first: CURRENT_YEAR,
    last: "total",
    lines: { block, total: { caption: /^total/, under: "block" } },
    columns: {
      bondsUpTo1: { position: 1 },
      bonds1To5: { position: 2 },
      bonds5To10: { position: 3 },
      bonds10To20: { position: 4 },
      bondsOver20: { position: 5 },
      bondsNoMaturity: { caption: /nomaturity/, optional: true },
      bondsByMaturityTotal: total,
    },
    across: { total: "bondsByMaturityTotal", lines: ["total"] },
  });

const CURRENT = maturities(CURRENT_YEAR, { position: 6, caption: /total(?!.*(prior|publicly|privately))/ });
const PRIOR = maturities(/^totalbondsprior/, { caption: /total.*prior/, optional: true });

export async function readBondMaturities(context: Context): Promise<Findings> {
  const { year, figures, earlier, warn } = context;
  const current = await readYear(context, CURRENT, figures.bonds);
  const prior = await readYear(context, PRIOR, earlier.get(year - 1)?.bonds).catch(orUnusable);
  if (!(prior instanceof UnusablePart)) return { figures: current, earlier: new Map([[year - 1, prior]]) };
  if (!(prior instanceof NotFound)) warn(`${PRIOR.title}: the prior year is left out: ${prior.message}.`);
  return { figures: current };
}

async function readYear(
  context: Context,
  declared: typeof CURRENT,
  bonds: PrintedFigure | undefined,
): Promise<PrintedFigures> {
  const { columns } = await readTable(context, declared);
  const figures: PrintedFigures = Object.fromEntries(
    Array.from(columns, ([name, column]) => [name, column.get("total")]),
  );
  const total = figures.bondsByMaturityTotal?.value;
  if (!total) throw new NotFound("it has no total of this year's bonds");
  // The schedule adds short-term bonds to the balance sheet's, so it is never much the smaller.
  if (bonds && total < 0.9 * bonds.value) {
    throw new UnusablePart(
      `its total is ${grouped(total)}, but the balance sheet has bonds of ${grouped(bonds.value)}`,
    );
  }
  return figures;
}
