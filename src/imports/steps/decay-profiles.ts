import { isDeepStrictEqual } from "node:util";
import { groupBy } from "../../math/group.js";
import { type ImportRun, recordsOf, refusal } from "../import-run.js";

/** A profile is replaced whole. */
export async function storeDecayProfiles({ batch, writer, sourceIds }: ImportRun): Promise<void> {
  const byName = groupBy(recordsOf(batch, "decayProfiles"), ({ record }) => record.name);
  const profiles = Array.from(byName, ([name, [first, ...others]]) => {
    const other = others.find(({ record }) => !isDeepStrictEqual(record, first.record));
    if (!other) return { ...first.record, sourceId: sourceIds[first.file] };
    const files = `${batch.files[first.file].name} and ${batch.files[other.file].name}`;
    throw refusal([`${files} give different decay profiles the name "${name}". Give each a name of its own.`]);
  });
  await writer.put("decayProfiles", profiles);
}
