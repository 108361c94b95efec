import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";

export function filesIn(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) => (entry.isDirectory() ? filesIn(`${folder}/${entry.name}`) : `${folder}/${entry.name}`))
    .sort();
}

/** Runs `step`, unless `digestFile` shows that it was last finished with these same files, by this version of Node. */
export async function unlessUnchanged(files, digestFile, step) {
  const hash = createHash("sha256").update(process.version);
  for (const file of files) hash.update(`\0${file}\0`).update(readFileSync(file));
  const digest = hash.digest("hex");
  if (existsSync(digestFile) && readFileSync(digestFile, "utf8") === digest) return;
  rmSync(digestFile, { force: true });
  await step();
  writeFileSync(digestFile, digest);
}
