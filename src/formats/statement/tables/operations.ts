import type { Context, Findings } from "../findings.js";
import { readTable } from "../read-table.js";
import { addFigures } from "../table-column.js";
import { table } from "../table.js";

const SUMMARY = table({
  title: "Summary of Operations",
  part: "operations",
  search: { at: 0 },
  first: /^premiums/,
  last: "netIncome",
  columns: { current: { position: 1, caption: /currentyear/ } },
  lines: {
    premiums: /^premiums/,
    income: /^totals?lines1(to|through)/,
    netGain: /^netgainfromoperations(after.*beforerealized|$|afterdividends.*andfederalincometaxes$)/,
    capitalGains: /^netrealizedcapital/,
    netIncome: /^netincome/,
  },
  checks: [
    { what: "the total of income", total: "income" },
    { what: "net income", total: "netIncome", plus: ["netGain", "capitalGains"] },
  ],
});

const ALL_PREMIUMS = /^totalpremiumsandannuity/;
const ANNUITIES = { caption: /annuities/, optional: true };

/** Its columns changed in 2023, but those of annuities are captioned so in either form. */
const PREMIUMS = table({
  title: "Exhibit 1 (premiums)",
  part: "premiums",
  search: { at: 0.8 },
  first: ALL_PREMIUMS,
  last: "net",
  columns: { total: { position: 1, caption: /^total/ }, individualAnnuities: ANNUITIES, groupAnnuities: ANNUITIES },
  lines: {
    all: ALL_PREMIUMS,
    direct: { caption: /^direct/, under: "all" },
    assumed: { caption: /^reinsuranceassumed/, under: "all" },
    ceded: { caption: /^reinsuranceceded/, under: "all" },
    net: { caption: /^net/, under: "all" },
  },
  checks: [{ what: "the net premium", total: "net", plus: ["direct", "assumed"], minus: ["ceded"] }],
});

export async function readOperations(context: Context): Promise<Findings> {
  return { figures: (await readTable(context, SUMMARY)).column("current").figures("premiums", "netGain") };
}

export async function readPremiums(context: Context): Promise<Findings> {
  const { columns, column } = await readTable(context, PREMIUMS);
  const annuities = Array.from(columns).flatMap(([name, own]) => (name === "total" ? [] : [own.get("direct")]));
  return { figures: { directPremiums: column("total").get("direct"), annuityPremiums: addFigures(annuities) } };
}
