import type { Database } from "../database.js";
import { type Entity, type FactKind, type FactOf, FACTS } from "../fact-tables.js";

type Property<T> = keyof T & string;

/** A list matches any of its items, and null only null. There is no value that matches everything. */
export type Where<T> = { readonly [K in Property<T>]?: T[K] | readonly T[K][] };

export interface Selection<T, P extends Property<T>> {
  /** The default is every column. */
  readonly columns?: readonly P[];
  readonly where?: Where<T>;
  readonly order?: readonly Property<T>[];
  readonly distinct?: boolean;
}

/** Plain rows, named as the entity's properties: several times quicker than hydrating entities. */
export function select<T extends object, P extends Property<T> = Property<T>>(
  db: Database,
  entity: Entity<T>,
  { columns, where = {}, order = [], distinct }: Selection<T, P> = {},
  revision?: number,
): Promise<Pick<T, P>[]> {
  const table = db.table(entity);
  const names = new Map(table.columns.map(({ property, name }) => [property, name]));
  const parameters: unknown[] = [];
  const bind = (value: unknown) => `$${parameters.push(value)}`;
  const conditions = Object.entries(where).map(([property, value]) => {
    if (value === null) return `${names.get(property)} IS NULL`;
    return `${names.get(property)} = ${Array.isArray(value) ? `ANY(${bind(value)})` : bind(value)}`;
  });
  if (revision !== undefined) conditions.push(validAt(bind(revision)));
  const selected = (columns ?? [...names.keys()]).map((property) => `${names.get(property)} AS "${property}"`);
  const clauses = [
    `SELECT ${distinct ? "DISTINCT " : ""}${selected.join(", ")} FROM ${table.name}`,
    conditions.length > 0 ? `WHERE ${conditions.join(" AND ")}` : "",
    order.length > 0 ? `ORDER BY ${order.map((property) => names.get(property)).join(", ")}` : "",
  ];
  return db.query(clauses.join(" "), parameters);
}

/** The facts of one kind as they stood in a revision. */
export function selectFacts<K extends FactKind, P extends Property<FactOf<K>> = Property<FactOf<K>>>(
  db: Database,
  kind: K,
  revision: number,
  selection: Selection<FactOf<K>, P> = {},
): Promise<Pick<FactOf<K>, P>[]> {
  return select(db, FACTS[kind].entity as Entity<FactOf<K>>, selection, revision);
}

/** SQL for: the fact holds in the revision that `parameter` names. */
export function validAt(parameter: string): string {
  return `valid_from <= ${parameter} AND (valid_to IS NULL OR valid_to > ${parameter})`;
}
