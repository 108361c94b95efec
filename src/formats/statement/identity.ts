import { Refusal } from "../../runtime/refusal.js";
import type { ReadOptions } from "../read-options.js";
import type { PageFinder } from "./finder.js";
import { HEADING_ROWS, partOf, withoutFolio } from "./headings.js";
import type { Page } from "./pdf.js";
import { phrasesOf, type Row, squash, textOf, type Word } from "./rows.js";

export interface Identity {
  readonly insurer: { readonly id: string; readonly name?: string };
  readonly year: number;
  /** Absent for a company in no group. */
  readonly groupCode?: { readonly value: string; readonly page: number };
}

const YEAR = /statement (?:for(?: the year(?: end(?:ed|ing))?)?|as of) (?:december 31,? ?)?((?:19|20)\d\d)\b/i;
const COVER_YEAR = /(?:year end(?:ed|ing)|as of) december 31,? ?((?:19|20)\d\d)\b/i;
const RUNNING_HEAD = new RegExp(`${YEAR.source} of(?: the\\b)? ?(.*)`, "i");
const COMPANY_CODE = /(?:company|naic(?: co\.?)?) ?code\W{0,3}(\d{5})\b/i;
const GROUP_CODE = /group ?code\W{0,4}(?:\(current\w* ?\w*\)\W*)?(\d{1,5})\b/i;
/** The company code, the year, and eight digits for the document and the state. */
const BARCODE = /^\*?(\d{5})(?:19|20)\d\d\d{8}\*?$/;

/** Statements that look like a life insurer's annual one, by how their squashed titles begin. */
const OTHER_STATEMENTS = [
  {
    title: /^(life[a-z]{0,60})?quarterlystatement|^statement(asof|for(thequarterended)?)(march|june|september)/,
    message: "This is a quarterly statement, which has no Exhibit 5. Load the annual statement.",
  },
  {
    title:
      /^(annual)?statement(fortheyear|asof|ended|december|\d)*of(the)?separateaccount|^(life[a-z]{0,40})?separateaccounts?(associationedition|(annual)?statement)/,
    message: "This is a separate-account statement. Load the annual statement of the general account.",
  },
];

export function refuseOtherStatements(pages: readonly Page[]): void {
  const titles = pages.flatMap((page) => {
    // On a cover the title runs over several rows. On other pages it is the running head.
    const top = page.rows.slice(0, partOf(page) ? 3 : 2 * HEADING_ROWS).map(({ text }) => text);
    return top.flatMap((text, index) => (/^[a-z]/.test(text) ? [] : squash(top.slice(index, index + 4).join(""))));
  });
  const other = OTHER_STATEMENTS.find(({ title }) => titles.some((text) => title.test(text)));
  if (other) throw new Refusal(other.message);
}

/** Who filed the statement and for which year. The options fill in what it does not say, and may not contradict it. */
export async function identify(
  finder: PageFinder,
  pages: { front: readonly Page[]; exhibit: Page; title: string },
  options: ReadOptions,
): Promise<Identity> {
  const { front, exhibit, title } = pages;
  const head = firstOf([exhibit, ...front], runningHead);
  const stated = head?.year ?? firstOf([exhibit, ...front], coverYear);
  const jurat = [...front, exhibit].find(juratCode);
  // A jurat page is often a picture, for its signatures.
  const coded = jurat ?? (await finder.find("statePage", (page) => statePageCode(page) !== undefined));
  const code = (jurat ? juratCode(jurat) : coded && statePageCode(coded)) ?? titleCode(title);
  return {
    insurer: {
      id: settle("company code", "--insurer", code, options.insurer),
      name: head?.name || firstOf(front, coverName),
    },
    year: settle("year", "--year", stated, options.year),
    groupCode: firstOf(coded ? [...front, coded] : front, groupCodeOn),
  };
}

function settle<T extends string | number>(what: string, flag: string, stated: T | undefined, given: T | undefined): T {
  const value = stated ?? given;
  if (value === undefined) throw new Refusal(`The statement's ${what} was not found. Give it with ${flag}.`);
  if (given !== undefined && given !== value) {
    throw new Refusal(`The statement's ${what} is ${value}, but ${flag} says ${given}.`);
  }
  return value;
}

function firstOf<T>(pages: readonly Page[], read: (page: Page) => T | undefined): T | undefined {
  return pages.map(read).find((found) => found !== undefined);
}

function runningHead({ rows }: Page): { year: number; name: string } | undefined {
  for (const row of rows.slice(0, HEADING_ROWS)) {
    const match = RUNNING_HEAD.exec(withoutFolio(row));
    if (match) return { year: Number(match[1]), name: match[2].replace(/\W*NAIC (company )?code.*/i, "") };
  }
  return undefined;
}

function coverYear({ rows }: Page): number | undefined {
  const text = textOf(rows.slice(0, 4 * HEADING_ROWS));
  const match = YEAR.exec(text) ?? COVER_YEAR.exec(text);
  return match ? Number(match[1]) : undefined;
}

function coverName({ rows }: Page): string | undefined {
  const index = rows.findIndex(({ text }) => /^(annualstatement|.*affairs)?ofthe$/.test(squash(text)));
  return index < 0 ? undefined : rows[index + 1]?.text;
}

/** On the jurat page the code follows its label, or stands above or below it. */
function juratCode({ rows }: Page): string | undefined {
  for (const [index, row] of rows.entries()) {
    const inline = COMPANY_CODE.exec(row.text) ?? BARCODE.exec(row.text.replaceAll(" ", ""));
    if (inline) return inline[1];
    const code = codeBeside(rows, index, /^(naic)?companycode$/, /^\d{5}$/);
    if (code) return code;
  }
  return undefined;
}

/** The code below or above a label in the row at `index`. */
function codeBeside(rows: readonly Row[], index: number, label: RegExp, code: RegExp): string | undefined {
  const found = phrasesOf(rows[index]).find(({ text }) => label.test(squash(text)));
  return [rows[index + 1], rows[index - 1]]
    .flatMap((near) => near?.words ?? [])
    .find(({ text, left, right }) => found && code.test(text) && left < found.right && right > found.left)?.text;
}

/** State pages and supplements print the code in their heading. Codes elsewhere are those of other companies. */
function statePageCode({ rows }: Page): string | undefined {
  return rows
    .slice(0, HEADING_ROWS + 2)
    .filter(({ text }) => /^naic|group code|in the state of|^[\d*]+$/i.test(text))
    .map(({ text }) => (COMPANY_CODE.exec(text) ?? BARCODE.exec(text))?.[1])
    .find((code) => code !== undefined);
}

/** Programs pad the code with different numbers of zeros, and print zeros alone for a company in no group. */
function groupCodeOn({ rows, number: page }: Page): Identity["groupCode"] {
  const index = rows.findIndex(({ text }) => /group ?code/i.test(text));
  if (index < 0) return undefined;
  const inline = GROUP_CODE.exec(rows[index].text)?.[1];
  // The jurat page has the current code and then the prior year's, and either may be blank.
  const word = rows[index].words.find(({ text }) => inline && text.includes(inline));
  const below = (rows[index + 1]?.words ?? []).filter(({ text }) => /^\(?(current|prior)/i.test(text));
  const distance = ({ left }: Word) => Math.abs(left - (word?.left ?? 0));
  if (word && /prior/i.test(below.sort((a, b) => distance(a) - distance(b))[0]?.text ?? "")) {
    if (!new RegExp(`${GROUP_CODE.source}\\W+\\d`, "i").test(rows[index].text)) return undefined;
  }
  const code = Number(inline ?? codeBeside(rows, index, /^(naic)?groupcode$/, /^\d{1,5}$/));
  return code > 0 ? { value: String(code).padStart(4, "0"), page } : undefined;
}

/** One filing program begins the PDF's title with the code and the name. */
function titleCode(title: string): string | undefined {
  return /^\W*(\d{5}) +\p{L}/u.exec(title)?.[1];
}
