import { type ImportRun, recordsOf, refusal } from "../import-run.js";

export async function storeMortalityTables({ batch, writer, sourceIds }: ImportRun): Promise<void> {
  const tables = new Map<string, ReturnType<typeof recordsOf<"mortalityTables">>[number]>();
  for (const table of recordsOf(batch, "mortalityTables")) {
    const { name, rates } = table.record;
    const earlier = tables.get(name);
    if (earlier && earlier.record.rates.join() !== rates.join()) {
      const files = `${batch.files[earlier.file].name} and ${batch.files[table.file].name}`;
      throw refusal([`${files} give different tables the name "${name}". Import each with a --name of its own.`]);
    }
    tables.set(name, table);
  }
  await writer.put(
    "mortality",
    [...tables.values()].map(({ record, file }) => ({ ...record, sourceId: sourceIds[file] })),
  );
}
