import { isDigit, scanNumber } from "./numbers.js";
import { isKnownWord, respell } from "./spelling.js";
import { at, token, type Token } from "./token.js";
import { VOCABULARY, type Term } from "./vocabulary.js";

type Form = readonly [written: RegExp, plain: string];

const UNUSUAL = /[^ -;?-~]| {2}| \/|\/ /;
const NOT_ASCII = /[^ -~]/;
const CHARACTER_FORMS: readonly Form[] = [
  [/[\u2010-\u2015\u2212\u00ad\u0096\u0097\ufffd]/g, "-"],
  [/\u2044/g, "/"],
  [/[\u0300-\u036f\u200b-\u200d\ufeff]/g, ""],
];
const COMPARISON = /[<=>≤≥]/;
const COMPARISON_FORMS: readonly Form[] = [
  [/(?<=[\d%]) ?(?:<=?|≤) ?(?:[irx]|rate) ?(?:<=?|≤)/gi, " to "], // 3% <= i < 3.5%
  [/\bi ?= ?(?=\d)/gi, " "], // i=4%, where the letter does not mean immediate
  [/< ?=|=<|≤/g, " through "],
  [/> ?=|=>|≥/g, " since "],
  [/</g, " before "],
  [/>/g, " after "],
];
const SPACING_FORMS: readonly Form[] = [
  [/\s+/g, " "],
  [/(?<=\d[ -]\d) ?\/ ?(?=\d\d? ?%)/g, "/"], // 4 1 / 2%
];

/** The insurer's own numbering: `35. `, `35) `, `(3) `, `d. `, or what is left of it in `.80 CSO`. */
const COUNTER =
  /^ ?(?:\d+\.(?!\d)|\d{1,3}\.(?=(?:19|20)\d\d)|\d{0,3}\.(?=(?:41|58|80|01|17) ?C[SE])|\.(?=(?:[1-9]\d|(?:19|20)\d\d)[ -]?[A-Z])|\d{1,3}\)|\(\d\)|[B-Z][.)](?= \d))/;

/** Each mark, then the characters that stand for it. All other punctuation only separates. */
const MARKS = new Map(
  ["-~", "/\\", "&", "+", ",;:|", "([{", ")]}"].flatMap((same) => [...same].map((written) => [written, same[0]])),
);

const isLetter = (code: number) => code >= 65 && code <= 90;

/** A text's numbers, dates, marks and words, with each phrase of the vocabulary joined into one word. */
export function tokenise(original: string): Token[] {
  const text = plain(original).toUpperCase();
  const tokens: Token[] = [];
  let previousEnd = -1;
  for (let i = COUNTER.exec(text)?.[0].length ?? 0; i < text.length;) {
    const code = text.charCodeAt(i);
    const glued = i === previousEnd;
    if (isLetter(code)) previousEnd = i = scanWord(text, i, glued, tokens);
    else if (isDigit(code) || startsWithPoint(text, i)) previousEnd = i = scanNumber(text, i, glued, tokens);
    else {
      const mark = MARKS.get(text[i++]);
      if (!mark) continue;
      if (at(tokens, tokens.length - 1).text !== mark) tokens.push(token("mark", mark, 0, glued));
      previousEnd = i;
    }
  }
  return joinPhrases(tokens);
}

function rewrite(text: string, forms: readonly Form[]): string {
  return forms.reduce((result, [written, plain]) => result.replace(written, plain), text);
}

/** Without the space, 4½ would decompose into 41/2. */
const decompose = (text: string) => text.replace(/[¼-¾⅐-⅞]|[¹²³⁴-⁹](?=[/⁄])/g, " $&").normalize("NFKD");

function plain(original: string): string {
  if (!UNUSUAL.test(original)) return original;
  const text = NOT_ASCII.test(original) ? rewrite(decompose(original), CHARACTER_FORMS) : original;
  return rewrite(COMPARISON.test(text) ? rewrite(text, COMPARISON_FORMS) : text, SPACING_FORMS);
}

/** `.75%`, but not the full stop of `Exp.3%` or the end of a dot leader. */
function startsWithPoint(text: string, i: number): boolean {
  return (
    text[i] === "." && isDigit(text.charCodeAt(i + 1)) && (i === 0 || (text[i - 1] === " " && text[i - 2] !== "."))
  );
}

/** `C.S.O` or `C. S. O`, but not a mixture, which is the end of one abbreviation and the start of the next. */
const DOTTED = /[A-Z](?:(?:\.[A-Z](?![A-Z]))+|(?:\. [A-Z](?![A-Z\d-]))+)/y;

const SPACED = /[A-Z](?: [A-Z](?![A-Z])){2,9}/y;

/** The longest known word of three letters or more that `C R V M` and the like spell at `start`. */
function spacedWord(text: string, start: number): string | undefined {
  SPACED.lastIndex = start;
  let word = SPACED.exec(text)?.[0].replaceAll(" ", "") ?? "";
  while (word.length > 2 && !isKnownWord(word)) word = word.slice(0, -1);
  return word.length > 2 ? word : undefined;
}

function scanWord(text: string, start: number, glued: boolean, tokens: Token[]): number {
  let end = start + 1;
  while (isLetter(text.charCodeAt(end))) end++;
  let word = text.slice(start, end);
  DOTTED.lastIndex = start;
  if (word.length === 1 && DOTTED.test(text)) {
    end = DOTTED.lastIndex;
    word = text.slice(start, end).replace(/[. ]/g, "");
  } else if (word.length === 1) {
    word = spacedWord(text, start) ?? word;
    end = start + 2 * word.length - 1;
  }
  if (word === "AND") tokens.push(token("mark", "&", 0, glued));
  else if (isKnownWord(word)) tokens.push(token("word", word, 0, glued));
  else respell(word).forEach((piece, i) => tokens.push(token("word", piece, 0, glued || i > 0)));
  return end;
}

interface PhraseNode {
  term: Term | null;
  readonly next: Map<string, PhraseNode>;
}

const PHRASES: PhraseNode = { term: null, next: new Map() };
for (const [words, term] of VOCABULARY) {
  let node = PHRASES;
  for (const word of words) {
    const child = node.next.get(word) ?? { term: null, next: new Map() };
    node.next.set(word, child);
    node = child;
  }
  node.term = term;
}

/** Takes the longest phrase at each place. A hyphen, slash or bracket may stand between its words. */
function joinPhrases(tokens: readonly Token[]): Token[] {
  const joined: Token[] = [];
  for (let start = 0; start < tokens.length;) {
    let term: Term | null = null;
    let end = start + 1;
    let node = PHRASES.next.get(tokens[start].text);
    for (let i = start + 1; node; i++) {
      if (node.term) {
        term = node.term;
        end = i;
      }
      if (node.next.size === 0) break;
      const between = at(tokens, i).text;
      if (between === "-" || between === "/" || between === "(") i++;
      node = node.next.get(at(tokens, i).text);
    }
    if (term) {
      let text = tokens[start].text;
      for (let i = start + 1; i < end; i++) text += ` ${tokens[i].text}`;
      joined.push({ kind: "word", text, value: 0, glued: tokens[start].glued, term, taken: false });
    } else joined.push(tokens[start]);
    start = end;
  }
  return joined;
}
