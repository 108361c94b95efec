import { type Figure, type Figures, NotFound } from "./figures.js";
import type { PageFinder } from "./finder.js";
import { checkTotal, FormColumn } from "./form-column.js";
import { findForm, type Form, readForm } from "./form.js";
import type { Page } from "./pdf.js";
import { squash } from "./rows.js";

const IN_FORCE_PRIOR = /^inforce(at)?(the)?endof(prior|previous)year/;
const IN_FORCE = /^inforce(at)?(the)?endof(current)?year/;

/** The blank asks for amounts of insurance in thousands. */
const inDollars = (figure: Figure | undefined) => figure && { ...figure, value: 1000 * figure.value };

/** The Exhibit of Life Insurance: counts of ordinary policies, and amounts of all life insurance. */
export async function readLifeInsurance(finder: PageFinder): Promise<Figures> {
  const form = await findForm(finder, "lifeInsurance", IN_FORCE_PRIOR, IN_FORCE);
  const policies = movements(form, 3, /ordinary.*(number|policies)/);
  const amounts = movements(form, 10, /total/);
  return {
    policiesInForcePrior: policies.prior,
    policiesIssued: policies.issued,
    policiesAssumed: policies.assumed,
    policiesRevived: policies.revived,
    policiesSurrendered: policies.surrendered,
    policiesLapsed: policies.lapsed,
    policiesLost: policies.lost,
    policiesInForce: policies.inForce,
    insuranceInForcePrior: inDollars(amounts.prior),
    insuranceIssued: inDollars(amounts.issued),
    insuranceSurrendered: inDollars(amounts.surrendered),
    insuranceLapsed: inDollars(amounts.lapsed),
    insuranceLost: inDollars(amounts.lost),
    insuranceInForce: inDollars(amounts.inForce),
  };
}

function movements(form: Form, number: number, caption: RegExp) {
  const column = new FormColumn(form, number, caption);
  const lapsed = column.line(/^lapse/);
  const available = column.line(/^totals?lines1and/);
  const lost = lapsed && column.line(/^total/, lapsed);
  const inForce = column.line(IN_FORCE);
  const death = column.line(/^death/);
  const additions = column.above(available).filter((line) => !line.caption.startsWith("subtotal"));
  column.check("the total before deductions", available, additions);
  if (death) column.check("the total of deductions", lost, column.above(lost, death));
  column.check("the business in force", inForce, [available], [lost]);
  return {
    prior: column.read(column.line(IN_FORCE_PRIOR)),
    issued: column.read(column.line(/^issued/)),
    assumed: column.read(column.line(/^reinsuranceassumed/)),
    revived: column.read(column.line(/^revived/)),
    surrendered: column.read(column.line(/^surrender/)),
    lapsed: column.read(lapsed),
    lost: column.read(lost),
    inForce: column.read(inForce),
  };
}

/** Term policies are in a table of their own, on the exhibit's second page, which divides the policies in force. */
export async function readTermPolicies(finder: PageFinder, { policiesInForce }: Figures): Promise<Figures> {
  if (!policiesInForce) return {};
  const start = ({ rows }: Page) => rows.findIndex(({ text }) => /^additionalinformationonordinary/.test(squash(text)));
  let page = await finder.page(policiesInForce.page);
  while (page && start(page) < 0) page = await finder.continuation("lifeInsurance", page);
  if (!page) throw new NotFound();
  const column = new FormColumn(readForm([{ ...page, rows: page.rows.slice(start(page) + 1) }]), 3);
  const term = column.line(/^totals?lines/);
  const all = term && column.line(/^totals?lines/, term);
  column.check("the number of term policies", term, column.above(term));
  column.check("the number of policies", all, column.above(all, term));
  const divided = column.read(all);
  if (divided) checkTotal("the number of policies in force", policiesInForce.value, divided.value, 0);
  return { policiesTerm: column.read(term) };
}
