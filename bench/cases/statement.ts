// One annual statement PDF, beside `pdftotext -layout`. Each side is a fresh process, so ours includes starting Node
// and loading pdf.js.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { interleave, report, seconds } from "../measure.js";
import { hasPdftotext, pdftotext, statementFiles } from "../statements.js";

const READER = new URL("../../src/formats/statement/read-statement.js", import.meta.url);
const READ = `import { readFileSync } from "node:fs";
import { readStatement } from ${JSON.stringify(READER.href)};
await readStatement(readFileSync(process.argv[1]));`;

/** The time grows with the length of Exhibit 5, so every statement is measured. */
async function compare(folder: string) {
  const { statements, real } = statementFiles(folder);
  for (const path of statements) {
    const { ours, peer } = await interleave({
      ours: () => seconds(() => execFileSync(process.execPath, ["--input-type=module", "-e", READ, path])),
      peer: () => seconds(() => pdftotext(path)),
    });
    const target = real ? { atMost: 3 } : undefined;
    report({
      work: `Read ${basename(path)}`,
      ours,
      peer: { name: "pdftotext -layout", figure: peer },
      unit: "s",
      target,
    });
  }
}

const folder = mkdtempSync(join(tmpdir(), "lifepanel-bench-"));
try {
  if (hasPdftotext()) await compare(folder);
  else console.log("Skipped: pdftotext (poppler-utils) is not installed.");
} finally {
  rmSync(folder, { recursive: true });
}
