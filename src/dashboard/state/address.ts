// The query string is the whole state of the view, so a link reproduces it.
import { ASSUMPTION_KEYS } from "./assumptions.js";
import { signal } from "./signal.js";

/** Null or an empty text removes a parameter. */
export type Changes = Readonly<Record<string, string | number | null>>;

const search = signal(location.search);
addEventListener("popstate", () => search.set(location.search));

export const useAddress = () => new URLSearchParams(search.use());

function changed(address: URLSearchParams, changes: Changes): string {
  for (const [key, value] of Object.entries(changes)) {
    if (value === null || value === "") address.delete(key);
    else address.set(key, String(value));
  }
  return `?${address}`;
}

/** This view, with some parameters changed. */
export const addressWith = (changes: Changes) => changed(new URLSearchParams(search.get()), changes);

/** Another page, under the same assumptions. */
export function pageAddress(page: string, changes: Changes = {}): string {
  const kept = [...new URLSearchParams(search.get())].filter(([key]) => ASSUMPTION_KEYS.includes(key));
  return changed(new URLSearchParams([["page", page], ...kept]), changes);
}

export function go(address: string, { replace = false } = {}): void {
  history[replace ? "replaceState" : "pushState"](null, "", address);
  search.set(location.search);
}

export const update = (changes: Changes) => go(addressWith(changes));
