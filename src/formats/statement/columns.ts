import { phrasesOf, type Row, squash, textOf, type Word } from "./rows.js";

/** A column of amounts. */
export interface Column {
  /** As printed above it; failing that, counted from the first column of amounts. */
  readonly number: number;
  readonly numbered: boolean;
  /** Squashed. */
  readonly caption: string;
  /** The middle of its number or caption. However amounts are aligned, they end between this and the next column's. */
  readonly anchor: number;
}

/** A row divided into its text and its amounts, by column number. A blank cell has no entry. */
export interface Cells {
  readonly words: readonly Word[];
  readonly amounts: ReadonlyMap<number, number>;
}

const STUB_CAPTION = /valuationstandard|(designation|rating|instrument|description)$|^line(no|number)?$/;
const LONGEST_CAPTION_WORDS = 7;

const middle = ({ left, right }: Word) => (left + right) / 2;
const overlap = (a: Word, b: Word) => a.left <= b.right && b.left <= a.right;

/** The columns under the rows of a table's header; none if they are not a header. */
export function columnsOf(header: readonly Row[], firstColumn?: RegExp): Column[] {
  const rows = header.map((row) =>
    phrasesOf(row).filter(({ text }) => text.split(" ").length <= LONGEST_CAPTION_WORDS),
  );
  const phrases = rows.flat();
  const numbers = columnNumbers(phrases);
  const numbered = numbers.length > 1;
  const marks = numbered ? numbers : captionMarks(rows, firstColumn);
  // A phrase that spans columns is a title, and tells none of them apart.
  const captions = phrases.filter(
    (phrase) => !numbers.includes(phrase) && marks.filter((mark) => overlap(phrase, mark)).length === 1,
  );
  return marks
    .map((mark, index) => {
      const caption = squash(textOf(captions.filter((phrase) => overlap(phrase, mark))));
      return { number: index + 1, numbered, caption, anchor: middle(mark) };
    })
    .filter(({ caption }) => !STUB_CAPTION.test(caption))
    .map((column, index) => (numbered ? column : { ...column, number: index + 1 }));
}

/** 1, 2, 3… from left to right, on whichever rows they stand. */
function columnNumbers(phrases: readonly Word[]): Word[] {
  const numbers: Word[] = [];
  for (const phrase of phrases.toSorted((a, b) => a.left - b.left)) {
    if (phrase.text.replace(/^\((\d+)\)$/, "$1") === String(numbers.length + 1)) numbers.push(phrase);
  }
  return numbers;
}

/** The captions of the fullest row, and those on other rows that stand beside them. */
function captionMarks(rows: readonly Word[][], firstColumn?: RegExp): Word[] {
  const marks =
    rows
      .toReversed()
      .sort((a, b) => b.length - a.length)[0]
      ?.slice() ?? [];
  if (marks.length < 2) return [];
  for (const phrase of rows.flat()) {
    if (phrase.left > marks[marks.length - 1].right) marks.push(phrase);
    else if (phrase.right < marks[0].left && firstColumn?.test(squash(phrase.text))) marks.unshift(phrase);
  }
  return marks;
}

const AMOUNT = /^\.?\$?([(−–-]?)\$?(\d{1,3}(?:,\d{3})+|\d+)(\.\d\d?)?([)−-]?)\.?$/;
const FOOTNOTE_MARK = /\([a-z]\)|\*+/g;
const DASH = /^[-–—−]+$/;
const FILLER = /^\.?([$()]*|X{2,}|N\/A|NONE)\.?$/i;

export function cellsOf(row: Row, columns: readonly Column[]): Cells {
  const [first, second] = columns;
  const words: Word[] = [];
  const amounts = new Map<number, number>();
  for (const [index, word] of row.words.entries()) {
    const slack = (word.roughlyPlaced ? 1.5 : 0.5) * word.size;
    const column = columns.findLast(({ anchor }) => anchor <= word.right + slack);
    const text = word.text.replace(FOOTNOTE_MARK, "").replace(/^\$?-0-$/, "0");
    const amount = column && parseAmount(text, signBefore(word, row.words[index - 1]));
    const width = second ? second.anchor - first.anchor : 10 * word.size;
    const inCell = middle(word) > first.anchor - width / 2;
    if (column && amount !== undefined) amounts.set(column.number, amount);
    else if (!inCell || !(FILLER.test(text) || DASH.test(text.replace("$", "")))) words.push(word);
  }
  while (words.at(-1)?.text === "$") words.pop();
  return { words, amounts };
}

/** Whether a bracket or a minus sign was set apart from its digits. A dash further off is an empty cell. */
function signBefore(word: Word, previous: Word | undefined): boolean {
  if (!previous) return false;
  return /^\$?\(\$?$/.test(previous.text) || (DASH.test(previous.text) && word.left - previous.right < word.size / 2);
}

function parseAmount(text: string, negative: boolean): number | undefined {
  const match = AMOUNT.exec(text);
  if (!match) return undefined;
  const [, before, digits, cents = "", after] = match;
  const amount = Math.round(Number(digits.replaceAll(",", "") + cents));
  if (!Number.isSafeInteger(amount)) return undefined;
  return (negative || before || after) && amount > 0 ? -amount : amount;
}
