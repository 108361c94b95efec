import { sumBy } from "../../math/sum.js";
import type { Figure, Figures } from "./figures.js";
import type { PageFinder } from "./finder.js";
import { FormColumn } from "./form-column.js";
import { findForm, type Form } from "./form.js";

export async function readOperations(finder: PageFinder): Promise<Figures> {
  const NET_GAIN = /^netgainfromoperations(after.*beforerealized|$|afterdividends.*andfederalincometaxes$)/;
  const form = await findForm(finder, "operations", /^premiums/, /^netincome/, { at: 0 });
  const column = new FormColumn(form, 1, /currentyear/);
  const income = column.line(/^totals?lines1(to|through)/);
  const netGain = column.line(NET_GAIN);
  column.check("the total of income", income, column.above(income));
  column.check("net income", column.line(/^netincome/), [netGain, column.line(/^netrealizedcapital/)]);
  return { premiums: column.read(column.line(/^premiums/)), netGain: column.read(netGain) };
}

const ALL_PREMIUMS = /^totalpremiumsandannuity/;

/** Exhibit 1, Part 1. Its columns changed in 2023, but those of annuities are captioned so in either form. */
export async function readPremiums(finder: PageFinder): Promise<Figures> {
  const form = await findForm(finder, "premiums", ALL_PREMIUMS, /^netlines94/, { at: 0.8 });
  const directPremiums = direct(form, 1, /^total/);
  const annuities = form.columns
    .filter(({ caption }) => caption.includes("annuities"))
    .map(({ number }) => direct(form, number));
  const complete = directPremiums && annuities.length > 0 && annuities.every((figure) => figure !== undefined);
  return {
    directPremiums,
    annuityPremiums: complete ? { ...directPremiums, value: sumBy(annuities, ({ value }) => value) } : undefined,
  };
}

function direct(form: Form, number: number, caption?: RegExp): Figure | undefined {
  const column = new FormColumn(form, number, caption);
  const heading = column.line(ALL_PREMIUMS);
  if (!heading) return undefined;
  const [written, assumed, ceded, net] = [/^direct/, /^reinsuranceassumed/, /^reinsuranceceded/, /^net/].map((line) =>
    column.line(line, heading),
  );
  column.check("the net premium", net, [written, assumed], [ceded]);
  return column.read(written);
}
