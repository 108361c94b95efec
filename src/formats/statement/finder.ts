import { type Part, partNamed, partOf, placeOf } from "./headings.js";
import type { Page, Pdf } from "./pdf.js";
import { squash } from "./rows.js";

export interface Search {
  /** How far through the pages in question to look first, from 0 to 1. */
  readonly at?: number;
  /** Go on through the other pages even if bookmarks and headings say that there is no more to find. */
  readonly thorough?: boolean;
  /** Which of the part's bookmarks to try, by its squashed title. By default, the first. */
  readonly bookmark?: RegExp;
}

/** The most pages that one search reads. Past the first few hundred, a statement only lists investments. */
const MAX_PAGES_SEARCHED = 400;
/** The longest jump ahead, for the same reason. */
const MAX_STRIDE = 40;
/** With this many parts bookmarked, a part that has no bookmark can only lie between its neighbours. */
const FULL_OUTLINE = 12;

/**
 * Finds the parts of a statement while reading few pages, as reading pages is nearly all the cost. It tries the
 * bookmarks, then bisects by the order in which parts usually come, then tries the rest. Bookmarks and order only say
 * where to look first: what a page is, the page itself decides.
 */
export class PageFinder {
  private readonly pages = new Map<number, Page>();
  private readonly headed = new Map<number, Part>();
  private readonly bookmarked: (readonly [page: number, part: Part, title: string])[];
  private outlineTrusted: boolean;

  constructor(private readonly pdf: Pdf) {
    this.bookmarked = pdf.bookmarks.flatMap(({ title, page }) => {
      const part = partNamed(title);
      return part ? [[page, part, squash(title)] as const] : [];
    });
    this.outlineTrusted = new Set(this.bookmarked.map(([, part]) => part)).size >= FULL_OUTLINE;
  }

  get pagesRead(): Page[] {
    return Array.from(this.pages.values()).sort((a, b) => a.number - b.number);
  }

  /** Undefined past either end of the file. */
  async page(number: number): Promise<Page | undefined> {
    if (number < 1 || number > this.pdf.pageCount) return undefined;
    if (this.pages.has(number)) return this.pages.get(number);
    const page = await this.pdf.page(number);
    this.pages.set(number, page);
    const part = partOf(page);
    if (part) this.headed.set(number, part);
    return page;
  }

  /** The page after one of `part`, unless it belongs to another part. Empty pages are passed over. */
  async continuation(part: Part, from: Page, step: 1 | -1 = 1): Promise<Page | undefined> {
    let page = await this.page(from.number + step);
    while (page?.rows.length === 0) page = await this.page(page.number + step);
    return page && (partOf(page) ?? part) === part ? page : undefined;
  }

  /** The first page that `accept` takes, looking where `part` should be. */
  async find(part: Part, accept: (page: Page) => boolean, search: Search = {}): Promise<Page | undefined> {
    const known = this.pagesRead.find(accept);
    if (known) return known;
    const limit = this.pages.size + MAX_PAGES_SEARCHED;
    for (const number of this.candidates(part, search)) {
      const page = await this.page(number);
      if (page && accept(page)) return page;
      if (this.pages.size >= limit) break;
    }
    return undefined;
  }

  /** The first page that `accept` takes, among a page of `part` and those that continue it. */
  async findFrom(part: Part, number: number, accept: (page: Page) => boolean): Promise<Page | undefined> {
    let page = await this.page(number);
    while (page && !accept(page)) page = await this.continuation(part, page);
    return page;
  }

  /** Each page is read before the next is chosen. */
  private *candidates(part: Part, { at = 0.5, thorough = false, bookmark }: Search): Generator<number> {
    const marked = this.bookmarked.find(([, named, title]) => named === part && (bookmark?.test(title) ?? true))?.[0];
    if (marked !== undefined) {
      yield marked;
      if (this.headed.get(marked) !== part) this.outlineTrusted = false;
    }
    for (let next = this.nextBetweenNeighbours(part, at); next; next = this.nextBetweenNeighbours(part, at)) yield next;
    if (!thorough && this.rulesOutOtherPages(part)) return;
    for (let number = 1; number <= this.pdf.pageCount; number++) if (!this.pages.has(number)) yield number;
  }

  /** Whether the bookmarks are complete, or the part was met, or those that come just before and after it were. */
  private rulesOutOtherPages(part: Part): boolean {
    if (this.outlineTrusted || Array.from(this.headed.values()).includes(part)) return true;
    return this.neighbours(part).every((page) => {
      const neighbour = this.headed.get(page);
      return neighbour !== undefined && Math.abs(placeOf(neighbour) - placeOf(part)) === 1;
    });
  }

  /** The last page known to come before `part`, and the first known to come after it. */
  private neighbours(part: Part): [number, number] {
    const known = [...this.headed, ...(this.outlineTrusted ? this.bookmarked : [])];
    const side = (sign: number) =>
      known.filter(([, other]) => Math.sign(placeOf(other) - placeOf(part)) === sign).map(([page]) => page);
    const later = Math.min(this.pdf.pageCount + 1, ...side(1));
    return [Math.max(0, ...side(-1).filter((page) => page < later)), later];
  }

  private nextBetweenNeighbours(part: Part, at: number): number | undefined {
    const [after, before] = this.neighbours(part);
    const target = after + Math.min(at * (before - after), MAX_STRIDE);
    let nearest: number | undefined;
    for (let number = after + 1; number < before; number++) {
      if (this.pages.has(number)) continue;
      if (nearest === undefined || Math.abs(number - target) < Math.abs(nearest - target)) nearest = number;
    }
    return nearest;
  }
}
