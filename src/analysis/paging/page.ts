import { createHash } from "node:crypto";
import { atMostOne } from "../../methods/ranges.js";
import { Refusal } from "../../runtime/refusal.js";

type KeyPart = string | number | null;
export type SortKey = readonly KeyPart[];

export type Direction = "ASC" | "DESC";

/** A total order of rows. A cursor holds a row's key, so it keeps its place when rows come and go. */
export interface Order<Row> {
  /** Starts each cursor, so that one of another order is refused. */
  readonly name: string;
  /** Unique to the row. The first part is sorted in `direction`, nulls last; the others break ties, ascending. */
  readonly key: (row: Row) => SortKey;
  readonly direction?: Direction | null;
  /** The key is one id, which a cursor holds as it is. */
  readonly byId?: boolean;
}

export interface PageChoice {
  readonly first?: number | null;
  readonly after?: string | null;
  readonly last?: number | null;
  readonly before?: string | null;
}

export interface Page<Row> {
  readonly totalCount: number;
  readonly edges: readonly { readonly cursor: string; readonly node: Row }[];
  readonly nodes: readonly Row[];
  readonly pageInfo: {
    readonly hasPreviousPage: boolean;
    readonly hasNextPage: boolean;
    readonly startCursor: string | null;
    readonly endCursor: string | null;
  };
}

export const DEFAULT_PAGE = 100;

/** A short name for an order, from all that its keys depend on. */
export function orderName(...settings: unknown[]): string {
  return createHash("sha256").update(JSON.stringify(settings)).digest("hex").slice(0, 8);
}

function compareKeys(a: SortKey, b: SortKey, direction: Direction | null | undefined): number {
  for (let i = 0; i < a.length; i++) {
    const [left, right] = [a[i], b[i]];
    if (left === right) continue;
    if (left === null || right === null) return left === null ? 1 : -1;
    const ascending = left < right ? -1 : 1;
    return i === 0 && direction === "DESC" ? -ascending : ascending;
  }
  return 0;
}

function writeCursor<Row>({ name, byId }: Order<Row>, key: SortKey): string {
  return Buffer.from(`${name}:${byId ? key[0] : JSON.stringify(key)}`).toString("base64url");
}

function parseKey(text: string): SortKey | null {
  const isPart = (part: unknown): part is KeyPart => typeof part !== "object" || part === null;
  try {
    const key: unknown = JSON.parse(text);
    return Array.isArray(key) && key.length > 0 && key.every(isPart) ? key : null;
  } catch {
    return null;
  }
}

function readCursor<Row>({ name, byId }: Order<Row>, argument: "after" | "before", cursor: string): SortKey {
  const decoded = Buffer.from(cursor, "base64url").toString();
  const text = decoded.slice(name.length + 1);
  const key = decoded.startsWith(`${name}:`) && (byId ? [text] : parseKey(text));
  if (key) return key;
  const field = argument === "after" ? "endCursor" : "startCursor";
  throw new Refusal(
    `\`${argument}\` is not a cursor of this list in this order: give the \`${field}\` of a page with the same arguments.`,
  );
}

/** Sorts the rows and takes one page. With no size, it takes the rows next to the cursor. */
export function takePage<Row>(rows: readonly Row[], order: Order<Row>, choice: PageChoice): Page<Row> {
  atMostOne(choice, "first", "last");
  const compare = (a: SortKey, b: SortKey) => compareKeys(a, b, order.direction);
  const sorted = rows.map((node) => ({ node, key: order.key(node) })).sort((a, b) => compare(a.key, b.key));
  const after = choice.after ? readCursor(order, "after", choice.after) : null;
  const before = choice.before ? readCursor(order, "before", choice.before) : null;
  let start = after ? sorted.findLastIndex(({ key }) => compare(key, after) <= 0) + 1 : 0;
  let end = before ? sorted.findLastIndex(({ key }) => compare(key, before) < 0) + 1 : sorted.length;
  end = Math.max(start, end);

  const size = choice.first ?? choice.last ?? DEFAULT_PAGE;
  const backward = typeof choice.last === "number" || (typeof choice.first !== "number" && before && !after);
  if (backward) start = Math.max(start, end - size);
  else end = Math.min(end, start + size);

  const edges = sorted.slice(start, end).map(({ node, key }) => ({
    node,
    // Most requests read only the last one.
    get cursor() {
      return writeCursor(order, key);
    },
  }));
  return {
    totalCount: sorted.length,
    edges,
    nodes: edges.map(({ node }) => node),
    pageInfo: {
      hasPreviousPage: start > 0,
      hasNextPage: end < sorted.length,
      startCursor: edges.at(0)?.cursor ?? null,
      endCursor: edges.at(-1)?.cursor ?? null,
    },
  };
}

/** The same page, with `nodes` in place of its rows, one for one. */
export function withNodes<Node>(page: Page<unknown>, nodes: readonly Node[]): Page<Node> {
  const edges = page.edges.map((edge, i) => ({
    node: nodes[i],
    get cursor() {
      return edge.cursor;
    },
  }));
  return { ...page, nodes, edges };
}
