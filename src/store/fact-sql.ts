import { type ColumnInfo, type Database, ownerColumn, type TableInfo } from "./database.js";
import { type FactKind, FACTS } from "./fact-tables.js";

// Pieces of the statements that work on any kind of fact. Those are raw SQL: each compares or copies whole sets of
// rows inside the database, and one revision may hold a million.

export function factTable(db: Database, kind: FactKind): TableInfo {
  return db.table(FACTS[kind].entity);
}

export function ownedTables(db: Database, kind: FactKind): TableInfo[] {
  return FACTS[kind].owns.map((entity) => db.table(entity));
}

export function hasColumn({ columns }: TableInfo, property: string): boolean {
  return columns.some((column) => column.property === property);
}

/** The columns that a fact brings, as against those that its revision sets. */
export function givenColumns(db: Database, kind: FactKind): ColumnInfo[] {
  return factTable(db, kind).columns.filter(({ property }) => !["id", "validFrom", "validTo"].includes(property));
}

export function keyColumns(db: Database, kind: FactKind): ColumnInfo[] {
  return givenColumns(db, kind).filter(({ property }) => (FACTS[kind].key as readonly string[]).includes(property));
}

/** SQL for: rows `a` and `b` have the same key. */
export function sameKey(db: Database, kind: FactKind, a: string, b: string): string {
  return keyColumns(db, kind)
    .map(({ name, nullable }) =>
      nullable ? `coalesce(${a}.${name}, '') = coalesce(${b}.${name}, '')` : `${a}.${name} = ${b}.${name}`,
    )
    .join(" AND ");
}

/** SQL to select from: the facts, each joined to the rows that it owns in another table. */
export function withOwned(fact: TableInfo, owned: TableInfo): string {
  return `${fact.name} JOIN ${owned.name} owned ON ${ownerColumn(owned).name} = id`;
}
