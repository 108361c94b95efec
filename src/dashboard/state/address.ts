// The query string is the whole state of the view, so a link reproduces it.
import { ASSUMPTION_KEYS } from "./assumptions.js";
import { signal } from "./signal.js";

/** Null or an empty text removes a parameter. */
export type Changes = Readonly<Record<string, string | number | null>>;

/** The address that each method had when it was last on show, and under "" that of the last one. */
const visited = new Map<string, string>();

const search = signal(location.search);

function arrive(): void {
  const address = new URLSearchParams(location.search);
  if (address.get("page") === "methods")
    visited.set("", location.search).set(address.get("method") ?? "", location.search);
  search.set(location.search);
}

arrive();
addEventListener("popstate", arrive);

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

/** A method's tab as the reader left it, under today's assumptions. With no name, the last that was open. */
export function methodAddress(method = ""): string {
  const own = [...new URLSearchParams(visited.get(method))].filter(([key]) => !ASSUMPTION_KEYS.includes(key));
  return pageAddress("methods", { method, ...Object.fromEntries(own) });
}

export function go(address: string, { replace = false } = {}): void {
  history[replace ? "replaceState" : "pushState"](null, "", address);
  arrive();
}

/** A new choice gives tables other rows, so each goes back to its first page. */
export function update(changes: Changes): void {
  const pages = [...new URLSearchParams(search.get()).keys()].filter((key) => key.endsWith(".page"));
  go(addressWith({ ...Object.fromEntries(pages.map((key) => [key, null])), ...changes }));
}
