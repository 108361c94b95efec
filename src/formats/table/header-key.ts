import type { Cell } from "./grid.js";

/** A header as it is compared: `Co. No`, `co_no` and `CoNo` are one. */
export function headerKey(header: Cell): string {
  const text = String(header).toLowerCase();
  if (/^[ -~]*$/.test(text)) return text.replace(/[^a-z\d]/g, "");
  return text
    .normalize("NFKC")
    .replace(/[äöü]/g, (umlaut) => `${umlaut.normalize("NFD")[0]}e`)
    .replaceAll("ß", "ss")
    .replace(/[^\p{L}\p{N}]/gu, "");
}
