import { writeFileSync } from "node:fs";
import { packageFile } from "../../runtime/package-files.js";
import { REFERENCE_PAGES } from "./pages.js";

for (const [path, text] of Object.entries(REFERENCE_PAGES)) writeFileSync(packageFile(path), text());
