import { unavailable, type Unavailable } from "../../methods/unavailable.js";
import { Refusal } from "../../runtime/refusal.js";
import { didYouMean } from "../../runtime/suggest.js";
import { readInsurers, readInsurerYears, type StoredInsurer } from "../../store/read/insurers.js";
import { cached } from "../snapshot.js";

export { nameIn, type StoredInsurer } from "../../store/read/insurers.js";

/** By id, in id order. */
export type Insurers = ReadonlyMap<string, StoredInsurer>;

export const loadInsurers = cached(
  { method: "insurers", reads: ["insurers", "names"] },
  async ({ db, revision }): Promise<Insurers> => {
    return new Map((await readInsurers(db, revision)).map((insurer) => [insurer.id, insurer]));
  },
);

/** For each insurer, the years that any stored fact is about, ascending. */
export const loadInsurerYears = cached(
  { method: "insurer-years", reads: ["filings", "figures", "holdings", "productLines", "quotes", "curves"] },
  ({ db, revision }): Promise<ReadonlyMap<string, readonly number[]>> => readInsurerYears(db, revision),
);

export function requireInsurer(insurers: Insurers, id: string): StoredInsurer {
  const insurer = insurers.get(id);
  if (insurer) return insurer;
  const hint =
    insurers.size === 0
      ? " The store is empty: load filings with `lifepanel import`."
      : didYouMean(id, insurers.keys());
  throw new Refusal(`There is no insurer "${id}".${hint}`);
}

/** Those whose id, name or former name contains the text, in any case. */
export function searchInsurers(insurers: Insurers, text: string): StoredInsurer[] {
  const wanted = text.trim().toLowerCase();
  const has = (name: string) => name.toLowerCase().includes(wanted);
  return [...insurers.values()].filter(({ id, names }) => has(id) || names.some(({ name }) => has(name)));
}

/** Why these insurers' amounts cannot be added, or null if they can. */
export function mixedCurrencies(insurers: Insurers, ids: Iterable<string>): Unavailable | null {
  const currencies = new Set<string | undefined>();
  for (const id of ids) currencies.add(insurers.get(id)?.currency);
  if (currencies.size <= 1) return null;
  const listed = [...currencies].sort().join(" and ");
  return unavailable("MIXED_CURRENCIES", `These insurers report in ${listed}. Ask for a portfolio in one currency.`);
}
