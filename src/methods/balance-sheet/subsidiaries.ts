import { groupBy } from "../../math/group.js";
import { sumBy } from "../../math/sum.js";

export interface GroupMember {
  readonly surplus: number;
  readonly affiliatedCommonStocks: number;
  /** Members with the same value here belong together; null for one that stands alone. */
  readonly group: string | null;
}

/** A parent carries its subsidiaries as stock. The largest holder of such stock is taken to be the parent. */
function withinOneGroup(members: readonly GroupMember[]): number {
  const parent = members.reduce((a, b) => (b.affiliatedCommonStocks > a.affiliatedCommonStocks ? b : a));
  const others = sumBy(members, (member) => (member === parent ? 0 : member.surplus));
  const stock = sumBy(members, ({ affiliatedCommonStocks }) => affiliatedCommonStocks);
  return Math.max(Math.min(stock, others), 0);
}

/** The surplus that a plain sum of these insurers counts twice. */
export function subsidiariesCountedTwice(members: readonly GroupMember[]): number {
  const inGroups = members.filter(({ group }) => group !== null);
  return sumBy(groupBy(inGroups, ({ group }) => group).values(), withinOneGroup);
}
