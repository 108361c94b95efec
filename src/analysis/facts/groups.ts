import { groupBy } from "../../math/group.js";
import { GroupMember } from "../../store/entities/insurer.js";
import { select, selectFacts } from "../../store/read/select.js";
import { cached, type Snapshot } from "../snapshot.js";
import { type GroupCodes, loadGroupCodes } from "./group-codes.js";

export type Membership = Pick<GroupMember, "insurerId" | "firstYear" | "lastYear">;

type Groups = ReadonlyMap<string, Membership[]>;

async function importedGroups({ db, revision }: Snapshot): Promise<Groups> {
  const groups = await selectFacts(db, "groups", revision);
  const members = await select(db, GroupMember, {
    where: { groupId: groups.map(({ id }) => id) },
    order: ["groupId", "ordinal"],
  });
  const byGroup = groupBy(members, ({ groupId }) => groupId);
  return new Map(groups.map(({ id, name }) => [name, byGroup.get(id) ?? []]));
}

/** One membership for each unbroken run of years in which an insurer gives a code. */
function naicGroups(codes: GroupCodes): Groups {
  const groups = new Map<string, Membership[]>();
  for (const [insurerId, own] of [...codes].sort(byName)) {
    for (const [firstYear, code] of [...own].sort(([a], [b]) => a - b)) {
      if (own.get(firstYear - 1) === code) continue;
      let lastYear = firstYear;
      while (own.get(lastYear + 1) === code) lastYear++;
      const name = `NAIC ${code}`;
      groups.set(name, [...(groups.get(name) ?? []), { insurerId, firstYear, lastYear }]);
    }
  }
  return groups;
}

function byName([a]: readonly [string, unknown], [b]: readonly [string, unknown]): number {
  return a < b ? -1 : 1;
}

/** Each group's memberships, by its name. An imported group wins over the NAIC group of the same name. */
export const loadGroups = cached(
  { method: "groups", reads: ["groups", "figures"] },
  async (snapshot): Promise<Groups> => {
    const [codes, imported] = await Promise.all([loadGroupCodes(snapshot), importedGroups(snapshot)]);
    return new Map([...new Map([...naicGroups(codes), ...imported])].sort(byName));
  },
);
