import type { Context, Findings } from "../findings.js";
import { readTable } from "../read-table.js";
import { checkTotal, scaled } from "../table-column.js";
import { table } from "../table.js";

const IN_FORCE_PRIOR = /^inforce(at)?(the)?endof(prior|previous)year/;

const MOVEMENTS = table({
  title: "Exhibit of Life Insurance",
  part: "lifeInsurance",
  first: IN_FORCE_PRIOR,
  last: "inForce",
  columns: {
    policies: { position: 3, caption: /ordinary.*(number|policies)/ },
    amounts: { position: 10, caption: /total/ },
  },
  lines: {
    prior: IN_FORCE_PRIOR,
    issued: /^issued/,
    assumed: /^reinsuranceassumed/,
    revived: /^revived/,
    available: /^totals?lines1and/,
    died: /^death/,
    surrendered: /^surrender/,
    lapsed: /^lapse/,
    lost: { caption: /^total(?!s?lines1and)/, after: "lapsed" },
    inForce: /^inforce(at)?(the)?endof(current)?year/,
  },
  checks: [
    { what: "the total before deductions", total: "available", except: /^subtotal/ },
    { what: "the total of deductions", total: "lost", from: "died" },
    { what: "the business in force", total: "inForce", plus: ["available"], minus: ["lost"] },
  ],
});

/** On the exhibit's second page, which divides the policies in force by plan. */
const PLANS = table({
  title: "Exhibit of Life Insurance (term policies)",
  part: "lifeInsurance",
  section: { below: /^additionalinformationonordinary/ },
  first: /^totals?lines/,
  last: "all",
  columns: { policies: { position: 3 } },
  lines: { term: /^totals?lines/, all: { caption: /^totals?lines/, after: "term" } },
  checks: [
    { what: "the number of term policies", total: "term" },
    { what: "the number of policies", total: "all", from: "term" },
  ],
});

/** Counts of ordinary policies, and amounts of all life insurance, which the blank asks for in thousands. */
export async function readLifeInsurance(context: Context): Promise<Findings> {
  const read = await readTable(context, MOVEMENTS);
  const [policies, amounts] = [read.column("policies"), read.column("amounts")];
  const figures = {
    policiesInForcePrior: policies.get("prior"),
    policiesIssued: policies.get("issued"),
    policiesAssumed: policies.get("assumed"),
    policiesRevived: policies.get("revived"),
    policiesSurrendered: policies.get("surrendered"),
    policiesLapsed: policies.get("lapsed"),
    policiesLost: policies.get("lost"),
    policiesInForce: policies.get("inForce"),
    insuranceInForcePrior: scaled(amounts.get("prior"), 1000),
    insuranceIssued: scaled(amounts.get("issued"), 1000),
    insuranceSurrendered: scaled(amounts.get("surrendered"), 1000),
    insuranceLapsed: scaled(amounts.get("lapsed"), 1000),
    insuranceLost: scaled(amounts.get("lost"), 1000),
    insuranceInForce: scaled(amounts.get("inForce"), 1000),
  };
  return { figures };
}

export async function readTermPolicies(context: Context): Promise<Findings> {
  const { policiesInForce } = context.figures;
  if (!policiesInForce) return {};
  const policies = (await readTable(context, PLANS, policiesInForce.page)).column("policies");
  const all = policies.get("all");
  if (all) checkTotal("the number of policies in force", policiesInForce.value, all.value, 0);
  return { figures: { policiesTerm: policies.get("term") } };
}
