import { groupBy } from "../../math/group.js";
import type { GroupMember } from "../../store/entities/insurer.js";
import { type ImportRun, recordsOf } from "../import-run.js";
import { ListStep } from "./lists.js";

export function storeGroups(run: ImportRun): Promise<void> {
  const groups = groupBy(recordsOf(run.batch, "memberships"), ({ record, file }) => `${record.group}\0${file}`);
  return new ListStep<"groups", Omit<GroupMember, "groupId" | "ordinal">>(run, {
    kind: "groups",
    noun: "membership",
    itemKey: ({ insurerId, firstYear }) => `${insurerId}\0${firstYear}`,
    label: ({ fact }) => `the group "${fact.name}"`,
  }).store(
    Array.from(groups.values(), (members) => ({
      fact: { name: members[0].record.group },
      file: members[0].file,
      items: members.map(({ record, file }) => ({
        insurerId: run.idOf(record.insurer),
        firstYear: record.from,
        lastYear: record.through,
        sourceId: run.sourceIds[file],
        sourceRow: record.row ?? null,
      })),
    })),
  );
}
