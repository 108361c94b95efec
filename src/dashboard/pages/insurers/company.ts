import { useMemo } from "preact/hooks";
import type { TypedRequest } from "../../../requests/graphql.js";
import type { VariablesGiven } from "../../client/request.js";
import { type Answer, useQuery } from "../../client/use-query.js";
import { useStore } from "../../state/store.js";

/** One insurer, or a group taken as one. */
export interface Company {
  readonly kind: "insurer" | "group";
  /** The company code, or the group's name. */
  readonly id: string;
  readonly name: string;
  readonly currency: string;
}

export interface CompanyYear {
  readonly company: Company;
  readonly year: number;
}

/** Asks `insurer` or `portfolio`, whichever `$isGroup` leaves in the query. Its answer is under `company`. */
export function useCompanyQuery<Data extends { insurer?: object | null; portfolio?: object }, Variables>(
  { kind, id }: Company,
  query: TypedRequest<Data, Variables>,
  variables: NoInfer<Omit<Variables, "id" | "group" | "isGroup">>,
): Answer<Data & { company: NonNullable<Data["portfolio"]> }> {
  const whose = kind === "group" ? { id: "", group: id, isGroup: true } : { id, isGroup: false };
  const { data, ...answer } = useQuery(query, { ...whose, ...variables } as VariablesGiven<Variables>);
  const withCompany = useMemo(
    () => data && { ...data, company: (data.insurer ?? data.portfolio) as NonNullable<Data["portfolio"]> },
    [data],
  );
  return { ...answer, data: withCompany };
}

/** The insurer itself, or those that belong to the group in the year. */
export function useMemberIds({ company, year }: CompanyYear): string[] {
  const members = useStore().groups.find(({ name }) => name === company.id)?.members ?? [];
  const inYear = members.filter(({ firstYear, lastYear }) => (firstYear ?? year) <= year && year <= (lastYear ?? year));
  return company.kind === "insurer" ? [company.id] : [...new Set(inYear.map(({ insurerId }) => insurerId))];
}

export const noFiling = (year: number) => `No Exhibit 5 is stored for ${year}.`;
