/** Text at its place on an upright page, in points from the left and downwards. */
export interface Word {
  readonly text: string;
  readonly left: number;
  readonly right: number;
  readonly baseline: number;
  /** The font's size: the unit of every tolerance, so that the size of page and print does not matter. */
  readonly size: number;
  /** Set where the word was cut from the middle of a long run, so that its edges may be a few glyphs off. */
  readonly roughlyPlaced?: boolean;
}

/** Text as a PDF draws it: anything from one glyph to a whole row. */
export interface Run extends Word {
  readonly monospace?: boolean;
}

export interface Row {
  /** From left to right, without dot leaders. Never empty. */
  readonly words: readonly Word[];
  readonly text: string;
  readonly hasLeader: boolean;
}

const LEADER = /[.·_]{2,}|…+|(?:\. ){2}/;
const BETWEEN_WORDS = /\s+|[.·_]{2,}|…+/g;
/** In glyphs. */
const LONG_RUN = 30;

/** Lower-case letters and digits alone: what a caption has in common however it is spaced and punctuated. */
export function squash(text: string): string {
  return text.toLowerCase().replace(/[^a-z0-9]+/g, "");
}

export function textOf(words: readonly Pick<Word, "text">[]): string {
  return words.map(({ text }) => text).join(" ");
}

/** The printed rows of a page, from the top, whatever the order and the pieces in which it was drawn. */
export function rowsOf(runs: readonly Run[]): Row[] {
  const bands: Run[][] = [];
  for (const run of withoutStamps(runs).sort((a, b) => a.baseline - b.baseline)) {
    const band = bands.at(-1);
    if (band && run.baseline - band[0].baseline <= 0.5 * Math.max(run.size, band[0].size)) band.push(run);
    else bands.push([run]);
  }
  return bands.flatMap((band) => {
    const pieces = band.flatMap(split).sort((a, b) => a.left - b.left);
    const words = joinTouching(pieces)
      .flatMap(split)
      .filter(({ text }) => text !== ".");
    const hasLeader = band.some(({ text }) => LEADER.test(text));
    return words.length > 0 ? [{ words, text: textOf(words), hasLeader }] : [];
  });
}

/** Words that only a space divides, joined: the cells of a heading. */
export function phrasesOf({ words }: Row): Word[] {
  const phrases: Word[] = [];
  for (const word of words) {
    const last = phrases.at(-1);
    if (last && word.left - last.right <= 0.65 * word.size) phrases[phrases.length - 1] = join(last, word, " ");
    else phrases.push(word);
  }
  return phrases;
}

/** An empty page is stamped NONE in large letters, across its rows. */
function withoutStamps(runs: readonly Run[]): Run[] {
  const usual = runs.map(({ size }) => size).sort((a, b) => a - b)[runs.length >> 1];
  return runs.filter(({ text, size }) => size < 1.5 * usual || !/^(none|draft|copy|[noe])$/.test(squash(text)));
}

function split(run: Run): Word[] {
  if (/^\.{2,}$/.test(run.text)) return [];
  const gaps = Array.from(run.text.matchAll(BETWEEN_WORDS));
  if (gaps.length === 0) return [run];
  // A PDF gives only the width of the whole run, so the words' edges are estimated from typical glyph widths.
  const offsets = [0];
  for (let i = 0; i < run.text.length; i++) offsets.push(offsets[i] + (run.monospace ? 1 : typicalWidth(run.text[i])));
  const edge = (index: number) => run.left + ((run.right - run.left) * offsets[index]) / offsets[run.text.length];
  const starts = [0, ...gaps.map((gap) => gap.index + gap[0].length)];
  return starts.flatMap((start, index) => {
    const end = gaps.at(index)?.index ?? run.text.length;
    const roughlyPlaced = Math.min(end, run.text.length - end) > LONG_RUN;
    const text = run.text.slice(start, end);
    return text ? [{ ...run, text, left: edge(start), right: edge(end), roughlyPlaced }] : [];
  });
}

function typicalWidth(glyph: string): number {
  if (" .,:;/'fijltI".includes(glyph)) return 0.28;
  if ("()-r".includes(glyph)) return 0.33;
  if ("%mMW…—".includes(glyph)) return 0.89;
  return glyph >= "A" && glyph <= "Z" ? 0.69 : 0.55;
}

function joinTouching(pieces: readonly Word[]): Word[] {
  const words: Word[] = [];
  for (const piece of pieces) {
    const last = words.at(-1);
    if (last && touch(last, piece)) words[words.length - 1] = join(last, piece, "");
    else words.push(piece);
  }
  return words;
}

/** A change of size parts two pieces that touch: one of them is a footnote mark or a leader. */
function touch(first: Word, second: Word): boolean {
  return second.left - first.right < 0.1 * second.size && Math.abs(first.size - second.size) < 0.05 * second.size;
}

function join(first: Word, second: Word, separator: string): Word {
  return { ...first, text: first.text + separator + second.text, right: second.right };
}
