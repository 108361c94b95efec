import { grouped } from "../../../math/format.js";
import { sumBy } from "../../../math/sum.js";
import { ANNUITY_SECTION } from "../../../methods/exhibit5/lines.js";
import { sectionTotals } from "../../../methods/exhibit5/reconcile.js";
import { NotFound, type Context, UnusablePart, type Findings, unlessNotFound } from "../findings.js";
import { readTable } from "../read-table.js";
import { addFigures, scaled } from "../table-column.js";
import { table } from "../table.js";

/** Note 32 comes about this far through the notes. */
const USUAL_PLACE = 0.83;

/** One part of Note 32. Filers set the notes themselves, so the wording varies more than the blank's. */
const withdrawals = (below: RegExp, until: RegExp) =>
  table({
    title: "Note 32",
    part: "notes",
    section: { below, until },
    search: { at: USUAL_PLACE },
    lettered: true,
    firstColumn: /^general/,
    first: /^subjecttodiscretionary|^with(market|fair)valueadj/,
    last: "leavingChargeNextYear",
    columns: { general: { caption: /general/ } },
    lines: {
      marketValueAdjustment: /^(subjectto\w*?)?with(market|fair)valueadj/,
      surrenderCharge: /^atbookvalueless/,
      fairValue: /^at(fair|market)value/,
      free: /^atbookvaluewithout/,
      notWithdrawable: /^notsubjectto/,
      gross: { caption: /^total(?!s?(with|net))/, after: "notWithdrawable" },
      ceded: /^(less)?reinsurance(ceded)?/,
      net: { caption: /^(total)?net/, after: "ceded" },
      leavingChargeNextYear: { caption: /^amounts?included/, optional: true, blankIsZero: true },
    },
    checks: [
      {
        what: "the gross total",
        total: "gross",
        plus: ["marketValueAdjustment", "surrenderCharge", "fairValue", "free", "notWithdrawable"],
      },
    ],
  });

/** A part's heading, which may share its row with the header. A sentence that begins with the same words is none. */
const heading = (name: string) =>
  new RegExp(
    `^(32)?[a-c1-3]?${name}(no|without|na$|continued|general|separate|asof|december|(dollars|amounts)?in(th|mi)|\\d|$)`,
  );

const INDIVIDUAL = heading("individualannuities");
const GROUP = heading("groupannuities");
const DEPOSITS = heading("deposittypecontracts");
const REST = /^[df]?(reconciliation|life(and)?accident)|^33[a-z]|^\d*analysisoflife/;
const anyOf = (...patterns: RegExp[]) => new RegExp(patterns.map(({ source }) => source).join("|"));

export const WITHDRAWALS = {
  individualAnnuities: withdrawals(INDIVIDUAL, anyOf(GROUP, DEPOSITS, REST)),
  groupAnnuities: withdrawals(GROUP, anyOf(INDIVIDUAL, DEPOSITS, REST)),
  depositContracts: withdrawals(DEPOSITS, anyOf(INDIVIDUAL, REST)),
};

const UNTIL_2018 = withdrawals(/^\d*(analysisof|withdrawalcharacteristicsof)annuity/, anyOf(INDIVIDUAL, REST));
const OLD_NOTE =
  "Note 32, as in all statements until 2018, counts deposit-type contracts among the annuities, " +
  "and does not say how much leaves its surrender charge next year.";

/** Parts A and B together: the general account, gross of reinsurance. */
export async function readWithdrawals(context: Context): Promise<Findings> {
  const sections = sectionTotals(context.reserves).filter(({ section }) => ANNUITY_SECTIONS.includes(section));
  const annuities = sumBy(sections, ({ details }) => details);
  const parts = await readNoteParts(context);
  if (parts.length === 0 && annuities === 0) return {};
  if (parts.length === 0) throw new NotFound();

  type Line = keyof typeof UNTIL_2018.lines;
  const total = (...lines: Line[]) => addFigures(parts.map((part) => part.get(...lines)));
  const unit = unitOf(total("gross")?.value ?? 0, annuities);
  const leaving = total("leavingChargeNextYear");
  const figures = {
    annuitiesWithAdjustment: scaled(total("marketValueAdjustment", "fairValue"), unit),
    annuitiesWithCharge: scaled(total("surrenderCharge"), unit),
    annuitiesFree: scaled(total("free"), unit),
    annuitiesNotWithdrawable: scaled(total("notWithdrawable"), unit),
    ...((leaving || context.year > 2018) && { annuitiesLeavingCharge: scaled(leaving, unit) }),
  };
  return { figures };
}

/** Annuities, and supplementary contracts with life contingencies. */
const ANNUITY_SECTIONS = [ANNUITY_SECTION, ANNUITY_SECTION + 1];

async function readNoteParts(context: Context) {
  const { year, productLines, warn } = context;
  const individual = await readTable(context, WITHDRAWALS.individualAnnuities).catch(unlessNotFound);
  const group = await readTable(context, WITHDRAWALS.groupAnnuities, individual?.page).catch(unlessNotFound);
  if (!individual && !group) {
    const old = year <= 2018 ? await readTable(context, UNTIL_2018).catch(unlessNotFound) : undefined;
    if (old) warn(OLD_NOTE);
    return old ? [old.column("general")] : [];
  }
  // One part alone must not pass for both. A filer may class a small block otherwise here than in the analyses.
  const reserve = (segment: RegExp) => sumBy(productLines, (line) => (segment.test(line.segment) && line.closing) || 0);
  const unmatched = (individual ? 0 : reserve(/individualAnnuities/)) + (group ? 0 : reserve(/groupAnnuities/));
  if (unmatched > 0.05 * reserve(/Annuities/)) {
    const kind = individual ? "group" : "individual";
    throw new UnusablePart(`it has no table of ${kind} annuities, whose reserve is ${grouped(unmatched)}`);
  }
  return [individual, group].flatMap((part) => part?.column("general") ?? []);
}

/** Some filers give the notes in thousands or millions. The note reconciles to Exhibit 5, which tells. */
function unitOf(gross: number, annuities: number): number {
  if (gross <= 0 || annuities <= 0) return 1;
  const unit = [1, 1e3, 1e6].find((each) => Math.abs(Math.log10((each * gross) / annuities)) < (each === 1 ? 2 : 0.5));
  if (unit) return unit;
  throw new UnusablePart(`its total is ${grouped(gross)}, but Exhibit 5 has annuities of ${grouped(annuities)}`);
}
