import type { Cell, Line } from "./printer.js";

export type Item = readonly [caption: string, ...cells: Cell[]];

/** Numbers the lines from `first`. A caption that starts with a space is a sub-line. */
export function numbered(items: readonly Item[], first = 1): Line[] {
  let [item, sub] = [first - 1, 0];
  return items.map(([caption, ...cells]) => {
    [item, sub] = caption.startsWith(" ") ? [item, sub + 1] : [item + 1, 0];
    return [sub ? `${item}.${sub}` : String(item), caption.trim(), ...cells];
  });
}
