import type { PageFinder } from "./finder.js";
import { NotFound } from "./findings.js";
import { type Form, type FormLine, readForm } from "./form.js";
import { fromHeading, HEADING_ROWS, partBegunBy, partOf, withoutFolio } from "./headings.js";
import type { Page } from "./pdf.js";
import { type Row, squash } from "./rows.js";
import type { Location } from "./table.js";

const MAX_FORM_PAGES = 8;

type LastLine = (form: Form) => FormLine | undefined;

/** The form at a location, from the page of its first line through that of its last. An excerpt may lack the first. */
export async function findForm(finder: PageFinder, location: Location, lastLine: LastLine, from?: number) {
  const { part, first, heading, section, search } = location;
  // Below a heading in the notes, another table may come first.
  const begins = ({ lines }: Form) =>
    (location.lettered ? lines.slice(0, 1) : lines).some(({ caption }) => first.test(caption));
  const has = (test: (form: Form) => unknown) => (page: Page) =>
    startsOn(page, location).some((start) => test(readForm([start], location)));
  // A section's heading may stand at the foot of a page, and its lines overleaf.
  const mayBegin = section ? (page: Page) => startsOn(page, location).length > 0 : has(begins);

  const tried = new Set<Page>();
  const untried = (page: Page) => !tried.has(page) && mayBegin(page);
  const next = () =>
    from === undefined
      ? finder.find(part, untried, { ...search, bookmark: heading })
      : finder.findFrom(part, from, untried);
  for (let page = await next(); page; page = await next()) {
    tried.add(page);
    for (const start of startsOn(page, location)) {
      const form = await readOn(finder, location, start, lastLine);
      if (begins(form)) return form;
    }
  }
  const excerpt = section ? undefined : finder.pagesRead.find(has(lastLine));
  if (!excerpt) throw new NotFound();
  return readOn(finder, location, startsOn(excerpt, location)[0], lastLine);
}

/** The page from each row at which the table may begin. */
function startsOn(page: Page, { part, heading, section }: Location): Page[] {
  const from = (whole: Page, starts: (row: Row, index: number) => boolean) =>
    whole.rows.flatMap((row, index) => (starts(row, index) ? [{ ...whole, rows: whole.rows.slice(index) }] : []));
  if (section) {
    const isHeading = ({ text }: Row) => section.below.test(squash(text)) && !/\d,\d{3}/.test(text);
    return (partOf(page) ?? part) === part ? from(page, isHeading) : [];
  }
  const own = fromHeading(page, part);
  if (!own || !heading) return own ? [own] : [];
  // A heading may go on in the next rows.
  const titleAt = (index: number) =>
    squash(
      own.rows
        .slice(index, index + 3)
        .map(withoutFolio)
        .join(""),
    );
  return from(own, (row, index) => (index < HEADING_ROWS || partBegunBy(row) === part) && heading.test(titleAt(index)));
}

async function readOn(finder: PageFinder, location: Location, start: Page, lastLine: LastLine): Promise<Form> {
  const { part, heading, section } = location;
  const pages: Page[] = [];
  let form: Form = { columns: [], lines: [] };
  for (let page: Page | undefined = start; page; page = await finder.continuation(part, page)) {
    if (page !== start && heading && partOf(page) && startsOn(page, location).length === 0) break;
    const end = page.rows.findIndex((row) => row !== start.rows[0] && section?.until?.test(squash(row.text)));
    pages.push(end < 0 ? page : { ...page, rows: page.rows.slice(0, end) });
    form = readForm(pages, location);
    const last = lastLine(form);
    // A final line with no amounts may go on overleaf.
    const complete = last && (last.amounts.size > 0 || last !== form.lines.at(-1));
    if (complete || end >= 0 || pages.length === MAX_FORM_PAGES) break;
  }
  return form;
}
