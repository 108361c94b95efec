import { Refusal } from "../runtime/refusal.js";
import { didYouMean } from "../runtime/suggest.js";
import { loadGroups } from "./facts/groups.js";
import { type Insurers, loadInsurers, requireInsurer } from "./facts/insurers.js";
import type { Snapshot } from "./snapshot.js";

/** Insurers taken as one book: a single one, a list, a group or the industry. */
export interface Portfolio {
  readonly snapshot: Snapshot;
  /** Every insurer in the snapshot. */
  readonly insurers: Insurers;
  /** Those that are a member in some year, in id order. */
  readonly insurerIds: readonly string[];
  readonly membersIn: (year: number) => readonly string[];
  /** Set for a named group, whose members may own each other. */
  readonly group?: string;
}

/** Each choice narrows the portfolio. With none it is the industry. */
export interface PortfolioChoice {
  readonly insurers?: readonly string[] | null;
  readonly group?: string | null;
  readonly currency?: string | null;
}

export interface YearRange {
  readonly from?: number | null;
  readonly to?: number | null;
}

export function inRange(year: number, { from, to }: YearRange): boolean {
  return year >= (from ?? -Infinity) && year <= (to ?? Infinity);
}

export function fixedPortfolio(snapshot: Snapshot, insurers: Insurers, insurerIds: readonly string[]): Portfolio {
  return { snapshot, insurers, insurerIds, membersIn: () => insurerIds };
}

export async function choosePortfolio(snapshot: Snapshot, choice: PortfolioChoice = {}): Promise<Portfolio> {
  const insurers = await loadInsurers(snapshot);
  const listed = choice.insurers
    ? [...new Set(choice.insurers)].sort().map((id) => requireInsurer(insurers, id))
    : [...insurers.values()];
  const wanted = choice.currency?.toUpperCase();
  const ids = listed.filter(({ currency }) => currency === (wanted ?? currency)).map(({ id }) => id);
  if (choice.group === null || choice.group === undefined) return fixedPortfolio(snapshot, insurers, ids);

  const groups = await loadGroups(snapshot);
  const memberships = groups.get(choice.group);
  if (!memberships) throw new Refusal(`There is no group "${choice.group}".${didYouMean(choice.group, groups.keys())}`);
  const among = (some: typeof memberships) => {
    const members = new Set(some.map(({ insurerId }) => insurerId));
    return ids.filter((id) => members.has(id));
  };
  const membersIn = (year: number) =>
    among(memberships.filter((m) => inRange(year, { from: m.firstYear, to: m.lastYear })));
  return { snapshot, insurers, insurerIds: among(memberships), membersIn, group: choice.group };
}

/** The years, ascending and within the range, in which some member has what `yearsOf` lists, with those members. */
export function membersByYear(
  { insurerIds, membersIn }: Portfolio,
  yearsOf: (insurerId: string) => readonly number[] | undefined,
  range: YearRange = {},
): { year: number; members: readonly string[] }[] {
  const years = new Set<number>();
  for (const id of insurerIds) for (const year of yearsOf(id) ?? []) if (inRange(year, range)) years.add(year);
  return [...years]
    .sort((a, b) => a - b)
    .map((year) => ({ year, members: membersIn(year).filter((id) => yearsOf(id)?.includes(year)) }))
    .filter(({ members }) => members.length > 0);
}

/** Each member, in id order, with those of its `yearsOf` that are in the range and in which it is a member. */
export function memberYears(
  { insurerIds, membersIn }: Portfolio,
  yearsOf: (insurerId: string) => readonly number[] | undefined,
  range: YearRange = {},
): { insurerId: string; years: number[] }[] {
  const members = new Map<number, ReadonlySet<string>>();
  const isMember = (id: string, year: number) => {
    if (!members.has(year)) members.set(year, new Set(membersIn(year)));
    return members.get(year)?.has(id);
  };
  return insurerIds.map((insurerId) => ({
    insurerId,
    years: (yearsOf(insurerId) ?? []).filter((year) => inRange(year, range) && isMember(insurerId, year)),
  }));
}
