import type { Run } from "./rows.js";

// Some programs make bold type by painting a glyph, a word or a line several times, each a little to the side.

/** How far above or below its first painting a copy may stand, in font sizes. */
const DRIFT = 0.25;

/** Whether a run begins on top of another that has its first letter or digit. */
export function looksOverprinted(runs: readonly Run[]): boolean {
  return bandsOf(runs.filter(({ text }) => /[\p{L}\d]/u.test(text))).some((band) =>
    band
      .sort((a, b) => a.left - b.left)
      .some((run, index) => {
        const before = band[index - 1];
        if (!before || before.right - run.left < 0.1 * run.size || !sameSize(before, run)) return false;
        return before.text.includes(run.text[0]) && run.text[0] !== ".";
      }),
  );
}

/** The glyphs without their copies, joined where they touch. */
export function paintedOnce(glyphs: readonly Run[]): Run[] {
  const copies = new Set<Run>();
  const order = new Map(glyphs.map((glyph, index) => [glyph, index]));
  for (const band of bandsOf(glyphs)) {
    const firsts = new Map<string, Run[]>();
    for (const glyph of band.sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0))) {
      const alike = firsts.get(glyph.text) ?? [];
      if (alike.some((first) => isCopy(glyph, first))) copies.add(glyph);
      else alike.push(glyph);
      firsts.set(glyph.text, alike);
    }
  }
  const runs: Run[] = [];
  for (const glyph of glyphs.filter((each) => !copies.has(each))) {
    const last = runs.at(-1);
    if (last && follows(glyph, last) && (glyph.text === ".") === last.text.endsWith(".")) {
      runs[runs.length - 1] = { ...last, text: last.text + glyph.text, right: glyph.right };
    } else runs.push(glyph);
  }
  return runs;
}

/** The second of a double letter stands a whole width further on. */
function isCopy(glyph: Run, first: Run): boolean {
  const level = Math.abs(glyph.baseline - first.baseline) <= DRIFT * first.size;
  return level && sameSize(glyph, first) && Math.abs(glyph.left - first.left) < 0.75 * (first.right - first.left);
}

function follows(glyph: Run, run: Run): boolean {
  const gap = Math.max(Math.abs(glyph.left - run.right), Math.abs(glyph.baseline - run.baseline));
  return sameSize(glyph, run) && gap < 0.1 * run.size;
}

function sameSize(a: Run, b: Run): boolean {
  return Math.abs(a.size - b.size) < 0.05 * a.size;
}

function bandsOf(runs: readonly Run[]): Run[][] {
  const bands: Run[][] = [];
  for (const run of runs.toSorted((a, b) => a.baseline - b.baseline)) {
    const band = bands.at(-1);
    if (band && run.baseline - band[band.length - 1].baseline <= DRIFT * run.size) band.push(run);
    else bands.push([run]);
  }
  return bands;
}
