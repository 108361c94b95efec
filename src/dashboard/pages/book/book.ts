import { useMemo } from "preact/hooks";
import type { TypedRequest } from "../../../requests/graphql.js";
import type { VariablesGiven } from "../../client/request.js";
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

/** Asks `insurer` or `portfolio`, whichever `$isGroup` leaves in the query. Its answer is under `book`. */
export function useBookQuery<Data extends { insurer?: object | null; portfolio?: object }, Variables>(
  { kind, id }: Book,
  query: TypedRequest<Data, Variables>,
  variables: NoInfer<Omit<Variables, "id" | "group" | "isGroup">>,
): Answer<Data & { book: NonNullable<Data["portfolio"]> }> {
  const whose = { id, group: id, isGroup: kind === "group" };
  const { data, ...answer } = useQuery(query, { ...whose, ...variables } as VariablesGiven<Variables>);
  const withBook = useMemo(() => data && { ...data, book: (data.insurer ?? data.portfolio) as NonNullable<Data["portfolio"]> }, [data]);
  return { ...answer, data: withBook };
}

export const noFiling = (year: number) => `No Exhibit 5 is stored for ${year}.`;
