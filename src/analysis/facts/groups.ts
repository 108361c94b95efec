import { groupBy } from "../../math/group.js";
import { GroupMember } from "../../store/entities/insurer.js";
import { select, selectFacts } from "../../store/read/select.js";
import { cached } from "../snapshot.js";

export type Membership = Pick<GroupMember, "insurerId" | "firstYear" | "lastYear">;

/** Each group's memberships, by its name. */
export const loadGroups = cached(
  { method: "groups", reads: ["groups"] },
  async ({ db, revision }): Promise<ReadonlyMap<string, Membership[]>> => {
    const groups = (await selectFacts(db, "groups", revision)).sort((a, b) => (a.name < b.name ? -1 : 1));
    const members = await select(db, GroupMember, {
      where: { groupId: groups.map(({ id }) => id) },
      order: ["groupId", "ordinal"],
    });
    const byGroup = groupBy(members, ({ groupId }) => groupId);
    return new Map(groups.map(({ id, name }) => [name, byGroup.get(id) ?? []]));
  },
);
