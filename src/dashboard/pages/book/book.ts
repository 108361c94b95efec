import { type Answer, useQuery } from "../../client/use-query.js";

/** One insurer, or a group taken as one. */
export interface Book {
  readonly kind: "insurer" | "group";
  /** The company code, or the group's name. */
  readonly id: string;
  readonly name: string;
  readonly currency: string;
}

export interface BookYear {
  readonly book: Book;
  readonly year: number;
}

interface BookQuery {
  readonly name: string;
  /** Beside `$book`, `$assumptions` and `$asOf`. */
  readonly declares: string;
  /** Of the interface `Book`. */
  readonly fields: string;
  /** Further fields of the query. */
  readonly beside?: string;
}

/** Asks an insurer and a group the same question. The answer is under `book`. */
export function useBookQuery<Fields, Beside = unknown>(
  book: Book,
  query: BookQuery,
  variables: object,
): Answer<{ book: Fields } & Beside> {
  const [type, root] = book.kind === "insurer" ? ["ID!", "insurer(id"] : ["String!", "portfolio(group"];
  const text = `query ${query.name}($book: ${type}, ${query.declares}, $assumptions: Assumptions, $asOf: Int) {
    book: ${root}: $book, asOf: $asOf) { ${query.fields} }
    ${query.beside ?? ""}
  }`;
  return useQuery(text, { book: book.id, ...variables });
}

export const IN_YEAR = "from: $year, to: $year, assumptions: $assumptions";

export const noFiling = (year: number) => `No Exhibit 5 is stored for ${year}.`;
