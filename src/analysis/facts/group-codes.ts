import { storedFigureName } from "../../methods/figure-names.js";
import { cached } from "../snapshot.js";
import { type Figure, loadFigureNames, loadFigure } from "./figures.js";

const FIGURE = "naicGroupCode";

/** By insurer and then by year. An insurer-year that belongs to no group is absent. */
export type GroupCodes = ReadonlyMap<string, ReadonlyMap<number, string>>;

/** A statement prints four digits, and a spreadsheet drops the leading zeros. 0 is no group. */
function parseCode({ value, text }: Figure): string | null {
  const code = Number(value ?? text);
  return Number.isSafeInteger(code) && code > 0 ? String(code).padStart(4, "0") : null;
}

/** Each insurer-year's NAIC group code. */
export const loadGroupCodes = cached(
  { method: "group-codes", reads: ["figures"] },
  async (snapshot): Promise<GroupCodes> => {
    const stored = [...(await loadFigureNames(snapshot)).keys()];
    const respelt = stored.filter((name) => name !== FIGURE && storedFigureName(name) === FIGURE);
    const codes = new Map<string, Map<number, string>>();
    for (const name of [...respelt, FIGURE]) {
      for (const [insurerId, figures] of await loadFigure(snapshot, name)) {
        const own = codes.get(insurerId) ?? new Map<number, string>();
        codes.set(insurerId, own);
        for (const [year, figure] of figures) {
          const code = parseCode(figure);
          if (code === null) own.delete(year);
          else own.set(year, code);
        }
      }
    }
    return codes;
  },
);
