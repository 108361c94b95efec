import type { Database } from "../database.js";
import type { Fact } from "../entities/fact.js";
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

/** A query on the facts of one kind as they stood in a revision. Their alias is `fact`. */
export function queryFacts(db: Database, kind: FactKind, revision: number) {
  return db.repository<Fact>(FACTS[kind].entity).createQueryBuilder("fact").where(validAt(":revision"), { revision });
}

/** Plain rows, named as the entity's properties: several times quicker than hydrating entities. */
export function select<T extends object, P extends Property<T> = Property<T>>(
  db: Database,
  entity: Entity<T>,
  { columns, where = {}, order = [], distinct = false }: Selection<T, P> = {},
  revision?: number,
): Promise<Pick<T, P>[]> {
  const query = db.repository(entity).createQueryBuilder("stored").select([]).distinct(distinct);
  for (const property of columns ?? db.table(entity).columns.map((column) => column.property))
    query.addSelect(`stored.${property}`, property);
  for (const [property, value] of Object.entries(where)) {
    const test = value === null ? "IS NULL" : Array.isArray(value) ? `= ANY(:${property})` : `= :${property}`;
    query.andWhere(`stored.${property} ${test}`, { [property]: value });
  }
  if (revision !== undefined) query.andWhere(validAt(":asOf"), { asOf: revision });
  for (const property of order) query.addOrderBy(`stored.${property}`);
  return query.getRawMany();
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
