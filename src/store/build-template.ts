import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { clusterIn } from "./embedded/data-folder.js";
import { packTemplate, TEMPLATE_FILE } from "./embedded/template.js";
import { Store } from "./store.js";

/** A step of the build. */
export async function buildTemplate(): Promise<void> {
  // Or the new one would be made from the old.
  rmSync(TEMPLATE_FILE, { force: true });
  const folder = mkdtempSync(join(tmpdir(), "lifepanel-template-"));
  try {
    await (await Store.open({ folder })).close();
    mkdirSync(dirname(TEMPLATE_FILE), { recursive: true });
    writeFileSync(`${TEMPLATE_FILE}.new`, packTemplate(clusterIn(folder)));
    renameSync(`${TEMPLATE_FILE}.new`, TEMPLATE_FILE);
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
