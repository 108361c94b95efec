import { Refusal } from "../../runtime/refusal.js";
import type { ReadOptions } from "../read-options.js";
import type { PageFinder } from "./finder.js";
import { HEADING_ROWS, partOf, withoutFolio } from "./headings.js";
import type { Page } from "./pdf.js";
import { phrasesOf, squash, textOf } from "./rows.js";

export interface Identity {
  readonly insurer: { readonly id: string; readonly name?: string };
  readonly year: number;
}

const YEAR = /statement (?:for(?: the year(?: end(?:ed|ing))?)?|as of) (?:december 31,? ?)?((?:19|20)\d\d)\b/i;
const COVER_YEAR = /(?:year end(?:ed|ing)|as of) december 31,? ?((?:19|20)\d\d)\b/i;
const RUNNING_HEAD = new RegExp(`${YEAR.source} of(?: the\\b)? ?(.*)`, "i");
const COMPANY_CODE = /(?:company|naic(?: co\.?)?) ?code\W{0,3}(\d{5})\b/i;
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
  const code = firstOf([...front, exhibit], juratCode) ?? (await statePageCode(finder)) ?? titleCode(title);
  return {
    insurer: {
      id: settle("company code", "--insurer", code, options.insurer),
      name: head?.name || firstOf(front, coverName),
    },
    year: settle("year", "--year", stated, options.year),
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
    const label = phrasesOf(row).find(({ text }) => /^(naic)?companycode$/.test(squash(text)));
    const code = [rows[index + 1], rows[index - 1]]
      .flatMap((near) => near?.words ?? [])
      .find(({ text, left, right }) => label && /^\d{5}$/.test(text) && left < label.right && right > label.left);
    if (code) return code.text;
  }
  return undefined;
}

/** State pages and supplements print the code in their heading. Codes elsewhere are those of other companies. */
async function statePageCode(finder: PageFinder): Promise<string | undefined> {
  const codeOn = ({ rows }: Page) =>
    rows
      .slice(0, HEADING_ROWS + 2)
      .filter(({ text }) => /^naic|group code|in the state of|^[\d*]+$/i.test(text))
      .map(({ text }) => (COMPANY_CODE.exec(text) ?? BARCODE.exec(text))?.[1])
      .find((code) => code !== undefined);
  const page = await finder.find("statePage", (each) => codeOn(each) !== undefined);
  return page && codeOn(page);
}

/** One filing program begins the PDF's title with the code and the name. */
function titleCode(title: string): string | undefined {
  return /^\W*(\d{5}) +\p{L}/u.exec(title)?.[1];
}
