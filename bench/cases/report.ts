// `lifepanel report statement.pdf curve.csv`, from the start of the process to the written note, beside
// `pdftotext -layout` on the same statement.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { interleave, report, seconds } from "../measure.js";
import { hasPdftotext, pdftotext, PROGRAM, statementFiles } from "../statements.js";

async function compare(folder: string) {
  const { statements, curve, real } = statementFiles(folder);
  for (const statement of statements) {
    const args = [PROGRAM, "report", statement, curve, "--output", join(folder, "note.html")];
    const { ours, peer } = await interleave({
      ours: () => seconds(() => execFileSync(process.execPath, args, { stdio: "ignore" })),
      peer: () => seconds(() => pdftotext(statement)),
    });
    report({
      work: `A rate note on ${basename(statement)}`,
      ours,
      peer: { name: "pdftotext -layout", figure: peer },
      unit: "s",
      // The demo's statement has a few light pages, so starting up is nearly all of our time.
      target: real ? { atMost: 4 } : undefined,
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
